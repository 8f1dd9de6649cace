import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import type { ReviewScope } from '../../../shared/updates';
import type { Game } from '../../game/instances/game';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';
import type { ReviewFlags } from '../run-review';
import { addSourcesCommand } from './sources';

interface UpdateFlags extends GameFlags, ReviewFlags {
  pick?: [mod: string, version: string][];
  except?: string[];
  skip?: boolean;
}

function addPick(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, mod, version] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!mod || !version) throw new InvalidArgumentError('Write it as mod=version, like sodium=0.5.8.');
  return [...earlier, [mod.trim(), version.trim()]];
}

function withReviewFlags(command: Command, force: string): Command {
  return withGameFlags(
    command
      .option('-y, --yes', 'install without asking')
      .option('--dry-run', 'show the plan and change nothing')
      .option('--force', force)
      .option('--no-changelogs', 'leave the changelogs out'),
  );
}

/** Turns the words that a user calls mods by into keys. */
async function keyFinder(game: Game, needed: boolean): Promise<(words: string[]) => string[]> {
  if (!needed) return () => [];
  const [{ readFolderView }, { findMods }] = await Promise.all([
    import('../../game/folder/view'),
    import('../../game/folder/find-mod'),
  ]);
  const { mods } = await readFolderView(game);
  return (words) => [...new Set(findMods(mods, words).map(({ key }) => key))];
}

async function update(words: string[], flags: UpdateFlags, output: Output): Promise<void> {
  const { pick = [], except = [] } = flags;
  if ((flags.skip && words.length === 0) || (flags.force && words.length + pick.length === 0)) {
    const flag = flags.skip ? '--skip' : '--force';
    throw new LoadstoneError('usage', `${flag} applies only to mods that you name.`, {
      remedy: `Try: loadstone update sodium ${flag}`,
    });
  }
  const game = await gameFrom(flags);
  const keysOf = await keyFinder(game, words.length + pick.length + except.length > 0);
  const picks = pick.flatMap(([word, version]) => keysOf([word]).map((key) => [key, version] as const));
  const named = [...keysOf(words), ...picks.map(([key]) => key)];
  const choices = { pick: Object.fromEntries(picks), untick: keysOf(except), force: flags.force ? named : [] };

  const { openReview, runReview } = await import('../run-review');
  const task = output.task();
  const review = await openReview(
    game,
    { only: words.length > 0 ? named : undefined, older: picks.map(([key]) => key) },
    flags,
    output,
    task,
    choices,
  );
  const offers = async () => {
    const { updates, held, notices, failures } = await review.plan(choices, task);
    const all = [...updates, ...notices, ...held.map((one) => ({ ...one, to: one.newest }))];
    return {
      failures,
      offered: all.flatMap(({ key, name, to }) => (to && named.includes(key) ? { key, name, to } : [])),
    };
  };
  if (picks.length > 0) {
    const { offered, failures } = await offers();
    const [key, version] = picks.find(([picked]) => !offered.some((one) => one.key === picked)) ?? [];
    if (key && failures.length === 0)
      throw new LoadstoneError('usage', `${key} has no update called "${version}".`, {
        remedy: `It has no newer version. "loadstone versions ${key}" lists all that it has.`,
      });
  }
  if (flags.skip) {
    const { skipVersion } = await import('../../operations/settings/change');
    const { offered, failures } = await offers();
    const warnings: string[] = [];
    for (const { key, to } of flags.dryRun ? [] : offered)
      warnings.push(...(await skipVersion(game, key, to)).warnings);
    for (const warning of warnings) output.warn(warning);
    for (const { source, failure } of failures) output.failure(failure, source);
    if (failures.length > 0) output.status = 1;
    const skipped = offered.map(({ key, to }) => ({ key, version: to }));
    const lines = offered.map(({ name, to }) => `${flags.dryRun ? 'Would skip' : 'Skipped'} ${name} ${to}.`);
    return output.result(
      { applied: !flags.dryRun && skipped.length > 0, updated: [], held: [], skipped, failures, warnings },
      () => (lines.length > 0 ? lines : ['No update was found to skip.']),
    );
  }
  const plan = await runReview(review, choices, flags, output, task);
  if (!output.json && words.length > 0 && plan.held.some(({ cause }) => cause === 'breaks')) {
    output.note('To install it all the same, add --force.');
  }
}

async function add(scope: ReviewScope, flags: GameFlags & ReviewFlags, output: Output): Promise<void> {
  const { openReview, runReview } = await import('../run-review');
  const task = output.task();
  const review = await openReview(await gameFrom(flags), scope, flags, output, task);
  const force = flags.force ? (await review.plan({}, task)).held.map(({ key }) => key) : [];
  const plan = await runReview(review, { force }, flags, output, task);
  // Asking again for a mod that is there already is no failure, so that a script can be run twice.
  if (plan.held.some(({ from, newest }) => from === undefined || newest !== undefined)) output.status = 1;
}

export function addUpdateCommands(program: Command, output: Output): void {
  const updating = program
    .command('update')
    .description('show what is waiting, with changelogs and a verdict, and install it')
    .argument('[mod...]', 'only these, even if they are set to Off or were skipped');
  withReviewFlags(updating, 'install the named mods even if they are pinned or the game will not start')
    .option('--pick <mod=version>', 'take this version of a mod instead of the newest; an older one too', addPick)
    .option('--except <mod>', 'leave a mod as it is this time', (word, earlier: string[] = []) => [...earlier, word])
    .addOption(new Option('--skip', "stop offering the named mods' waiting versions").conflicts(['force', 'except']))
    .action((words: string[], flags: UpdateFlags) => update(words, flags, output));
  examples(updating, {
    'loadstone update': 'review every update, then say yes or no',
    'loadstone update sodium iris --yes': 'update two mods without being asked',
    'loadstone update --pick sodium=0.5.8 --except iris': 'choose for some mods, and let the rest follow',
    'loadstone update sodium --skip': 'wait for a later version',
  });

  const anyway = 'install even if the game will not start';
  const adding = program.command('add').description('add jars to the mods, vetted like an update').argument('<jar...>');
  withReviewFlags(adding, anyway).action((paths: string[], flags: GameFlags & ReviewFlags) =>
    add({ addFiles: paths.map((path) => resolve(path)) }, flags, output),
  );
  examples(adding, {
    'loadstone add ~/Downloads/iris.jar': 'add a mod with what it needs, in place of any other copy',
  });

  const installing = program
    .command('install')
    .description('find mods in the sources and add them, vetted like an update')
    .argument('<mod...>', 'a mod id, a name in a Modrinth address, or a project from "loadstone search"');
  withReviewFlags(installing, anyway).action((ids: string[], flags: GameFlags & ReviewFlags) =>
    add({ install: ids }, flags, output),
  );
  examples(installing, { 'loadstone install fabric-api': 'add a dependency that "loadstone check" found missing' });

  addSourcesCommand(program, output);
}
