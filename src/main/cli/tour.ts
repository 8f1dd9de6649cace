// The sample pack in a terminal: review, update, look at the history, go back.
import { healthOf, readFolder } from '../game/folder/read-folder';
import { undo } from '../operations/history/undo';
import { startSamplePack } from '../operations/sample/sample-pack';
import { reviewUpdates } from '../operations/updates/review';
import { itemLine } from './presenters/history';
import { styled, type Line, type Output } from './output';
import { planLines } from './plan-lines';

export async function runTour(output: Output): Promise<void> {
  const sample = await startSamplePack();
  const { game, without } = sample;
  const step = (command: string, lines: Line[]) =>
    output.show([styled('bold', `$ loadstone ${command}`), ...lines, '']);
  const verdict = async () =>
    healthOf(await readFolder(game)).launches ? 'The game will start.' : 'The game will not start.';
  try {
    output.show(['A made-up Fabric pack in a scratch folder, with its update servers on this computer.', '']);
    const review = await reviewUpdates(game, { without }, output.task());
    step('update --dry-run', planLines(await review.plan(), { changelogs: true }));
    const { plan, entry } = await review.apply();
    step('update --yes', [`${entry?.title ?? 'Nothing was updated'}.`, await verdict()]);
    const { entry: undone, notes } = await undo(game);
    step('undo', [`${undone?.title ?? 'Undone'}.`, ...(undone?.items.map(itemLine) ?? []), ...notes, await verdict()]);
    output.result({ plan, updated: entry, undone }, () => [
      'Try it on your own mods: loadstone update --dry-run --game-dir <folder>',
    ]);
  } finally {
    await sample.close();
  }
}
