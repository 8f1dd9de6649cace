/** A word that no shell and no launcher needs quoted. */
export const BARE = /^[\w./:=+-]+$/;

export function quoteForShell(words: string[]): string {
  return words.map((word) => (BARE.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}
