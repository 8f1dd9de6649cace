// While a search for a faulty mod is open, part of the mods are switched off. Whatever is decided from that folder
// would be wrong for the real one, so other changes wait.
import { LoadstoneError } from '../../../shared/errors';
import { isFile, statOf } from '../../system/files/probe';
import { recordPath } from '../transaction/records';

/** `open` is renamed to `closing` once every mod is back, and gives way to `ended` once the settings are too. */
export const searchPaths = (gameDir: string) => ({
  open: recordPath(gameDir, 'search.json'),
  closing: recordPath(gameDir, 'search-closing.json'),
  ended: recordPath(gameDir, 'search-ended.json'),
  settings: recordPath(gameDir, 'search-settings.json'),
});

export const isSearchOpen = (gameDir: string): boolean => isFile(searchPaths(gameDir).open);

/** In milliseconds. A start or a crash before this time may have been a trial. */
export const searchEndedAt = (gameDir: string): number | undefined => statOf(searchPaths(gameDir).ended)?.mtimeMs;

export const SEARCH_OPEN = {
  code: 'search-open',
  message: 'A search for a faulty mod is under way, so some mods are switched off.',
  remedy: 'Finish or stop it first, in the window or with "loadstone bisect reset".',
};

export function refuseDuringSearch(gameDir: string): void {
  const { code, message, remedy } = SEARCH_OPEN;
  if (isSearchOpen(gameDir)) throw new LoadstoneError(code, message, { remedy });
}
