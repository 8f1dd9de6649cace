// By hand, because changelogs mix the two languages. An HTML parser folds the line breaks that Markdown lives on,
// and swallows `List<Item>` and `/tp <player>` as tags.
import { decodeHTML } from 'entities';

const LONGEST = 200_000;
const DEEPEST = 50;

const names = (list: string) => new Set(list.split(' '));
const HIDDEN = names('script style head title iframe svg object video audio noscript template');
const EMPTY = names('br hr img wbr meta link input source col');
/** Line breaks mean nothing in these. In the others there may be Markdown. */
const FLOWING = names('p ul ol li dl dt dd h1 h2 h3 h4 h5 h6 table thead tbody tfoot tr td th summary caption');
const BLOCKS = new Set([...FLOWING, ...names('div center details blockquote pre section article figure html body')]);
const MARKS = new Map(Object.entries({ b: '**', strong: '**', i: '*', em: '*', s: '~~', del: '~~', strike: '~~' }));
const INLINE = new Set([
  ...MARKS.keys(),
  ...names('a code tt kbd span font u ins sub sup small big mark abbr picture'),
]);
const CODE = names('pre code tt kbd');
/** HTML lets these go without an end tag. The next of their kind ends them. */
const SELF_ENDING = names('p li tr td th dt dd');

/** Markdown's code and escapes come first, so that no tag is found inside them. */
const TOKEN =
  /^ {0,3}(```|~~~)[^]*?(?:^ {0,3}\1|$(?![^]))|`[^`\n]*`|\\<|(<!--[^]*?(?:-->|$(?![^]))|<!doctype[^<>]*>)|<(\/?)([a-z][a-z\d]{0,9})((?:\s[^<>]*)?\/?)>/gim;

interface Element {
  name: string;
  attributes: string;
  parts: string[];
  /** The items of a list, or the cells of a row, so far. */
  count: number;
}

function attribute({ attributes }: Pick<Element, 'attributes'>, name: string): string {
  const [, , quoted, bare] =
    new RegExp(`\\s${name}\\s*=\\s*(?:(["'])(.*?)\\1|(\\S+))`, 'is').exec(attributes.slice(0, 4000)) ?? [];
  return decodeHTML(quoted ?? bare ?? '').trim();
}

function linkTo(address: string, label: string): string {
  if (!/^https?:\/\//i.test(address)) return label;
  const safe = address.replace(/[\s()<>\\]/g, (char) =>
    /[()]/.test(char) ? `%${char === '(' ? 28 : 29}` : encodeURIComponent(char),
  );
  return label === '' || label === address ? safe : `[${label}](${safe})`;
}

const block = (text: string) => (text ? `\n\n${text}\n\n` : '');
const oneLine = (text: string) => text.replace(/\s+/g, ' ');

/** Markdown's marks must touch the words, so the spaces stay outside. */
const around = (inner: string, wrap: (words: string) => string) =>
  inner.trim() === ''
    ? inner
    : `${/^\s/.test(inner) ? ' ' : ''}${wrap(inner.trim())}${/\s/.test(inner.slice(-1)) ? ' ' : ''}`;

function render(element: Element, parent: Element): string {
  const { name } = element;
  const inner = element.parts.join('');
  const text = inner.trim().replace(/\n{3,}/g, '\n\n');
  const mark = MARKS.get(name);
  if (HIDDEN.has(name)) return '';
  if (mark) return text.includes('\n') ? inner : around(inner, (words) => mark + words + mark);
  if (/^h\d$/.test(name)) return block(text && `${'#'.repeat(Number(name[1]))} ${oneLine(text)}`);
  switch (name) {
    case 'a':
      return around(inner, (words) => linkTo(attribute(element, 'href'), oneLine(words)));
    case 'code':
    case 'tt':
    case 'kbd':
      return parent.name === 'pre' ? inner : around(inner, (words) => `\`${oneLine(words).replaceAll('`', "'")}\``);
    case 'pre':
      return block(`\`\`\`\n${inner.replace(/^\n/, '').trimEnd().replaceAll('```', "'''")}\n\`\`\``);
    case 'summary':
      return block(text && `**${oneLine(text).replaceAll('**', '')}**`);
    case 'blockquote':
      return block(text.replace(/^/gm, '> '));
    case 'li': {
      const bullet = parent.name === 'ol' ? `${++parent.count}. ` : '- ';
      return `${bullet}${text.replace(/\n+/g, `\n${' '.repeat(bullet.length)}`)}\n`;
    }
    case 'td':
    case 'th':
      parent.count++;
      return `| ${oneLine(text).replaceAll('|', '\\|')} `;
    case 'tr':
      return `${text} |\n${parent.count++ === 0 ? `${'| --- '.repeat(element.count)}|\n` : ''}`;
    default:
      return BLOCKS.has(name) ? block(text) : inner;
  }
}

export function htmlToMarkdown(given: string): string {
  const source = given.slice(0, LONGEST).replace(/\r\n?/g, '\n');
  const ended = new Set([...source.matchAll(/<\/([a-z\d]{1,10})\s*>/gi)].map(([, name = '']) => name.toLowerCase()));
  const root: Element = { name: '', attributes: '', parts: [], count: 0 };
  const open: Element[] = [];
  const top = () => open.at(-1) ?? root;
  let isLineStart = false;
  let hasTags = false;

  function closeFrom(depth: number): void {
    while (open.length > depth) {
      const element = open.pop() as Element;
      top().parts.push(render(element, top()));
    }
  }

  function addText(raw: string): void {
    const within = (kinds: Set<string>) => open.some(({ name }) => kinds.has(name));
    const isCode = within(CODE);
    // What was written as an entity is text, and must not become a tag now.
    let text = isCode
      ? decodeHTML(raw)
      : raw.replace(/&#?\w{1,32};/g, (entity) => decodeHTML(entity).replace('<', '\\<'));
    if (!isCode && within(FLOWING)) text = oneLine(text);
    // The indentation of HTML would be a block of code in Markdown.
    if (!isCode && isLineStart) text = text.trimStart();
    if (text === '') return;
    isLineStart = false;
    top().parts.push(text);
  }

  function addTag(name: string, isEnd: boolean, attributes: string): void {
    const depth = open.map((one) => one.name).lastIndexOf(name);
    if (BLOCKS.has(name) || name === 'br' || name === 'hr') isLineStart = true;
    if (name === 'br') top().parts.push('  \n');
    else if (name === 'hr') top().parts.push(block('---'));
    else if (name === 'img') addText(attribute({ attributes }, 'alt').replace(/[<>]/g, ''));
    else if (/^t(head|body|foot)$/.test(name) || EMPTY.has(name)) return;
    else if (isEnd) closeFrom(depth < 0 ? open.length : depth);
    else {
      const isSibling = depth >= 0 && !open.slice(depth).some((one) => /^(ul|ol|table)$/.test(one.name));
      if (SELF_ENDING.has(name) && isSibling) closeFrom(depth);
      if (open.length < DEEPEST) open.push({ name, attributes, parts: [], count: 0 });
    }
  }

  let at = 0;
  for (const match of source.matchAll(TOKEN)) {
    const [whole, , comment, slash, word = '', attributes = ''] = match;
    const name = word.toLowerCase();
    const isKnown = BLOCKS.has(name) || INLINE.has(name) || HIDDEN.has(name);
    // A `<title>` that never ends is a placeholder in a command.
    const isTag = EMPTY.has(name)
      ? /^(br|hr)$/.test(name) || attributes.includes('=')
      : isKnown && (ended.has(name) || /^(p|li)$/.test(name));
    if (word && !isTag) continue;
    addText(source.slice(at, match.index));
    at = match.index + whole.length;
    hasTags ||= isTag || comment !== undefined;
    if (isTag) addTag(name, slash === '/', attributes);
    else if (!comment) {
      isLineStart = false;
      top().parts.push(whole);
    }
  }
  if (!hasTags) return given;
  addText(source.slice(at));
  closeFrom(0);
  const lines = root.parts.join('').split('\n');
  return lines
    .map((line) => (line.trim() === '' ? '' : line))
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
