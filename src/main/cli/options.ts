import { InvalidArgumentError, Option, type Command } from 'commander';
import { failureText, toFailure } from '../../shared/errors';
import type { Side } from '../../shared/platform';
import type { Game } from '../game/instances/game';
import { Output } from './output';

export interface GameFlags {
  gameDir?: string;
  platform?: string;
  loaderVersion?: string;
  java?: number;
  side?: Side;
  D?: Record<string, string>;
}

function addProperty(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [key = '', ...value] = pair.split('=');
  if (key === '') throw new InvalidArgumentError('Write it as -Dkey=value.');
  return { ...earlier, [key]: value.join('=') };
}

function javaMajor(text: string): number {
  const major = /^(?:1\.)?(\d+)/.exec(text)?.[1];
  if (!major) throw new InvalidArgumentError('Give a Java version, like 17.');
  return Number(major);
}

export const withJson = (command: Command): Command => command.option('--json', 'print one JSON document');

/** Adds the flags of every command that works on a game folder. */
export function withGameFlags(command: Command): Command {
  return withJson(command)
    .option('--game-dir <dir>', "the game folder (default: INST_MC_DIR, this folder, or the official launcher's)")
    .option('--platform <loader_minecraft>', 'like fabric_1.20.1 (default: detected)')
    .option('--loader-version <version>', "the mod loader's version (default: detected, else assumed to fit)")
    .option('--java <major>', 'the Java version (default: detected, else assumed to fit)', javaMajor)
    .addOption(new Option('--side <side>', 'where the mods run (default: client)').choices(['client', 'server']))
    .option('-D <key=value>', "a Java system property, as in the game's JVM arguments", addProperty);
}

/** Opens the game folder. A change that a crash left half done is settled first, so that no command sees it. */
export async function gameFrom({ D: properties, ...flags }: GameFlags): Promise<Game> {
  const [{ openGame }, { RECOVERIES, recover }] = await Promise.all([
    import('../game/instances/open-game'),
    import('../game/transaction/recover'),
  ]);
  const { gameDir, platform, loaderVersion, java, side } = flags;
  const game = await openGame({ gameDir, platform, loaderVersion, java, side, properties });
  const warning = await recover(game).then(
    (outcome) => outcome && RECOVERIES[outcome],
    (error: unknown) => `An interrupted change could not be settled. ${failureText(toFailure(error))}`,
  );
  if (warning) new Output(false).warn(warning);
  return game;
}

/** Ends a command's help with `{ command line: what it does }`. */
export function examples(command: Command, lines: Record<string, string>): Command {
  const text = Object.entries(lines).map(([line, purpose]) => `  ${line}\n      ${purpose}`);
  return command.addHelpText('after', `\nExamples:\n${text.join('\n')}`);
}
