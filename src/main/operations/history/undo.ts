import { LoadstoneError } from '../../../shared/errors';
import type { ChangeItem, HistoryRow, UndoResult } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import { commit, recover } from '../../game/transaction/transaction';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { readHistory } from '../../game/history/history';
import { keepUndone } from './keep-undone';
import { refuseLaterCopies } from './later-copies';
import { expired, restoreEdits } from '../../game/history/restore';

const OPPOSITE = { add: 'remove', remove: 'add', enable: 'disable', disable: 'enable' } as const;

function reversed({ key, name, action, from, to, detail }: ChangeItem): ChangeItem {
  if (action === 'settings') return { key, name, action, detail: detail && `no longer ${detail}` };
  return { key, name, action: action === 'update' ? action : OPPOSITE[action], from: to, to: from };
}

function choose(history: HistoryRow[], id: number | undefined): HistoryRow {
  const isOpen = ({ kind, state }: HistoryRow) => kind !== 'undo' && state !== 'undone';
  const row = history.find((it) => (id === undefined ? isOpen(it) : it.id === id));
  const remedy = 'The history lists every change.';
  if (!row) {
    const message = id === undefined ? 'There is nothing to undo.' : `There is no change number ${id}.`;
    throw new LoadstoneError('nothing-to-undo', message, { remedy });
  }
  if (row.state === 'undone')
    throw new LoadstoneError('nothing-to-undo', `"${row.title}" is undone already.`, { remedy });
  if (row.state === 'expired') throw expired(row);
  return row;
}

/** Reverses a change, the latest by default, with no network. An undone update is skipped from then on. */
export async function undo(game: Game, id?: number, task: Task = {}): Promise<UndoResult> {
  await recover(game);
  const undone = choose(readHistory(game), id);
  const edits = await restoreEdits(game.dir, undone);
  const jars = await scanMods(game, task);
  refuseLaterCopies(game, undone, jars, edits);

  const { edits: skips, notes } = await keepUndone(game, undone, jars);
  const title =
    undone.kind === 'undo'
      ? undone.title.replace(/^(Undid|Redid)/, (verb) => (verb === 'Undid' ? 'Redid' : 'Undid'))
      : `Undid "${undone.title}"`;
  const change = { kind: 'undo' as const, title, items: undone.items.map(reversed), undoes: undone.id };
  const entry = await commit(game, { ...change, edits: [...edits, ...skips] }, task);
  return { undone, entry, notes };
}
