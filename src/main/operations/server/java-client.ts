// What the game's loader can take from a server.
import { LoadstoneError } from '../../../shared/errors';
import { escapeNonAscii } from '../../../shared/properties';
import { fitsInUrl } from '../../formats/essential/names';
import type { Release } from './release-folder';

/** The loader hands a summary to its prompt with `writeUTF`, and past this the game waits on a prompt that never shows. */
const SUMMARY_BYTES = 65_535;
const CUT_MARK = '\n\n...';

/** In modified UTF-8, U+0000 takes two bytes and each half of a surrogate pair three. */
function bytesOf(character: string): number {
  const code = character.charCodeAt(0);
  return code === 0 ? 2 : code < 0x80 ? 1 : code < 0x800 ? 2 : 3 * character.length;
}

export function fitSummary(notes: string): string {
  let [bytes, fitting] = [0, 0];
  for (const character of notes) {
    bytes += bytesOf(character);
    if (bytes > SUMMARY_BYTES) return notes.slice(0, fitting) + CUT_MARK;
    if (bytes + CUT_MARK.length <= SUMMARY_BYTES) fitting += character.length;
  }
  return notes;
}

/** The loader decodes an answer in the computer's own character set, and only ASCII is the same in all of them. */
export const asciiJson = (value: unknown): string => escapeNonAscii(JSON.stringify(value));

export const canBeAskedFor = ({ branch, version }: Release): boolean => fitsInUrl(branch) && fitsInUrl(version);

/** A folder that was arranged by hand can have any names. */
export function refuseUnfitNames(releases: Release[]): void {
  const unfit = releases.find((release) => !canBeAskedFor(release));
  if (!unfit) return;
  const what = fitsInUrl(unfit.branch) ? `version "${unfit.version}"` : `branch "${unfit.branch}"`;
  const message = `No game can ask for the ${what} of ${unfit.slug}: the loader puts that name into a web address as it is.`;
  throw new LoadstoneError('bad-name', message, {
    remedy: 'Rename its folder, with letters, digits, ".", "-" and "_".',
  });
}
