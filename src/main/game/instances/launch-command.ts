// The command line with which a launcher runs Loadstone before the game.
import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { LoadstoneError } from '../../../shared/errors';
import { BARE } from '../../system/runtime/shell-words';
import { looksQuoted } from './ini';

/** Left to the next run, the question would come from the game's own loader, moments later. */
export const BOOT = ['boot', '--ask-now'];

export const CHAIN = ' pre-launch run -- ';

/** The Prism family splits a command itself, with no shell. Double quotes group, and in Qt three of them make one. */
export function quoteCommand(words: string[]): string {
  return words.map((word) => (BARE.test(word) ? word : `"${word.replaceAll('"', '"""')}"`)).join(' ');
}

/** A launcher has room for one command, so the user's own becomes the arguments of ours, exactly as they wrote it. */
export function launchCommand(self: string[], ownCommand?: string): string {
  if (!ownCommand) return quoteCommand([...self, ...BOOT]);
  const line = quoteCommand(self) + CHAIN + ownCommand;
  // Some releases of Prism take the outer quotes off such a line. A quote may just as well open one character later.
  return looksQuoted(line) ? line.replace(/^"(.)/, '$1"') : line;
}

/** The user's own command within one of ours. */
export function chainedCommand(line: string): string | undefined {
  return line.includes(CHAIN) ? line.slice(line.indexOf(CHAIN) + CHAIN.length) : undefined;
}

/**
 * Recognises a line that was pasted by hand, or written by a Loadstone at another path. A script of the user's that
 * calls Loadstone among other things is theirs, and must not be taken out with it.
 */
export function runsLoadstone(line: string): boolean {
  const words = (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
  const command = words.findIndex((word, i) => word === 'boot' || (word === 'pre-launch' && words[i + 1] === 'run'));
  const program = words.slice(0, Math.max(command, 0)).filter((word) => !word.startsWith('--'));
  if (program.length === 0 || program.length > 2) return false;
  return words[command] === 'pre-launch' || /(^|[/\\])(loadstone[^/\\]*|cli\.cjs)$/i.test(program.at(-1) ?? '');
}

/** Runs the user's own command as the launcher would have, and gives its exit status. */
export async function runOwnCommand(
  [program = '', ...args]: string[],
  how: Pick<SpawnOptions, 'cwd' | 'stdio' | 'signal' | 'env'> = {},
): Promise<number> {
  // The packaged app sets this for itself, and it would turn any other Electron program into Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...how.env };
  const options: SpawnOptions = { stdio: 'inherit', ...how, env };
  // Qt starts a batch file like any program, and Node only through the shell.
  const isBatch = process.platform === 'win32' && /\.(bat|cmd)$/i.test(program);
  const quoted = [program, ...args].map((word) => `"${word.replaceAll('"', '""')}"`).join(' ');
  try {
    const child = isBatch ? spawn(quoted, { ...options, shell: true }) : spawn(program, args, options);
    const [status] = (await once(child, 'exit')) as [number | null];
    return status ?? 1;
  } catch (error) {
    if (how.signal?.aborted) throw error;
    throw new LoadstoneError('own-command', `Your own pre-launch command, ${program}, could not be started.`, {
      remedy: "Correct it in the instance's settings, after the two dashes.",
      cause: error,
    });
  }
}
