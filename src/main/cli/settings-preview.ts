import type { SettingsChanges } from '../../shared/settings';
import type { Game } from '../game/instances/game';
import type { Output } from './output';
import { openReview, runReview } from './run-review';

/** Shows the plan that other settings would lead to, and writes nothing. */
export async function preview(game: Game, settings: SettingsChanges, output: Output): Promise<void> {
  const [flags, task] = [{ dryRun: true, changelogs: false }, output.task()];
  await runReview(await openReview(game, { settings }, flags, output, task), {}, flags, output, task);
}
