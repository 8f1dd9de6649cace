// Parsers call themselves for each level, so text that nests without end would overflow the stack.
import { LoadstoneError } from './errors';

/** Lists and tables within each other, in any text that Loadstone parses. Real files stay under ten. */
export const NESTING_LIMIT = 64;

export const tooDeep = (name: string): LoadstoneError =>
  new LoadstoneError('too-large', `${name} is nested more than ${NESTING_LIMIT} levels deep.`, {
    remedy: 'No real file of its kind is. Check that it is the right file, or replace it.',
  });

/** Brackets, and the strings and comments in which a bracket does not count. An unclosed one runs to its end. */
const TOKENS = {
  json: /[[\]{}]|"[^"\\]*(?:\\[^][^"\\]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g,
  toml: /[[\]{}]|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#.*/g,
};

/** Call it before handing text to a parser. `name` is what the refusal calls the text; `json` allows comments. */
export function checkNesting(text: string, name: string, syntax: keyof typeof TOKENS = 'json'): void {
  let depth = 0;
  for (const [token] of text.matchAll(TOKENS[syntax])) {
    if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    else if ((token === '[' || token === '{') && ++depth > NESTING_LIMIT) throw tooDeep(name);
  }
}
