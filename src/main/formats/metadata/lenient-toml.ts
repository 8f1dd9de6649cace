import { TomlError, parse } from 'smol-toml';
import { checkNesting } from '../../../shared/nesting';
import { decodeText } from '../../../shared/text';
import { isTooDeep, tooDeeplyNested, unreadable, type Fields } from './fields';

/**
 * Comments and the other kinds of string come first, so that only a basic string is captured. Its closing quote is
 * optional, as a failed match would be tried again from every later quote.
 */
const TOKENS = /#.*|"""[^]*?"""|'''[^]*?'''|'[^'\n]*'|("(?:[^"\\]+|\\[^]?)*"?)/g;

/** Forge's parser lets a line break stand inside an ordinary string, and released mods have them. */
const escapeLineBreaks = (text: string) =>
  text.replace(TOKENS, (token, basic?: string) => basic?.replace(/\r?\n/g, '\\n') ?? token);

function parseToml(text: string): Fields {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    try {
      return parse(escapeLineBreaks(text), { integersAsBigInt: 'asNeeded' });
    } catch {
      throw unreadable(error instanceof TomlError ? `line ${error.line} is not valid TOML` : 'it is not valid TOML');
    }
  }
}

/** Reads a TOML file from a jar. Throws `bad-metadata`. */
export function readToml(bytes: Buffer): { value: Fields; flaw?: string } {
  const { text, encoding } = decodeText(bytes);
  try {
    checkNesting(text, 'it', 'toml');
  } catch {
    throw tooDeeplyNested();
  }
  const value = parseToml(text);
  // Dotted keys nest tables with no bracket at all.
  if (isTooDeep(value)) throw tooDeeplyNested();
  return { value, flaw: encoding.startsWith('utf-16') ? 'it is saved as UTF-16 and not as UTF-8' : undefined };
}
