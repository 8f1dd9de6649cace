import type { GameInfo } from '../../../shared/folder';
import type { HistoryRow } from '../../../shared/history';
import { readEntries } from './entries';
import { neededToUndo, stored } from './store';

/** Every change that Loadstone made to a folder, newest first. */
export function readHistory({ dir }: Pick<GameInfo, 'dir'>): HistoryRow[] {
  const undone = new Set<number>();
  const parts = new Map<number, string[]>();
  return readEntries(dir).map((entry) => {
    const { id, undoes, partOf, items } = entry;
    if (undone.has(id)) return { ...entry, state: 'undone' };
    if (undoes !== undefined) undone.add(undoes);
    if (partOf !== undefined) parts.set(partOf, [...(parts.get(partOf) ?? []), ...items.map(({ key }) => key)]);
    const state = neededToUndo(entry).every((hash) => stored(dir, hash)) ? 'undoable' : 'expired';
    return { ...entry, state, ...(parts.has(id) && { undoneKeys: parts.get(id) }) };
  });
}

/** The change that an undo goes back to, and whether `row` puts that change in force again. */
function rootOf(history: HistoryRow[], row: HistoryRow): { root?: HistoryRow; isRedo: boolean } {
  let [root, isRedo]: [HistoryRow | undefined, boolean] = [row, true];
  while (root?.kind === 'undo') {
    const { id, undoes, partOf }: HistoryRow = root;
    isRedo = !isRedo;
    // Of one mod's part there is no entry but the redo itself.
    if (partOf !== undefined) return { root: row, isRedo };
    root = history.find((it) => it.id === undoes && it.id < id);
  }
  return { root, isRedo };
}

/** The changes in force, starting with the one that was made or redone last. */
export function changesInForce(history: HistoryRow[]): HistoryRow[] {
  const rows = history.flatMap((row) => {
    const { root, isRedo } = rootOf(history, row);
    return root && isRedo && row.state !== 'undone' && root.state !== 'undone' ? root : [];
  });
  return [...new Set(rows)];
}
