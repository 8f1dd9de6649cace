// Who answers for the waiting updates: a flag, the loader's test switch, the player, or nobody.
import { WHOLE_PROMPT, type Answer } from '../../../shared/prompt';
import type { Game } from '../../game/instances/game';
import type { ComponentRun } from '../loader/run';
import type { BootOptions } from './options';
import type { OrdinaryMods } from './ordinary-mods';

/** The loader's own switch for automated tests. */
export function testingAnswer({ properties }: Game, { component }: ComponentRun): Answer | undefined {
  const value = properties[`essential.stage${component.info.isLoader ? 1 : 2}.fallback-prompt-auto-answer`];
  if (properties['essential.integration_testing'] === undefined || value === undefined) return undefined;
  return value.toLowerCase() === 'true' ? 'accept' : 'decline';
}

interface Waiting {
  runs: ComponentRun[];
  waiting: ComponentRun[];
  isQuiet: boolean;
}

/** The answers by key. `isQuiet`: the player wants to hear nothing today. */
export async function gatherAnswers(
  game: Game,
  options: BootOptions,
  { runs, waiting, isQuiet }: Waiting,
  ordinary?: OrdinaryMods,
) {
  const answers = new Map(waiting.map((run) => [run.component.slug, options.answer ?? testingAnswer(game, run)]));
  const open = waiting.filter((run) => !answers.get(run.component.slug));
  if (isQuiet || (options.everyMod && options.answer === 'dismiss')) ordinary?.stopAsking();
  if (options.answer || isQuiet) {
    await ordinary?.settleUnwatched();
    for (const { key } of ordinary?.plan?.updates ?? []) answers.set(key, options.answer);
    return { answers };
  }
  // Most boots have nothing to ask, and need not load the prompt.
  if (open.length === 0 && !(await ordinary?.hasNews)) return { answers };

  const replies = await (await import('./ask-player')).askPlayer(game, options, { runs, open }, ordinary);
  if (replies?.[WHOLE_PROMPT]) ordinary?.stopNow();
  else ordinary?.stopAsking();
  for (const [key, reply] of Object.entries(replies ?? {})) if (reply !== 'tomorrow') answers.set(key, reply);
  return { answers, remindTomorrow: replies?.[WHOLE_PROMPT] === 'tomorrow' };
}
