import type { HistoryRow, UndoResult } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import { scanMods } from '../../game/folder/scan';
import { changesInForce, readHistory } from '../../game/history/history';
import type { Game } from '../../game/instances/game';
import { commit, recover } from '../../game/transaction/transaction';
import { nothingToUndo, remainderOf, reversalOf, undoableRow } from './reversal';

function choose(history: HistoryRow[], id = changesInForce(history)[0]?.id): HistoryRow {
  if (id === undefined) throw nothingToUndo('There is nothing to undo.');
  return undoableRow(history, id);
}

async function prepare(game: Game, id: number | undefined, task: Task) {
  await recover(game);
  const history = readHistory(game);
  const undone = choose(history, id);
  return { undone, ...(await reversalOf(game, remainderOf(history, undone), await scanMods(game, task))) };
}

/** Reverses a change, the latest by default, with no network. An undone update is skipped from then on. */
export async function undo(game: Game, id?: number, task: Task = {}): Promise<UndoResult> {
  const { undone, edits, items, notes } = await prepare(game, id, task);
  const title =
    undone.kind === 'undo'
      ? undone.title.replace(/^(Undid|Redid)/, (verb) => (verb === 'Undid' ? 'Redid' : 'Undid'))
      : `Undid "${undone.title}"`;
  const entry = await commit(game, { kind: 'undo', title, items, undoes: undone.id, edits }, task);
  return { undone, entry, notes };
}

/** What `undo` would do. A whole change is never held back by its verdict: it is the player's way back. */
export async function previewWholeUndo(game: Game, id?: number, task: Task = {}): Promise<UndoResult> {
  const { undone, edits, items, notes } = await prepare(game, id, task);
  const [{ readFolder }, { vetterFor }] = await Promise.all([
    import('../../game/folder/read-folder'),
    import('./vet-reversal'),
  ]);
  const verdict = await vetterFor(await readFolder(game, task), task)(edits);
  return { undone, notes, preview: { items, alongWith: [], verdict, isHeld: false, notes } };
}
