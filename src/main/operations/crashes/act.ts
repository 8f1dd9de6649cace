import type { Changed } from '../../../shared/api';
import type { CrashAction } from '../../../shared/crashes';
import { LoadstoneError, failureText } from '../../../shared/errors';
import type { ChangeItem } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import type { ReviewScope } from '../../../shared/updates';
import { countOf } from '../../../shared/wording';
import type { Game } from '../../game/instances/game';
import { commit } from '../../game/transaction/transaction';
import type { Edit } from '../../system/files/edit';
import { settleNews } from './news';

async function download(game: Game, label: string, scope: ReviewScope, task: Task): Promise<Changed> {
  const { reviewUpdates } = await import('../updates/review');
  const { plan, entry } = await (await reviewUpdates(game, scope, task)).apply();
  if (entry) return { entry };
  const reasons = [
    ...plan.held.map(({ reason }) => reason),
    ...plan.failures.map(({ failure }) => failureText(failure)),
  ];
  throw new LoadstoneError(
    'not-found',
    `"${label}" did not work. ${reasons[0] ?? 'No source has a version that fits.'}`,
    {
      remedy: 'Open Loadstone to see other ways.',
    },
  );
}

async function carryOut(game: Game, action: CrashAction, task: Task): Promise<Changed> {
  switch (action.action) {
    case 'undo': {
      const { undoOnly } = await import('../history/undo-only');
      return undoOnly(game, { id: action.change, only: [action.key] }, task);
    }
    case 'reset-config': {
      const { files } = action;
      const items = files.map((path): ChangeItem => ({ key: path, name: path, action: 'settings', detail: 'reset' }));
      const edits = files.map((path): Edit => ({ action: 'remove', path }));
      return { entry: await commit(game, { kind: 'repair', title: action.label, items, edits }, task) };
    }
    case 'search': {
      const search = await (await import('./search')).startSearch(game, {}, task);
      const off = search.state === 'open' ? countOf(search.off.length, 'mod') : 'no mod';
      return { notes: [`The search has switched off ${off}. Afterwards, open Loadstone to say how the game did.`] };
    }
    case 'install':
      return download(game, action.label, { install: [action.id] }, task);
    case 'update':
      return download(game, action.label, { only: [action.key] }, task);
    default:
      return { entry: await (await import('../mods/toggle')).applyFix(game, action, task) };
  }
}

/** Does what a crash's button says. The crash then counts as seen to. */
export async function actOnCrash(game: Game, action: CrashAction, task: Task = {}): Promise<Changed> {
  const { entry, notes } = await carryOut(game, action, task);
  await settleNews(game);
  return { entry, notes };
}
