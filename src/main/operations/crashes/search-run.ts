import { isDeepStrictEqual } from 'node:util';
import type { EndedSearch, OpenSearch, SearchStatus } from '../../../shared/crashes';
import { LoadstoneError, codeOf } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Game } from '../../game/instances/game';
import { runOwnCommand } from '../../game/instances/launch-command';
import { answerSearch, resumeSearch, searchCommand, startSearch, stopSearch } from './search';

/** Answers that another command gave say nothing about this one. A player's own answers still count. */
async function firstTrial(game: Game, command: string[], task: Task): Promise<SearchStatus> {
  const open = searchCommand(game);
  if (open && isDeepStrictEqual(open.command ?? command, command)) return resumeSearch(game, task);
  await stopSearch(game);
  return startSearch(game, { command }, task);
}

async function fails(game: Game, command: string[], { signal }: Task): Promise<boolean> {
  try {
    // Games write their environment into logs.
    const env = { LOADSTONE_CURSEFORGE_KEY: undefined };
    // Standard output is kept for the result.
    const status = await runOwnCommand(command, { cwd: game.dir, stdio: ['ignore', 2, 2], env, signal });
    // Ctrl+C reaches the command too, and its end may be noticed first.
    await new Promise(setImmediate);
    signal?.throwIfAborted();
    return status !== 0;
  } catch (error) {
    if (codeOf(error) !== 'own-command' || signal?.aborted) throw error;
    throw new LoadstoneError('no-command', `${command[0]} could not be started.`, {
      remedy: 'It runs in the game folder and without a shell. Check its path, and that it may be executed.',
      cause: error,
    });
  }
}

/** A whole search, in which `command` answers by its exit status. If it cannot go on, the mods are put back. */
export async function runSearch(
  game: Game,
  command: string[],
  onTrial: (trial: OpenSearch) => void,
  task: Task = {},
): Promise<EndedSearch> {
  try {
    let status = await firstTrial(game, command, task);
    while (status.state === 'open') {
      onTrial(status);
      status = await answerSearch(game, { failed: await fails(game, command, task), runs: status.runs }, task);
    }
    return status;
  } catch (error) {
    // Where that fails too, the search stays open, and every command that changes the folder says so.
    await stopSearch(game).catch(() => undefined);
    throw error;
  }
}
