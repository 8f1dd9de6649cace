// jsonc-parser's own edits take a neighbour's comment along with a member, and leave `{ , }` behind a trailing comma.
import { applyEdits, createScanner, format, type FormattingOptions, type Node } from 'jsonc-parser';

const endOf = ({ offset, length }: Node) => offset + length;
const cut = (text: string, offset: number, length: number) => text.slice(0, offset) + text.slice(offset + length);

function commaAfter(text: string, member: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(member));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

/** Takes out one member of an object, with its comma, and its line if nothing else stands there. */
export function withoutMember(text: string, member: Node): string {
  const comma = commaAfter(text, member);
  const head = text.slice(0, member.offset);
  const tail = (comma === undefined ? text : cut(text, comma, 1)).slice(endOf(member)).replace(/^[ \t]+/, '');
  const isAlone = /\n[ \t]*$/.test(head) && /^\r?\n/.test(tail);
  const rest = (isAlone ? head.replace(/\r?\n[ \t]*$/, '') : head) + tail;
  const previous = comma === undefined ? member.parent?.children?.at(-2) : undefined;
  const spare = previous && commaAfter(text, previous);
  return spare === undefined ? rest : cut(rest, spare, 1);
}

/** Adds a member to an object, after all that it holds. */
export function withMember(text: string, object: Node, key: string, value: unknown, style: FormattingOptions): string {
  const last = object.children?.at(-1);
  const hasComma = last !== undefined && commaAfter(text, last) !== undefined;
  const end = text.slice(0, endOf(object) - 1).trimEnd().length;
  const from = last ? endOf(last) : end;
  const member = `${style.eol}${JSON.stringify(key)}: ${JSON.stringify(value)}${hasComma ? ',' : ''}`;
  const added = `${last && !hasComma ? ',' : ''}${text.slice(from, end)}${member}`;
  const result = text.slice(0, from) + added + text.slice(end);
  return applyEdits(
    result,
    format(result, { offset: from - 1, length: added.length + endOf(object) - end + 1 }, style),
  );
}
