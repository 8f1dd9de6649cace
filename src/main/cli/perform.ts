import type { Game } from '../game/instances/game';
import type { Context, Operation } from '../operations/declare';
import type { Output } from './output';

function contextFor(output: Output, game?: Game): Context {
  return {
    call: 1,
    task: output.task(),
    game: () => (game ? Promise.resolve(game) : Promise.reject(new Error('This command opened no game folder.'))),
    isSample: () => false,
    consent: async () => (await import('./tell-consent')).tellConsent(output),
    partial: () => undefined,
    log: () => undefined,
  };
}

/** Runs a declared operation from the command line. */
export async function perform<Args, Result>(declared: Operation<Args, Result>, args: Args, output: Output) {
  return declared.run(args, contextFor(output));
}

/** The same, for an operation on a game folder. */
export async function performOn<Args extends { dir: string }, Result>(
  game: Game,
  declared: Operation<Args, Result>,
  args: Omit<Args, 'dir'>,
  output: Output,
): Promise<Result> {
  return declared.run({ ...args, dir: game.dir } as Args, contextFor(output, game));
}
