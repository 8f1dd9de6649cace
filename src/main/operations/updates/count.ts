import type { Task } from '../../../shared/progress';
import type { ReviewScope } from '../../../shared/updates';
import type { Game } from '../../game/instances/game';
import { surveyFolder } from './survey';

/** How many mods seem to have an update, going by the sources' labels. No jar is fetched, so nothing is vetted. */
export async function countUpdates(game: Game, { without }: Pick<ReviewScope, 'without'> = {}, task: Task = {}) {
  const { planMods, notices, failures } = await surveyFolder(game, { without }, task);
  const waiting = planMods.filter(({ hold, releases }) => !hold && releases.isWaiting());
  return { waiting: waiting.length + notices.length, failed: failures.length > 0 };
}
