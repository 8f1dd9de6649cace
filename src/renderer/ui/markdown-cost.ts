const MOST_CHARACTERS = 40_000;
const MOST_MARKS = 2000;

const MARK = /[*_~[|\r\n]/g;
const DEEP_NESTING = /^(?:[ \t]{0,8}(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])){16}/m;

/**
 * Whether parsing could hold up the page. The parser's time grows with the square of the number of marks and of the
 * depth of lists: 12 KB of "_a*" takes seconds.
 */
export function isCostly(text: string): boolean {
  return text.length > MOST_CHARACTERS || (text.match(MARK)?.length ?? 0) > MOST_MARKS || DEEP_NESTING.test(text);
}
