// When the game crashed last time, the prompt says so before anything else, once.
import type { BootReport } from '../../../shared/boot';
import { WORLD_WARNING, type Diagnosis } from '../../../shared/crashes';
import { codeOf, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { WHOLE_PROMPT, type Topic } from '../../../shared/prompt';
import type { Game } from '../../game/instances/game';
import { markModrinthNoticeSeen, modrinthNotice } from '../../sources/preferences';
import { markTold } from '../crashes/news';
import type { BootOptions } from './options';

const MOST_EVIDENCE = 2;

export async function tellCrash(
  game: Game,
  crash: Diagnosis,
  { ask }: BootOptions,
  report: BootReport,
  task: Task,
): Promise<void> {
  const { summary, advice, action, suspects } = crash;
  const show = async (topic: Topic) => (await ask({ title: game.name, items: [], topic }))[WHOLE_PROMPT];
  // A button that downloads is the first contact with Modrinth for some, and must say so.
  const notice = action?.action === 'install' || action?.action === 'update' ? modrinthNotice() : undefined;
  const reply = await show({
    kind: 'crash',
    title: 'The game crashed last time',
    paragraphs: [summary, ...(suspects[0]?.evidence.slice(0, MOST_EVIDENCE) ?? []), advice, notice].flatMap(
      (text) => text ?? [],
    ),
    warning: action?.action === 'search' ? WORLD_WARNING : undefined,
    yes: action?.label,
  });
  if (!reply) return;
  await markTold(game, crash);
  report.crash = { cause: crash.cause, summary };
  if (reply !== 'accept' || !action) return;

  try {
    if (notice) await markModrinthNoticeSeen();
    const { entry, notes = [] } = await (await import('../crashes/act')).actOnCrash(game, action, task);
    report.crash.done = entry?.title ?? action.label;
    if (notes.length > 0) await show({ kind: 'done', title: report.crash.done, paragraphs: notes });
  } catch (error) {
    if (codeOf(error) === 'cancelled') throw error;
    const failure = toFailure(error);
    report.errors.push(failure);
    // A launcher hides what we print, and the player would take the crash for mended.
    await show({
      kind: 'failed',
      title: 'That did not work',
      paragraphs: [failure.message, failure.remedy ?? []].flat(),
    });
  }
}
