import type { GameInfo } from '../../../shared/folder';
import type { HistoryRow } from '../../../shared/history';
import { readEntries } from './entries';
import { neededToUndo, stored } from './store';

/** Every change that Loadstone made to a folder, newest first. */
export function readHistory({ dir }: Pick<GameInfo, 'dir'>): HistoryRow[] {
  const undone = new Set<number>();
  return readEntries(dir).map((entry) => {
    if (undone.has(entry.id)) return { ...entry, state: 'undone' };
    if (entry.undoes !== undefined) undone.add(entry.undoes);
    return { ...entry, state: neededToUndo(entry).every((hash) => stored(dir, hash)) ? 'undoable' : 'expired' };
  });
}
