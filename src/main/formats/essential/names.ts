// Slugs, branches and versions become folder names and parts of URLs, on every system.
import { LoadstoneError } from '../../../shared/errors';

const NAME = /^\w([\w.+-]{0,98}[\w+-])?$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

const isName = (text: string) => NAME.test(text) && !WINDOWS_DEVICE.test(text);

export function isSlug(text: string): boolean {
  const parts = text.split(':');
  return parts.length === 2 && parts.every((part) => isName(part) && !part.includes('+'));
}

export function checkSlug(text: string): string {
  if (isSlug(text)) return text;
  throw new LoadstoneError('usage', `"${text}" is not a mod's slug.`, {
    remedy: 'Write it as publisher:mod, like acme:lantern, with letters, digits, "-", "_" and ".".',
  });
}

export function checkName(what: 'branch' | 'version', text: string): string {
  if (isName(text)) return text;
  throw new LoadstoneError('usage', `"${text}" cannot be the name of a ${what}.`, {
    remedy: 'Use letters, digits, ".", "-", "_" and "+", and start with a letter or digit.',
  });
}

/** The game's loader puts a branch or a version into its requests as it is, with no escapes. */
export const fitsInUrl = (text: string): boolean => /^[\w.~!$&'()*+,;=:@-]+$/.test(text) && !/^\.\.?$/.test(text);

export const unfitBranch = (name: string, branch: string): string =>
  `The game cannot ask for the branch "${branch}" of ${name}, because it puts that name into a web address as it is. Use letters, digits, ".", "-" and "_".`;
