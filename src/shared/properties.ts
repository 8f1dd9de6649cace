// Java's .properties format. Hand-written because the game's reading is the standard to meet, to the last escape,
// and because an edit must leave every other byte of the file alone.

export interface Property {
  key: string;
  value: string;
  /** Counted from 1. */
  line: number;
  /** Where it stands in the text: from its key to the end of its last line, and past that line's break. */
  start: number;
  end: number;
  next: number;
  /** It holds a `\u` without four hex digits, for which Java refuses the whole file. */
  malformed: boolean;
}

const ESCAPES: Record<string, string> = { t: '\t', n: '\n', f: '\f', r: '\r' };

function unescape(text: string): { text: string; malformed: boolean } {
  let malformed = false;
  const plain = text.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    malformed ||= escape === 'u';
    return ESCAPES[escape] ?? escape;
  });
  return { text: plain, malformed };
}

function continues(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function split(joined: string): Pick<Property, 'key' | 'value' | 'malformed'> {
  let keyEnd = 0;
  while (keyEnd < joined.length && !'=: \t\f'.includes(joined.charAt(keyEnd)))
    keyEnd += joined[keyEnd] === '\\' ? 2 : 1;
  const key = unescape(joined.slice(0, keyEnd));
  const value = unescape(joined.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, ''));
  return { key: key.text, value: value.text, malformed: key.malformed || value.malformed };
}

/** Every property in the order of the text, repeated keys included. */
export function scanProperties(text: string): Property[] {
  const properties: Property[] = [];
  let open: { joined: string; line: number; start: number } | undefined;
  let line = 0;
  for (const match of text.matchAll(/([ \t\f]*)([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    const [whole, indent = '', content = '', lineBreak = ''] = match;
    line++;
    if (!open?.joined) {
      open = /^[^#!]/.test(content) ? { joined: '', line, start: match.index + indent.length } : undefined;
      if (!open) continue;
    }
    const goesOn = continues(content);
    open.joined += goesOn ? content.slice(0, -1) : content;
    if (goesOn) continue;
    const next = match.index + whole.length;
    properties.push({ ...split(open.joined), line: open.line, start: open.start, end: next - lineBreak.length, next });
    open = undefined;
  }
  return properties;
}

/** What `Properties.load` finds in a text that was decoded as ISO-8859-1. */
export function parseProperties(text: string): Map<string, string> {
  return new Map(scanProperties(text).map(({ key, value }) => [key, value]));
}

/** Turns everything outside ASCII into `\uXXXX`, which reads the same in any encoding. */
export function escapeNonAscii(text: string): string {
  return text.replace(/[^\t\n\f\r -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function escape(text: string, special: RegExp): string {
  const letterOf = (character: string) => Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === character);
  return escapeNonAscii(text.replace(special, (character) => `\\${letterOf(character) ?? character}`));
}

export function formatProperty(key: string, value: string): string {
  return `${escape(key, /[\\\t\n\f\r =:#!]/g)}=${escape(value, /[\\\t\n\f\r]|^ /g)}`;
}

/** Sets keys, or removes those given as `null`. Comments, order, line breaks and all other keys stay. */
export function editProperties(text: string, changes: Record<string, string | null | undefined>): string {
  let result = text;
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) continue;
    const found = scanProperties(result).filter((property) => property.key === key);
    const last = found.at(-1);
    if (value === null) {
      for (const { start, next } of found.reverse()) result = unindent(result.slice(0, start)) + result.slice(next);
    } else if (!last) result = append(result, formatProperty(key, value));
    else if (last.value !== value) {
      result = result.slice(0, last.start) + formatProperty(key, value) + result.slice(last.end);
    }
  }
  return result;
}

function unindent(text: string): string {
  return text.slice(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
}

function append(text: string, line: string): string {
  const lineBreak = text.endsWith('\r') ? '\r' : text.includes('\r\n') ? '\r\n' : '\n';
  const ended = text === '' || /[\r\n]$/.test(text) ? text : text + lineBreak;
  // A backslash at the very end would swallow the new line, unless a blank one comes first.
  const gap = continues(ended.replace(/(\r\n|\r|\n)$/, '')) ? lineBreak : '';
  return ended + gap + line + lineBreak;
}

/** A new file. Keys without a value are left out. */
export const formatProperties = (values: Record<string, string | undefined>): string => editProperties('', values);
