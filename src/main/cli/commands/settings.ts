import { InvalidArgumentError, type Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import { modeFromWord, type Mode, type SettingsChanges } from '../../../shared/settings';
import type { Game } from '../../game/instances/game';
import { operations } from '../../operations/catalogue';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';
import { performOn } from '../perform';
import { printSettingsChange } from '../presenters/settings';

interface SetFlags extends GameFlags {
  all?: boolean;
  autoUpdate?: Mode | typeof DEFAULT;
  branch?: string;
  unskip?: boolean;
  dryRun?: boolean;
}

const DEFAULT = 'default';

function modeFlag(word: string): SetFlags['autoUpdate'] {
  const mode = word === DEFAULT ? DEFAULT : modeFromWord(word);
  if (!mode) throw new InvalidArgumentError('Choose automatic (true), ask (with-prompt), off (false) or default.');
  return mode;
}

const usage = (message: string, remedy: string) => new LoadstoneError('usage', message, { remedy });

async function changesFrom(
  game: Game,
  words: string[],
  { all, autoUpdate, branch, unskip }: SetFlags,
): Promise<SettingsChanges> {
  const [{ readFolderView }, { findMods }] = await Promise.all([
    import('../../game/folder/view'),
    import('../../game/folder/find-mod'),
  ]);
  const { mods } = await readFolderView(game);
  const rows = all ? mods.filter((row) => row.settings) : findMods(mods, words);
  const change = {
    mode: autoUpdate === DEFAULT ? null : autoUpdate,
    branch: branch === DEFAULT ? null : branch,
    unskip,
  };
  // The loader is no mod of the pack, and has none of its branches.
  return Object.fromEntries(
    rows.map(({ key, component }) => [key, all && component?.isLoader ? { ...change, branch: undefined } : change]),
  );
}

export function addSettingsCommands(program: Command, output: Output): void {
  const preview = async (game: Game, settings: SettingsChanges) =>
    (await import('../settings-preview')).preview(game, settings, output);

  const set = withGameFlags(program.command('set'))
    .description('choose how mods get their updates')
    .argument('[mod...]', 'by id, slug, name or file')
    .option('--all', 'every mod in the folder')
    .option('--auto-update <mode>', 'automatic, ask, off or default', modeFlag)
    .option('--branch <name>', 'stable, beta, alpha or default; for a container mod, any name')
    .option('--unskip', 'offer skipped versions again')
    .option('--dry-run', 'show the versions that this would bring, and their verdict, without writing')
    .action(async (words: string[], flags: SetFlags) => {
      if (Boolean(flags.all) === words.length > 0) throw usage('Name the mods, or give --all.', 'Not both.');
      if (flags.autoUpdate === undefined && flags.branch === undefined && !flags.unskip) {
        throw usage('There is nothing to set.', 'Give --auto-update, --branch or --unskip.');
      }
      const game = await gameFrom(flags);
      const changes = await changesFrom(game, words, flags);
      if (flags.dryRun) return preview(game, changes);
      printSettingsChange(await performOn(game, operations.changeSettings, { changes }, output), output);
    });
  examples(set, {
    'loadstone set sodium --auto-update off': 'hold one mod where it is',
    'loadstone set --all --branch beta --dry-run': 'see what the betas would bring',
  });

  const preset = program
    .command('preset')
    .description('save the settings of all mods under a name, and switch between them');
  withGameFlags(preset.command('use <name>'))
    .description('switch to a preset')
    .option('--dry-run', 'show the versions that this would bring, and their verdict, without writing')
    .action(async (name: string, flags: SetFlags) => {
      const game = await gameFrom(flags);
      if (flags.dryRun) await preview(game, await performOn(game, operations.presetChanges, { name }, output));
      else printSettingsChange(await performOn(game, operations.applyPreset, { name }, output), output);
    });
  examples(preset, {
    'loadstone preset save testing': 'remember the present modes and branches',
    'loadstone preset use release': 'switch to those saved as "release"',
  });
}
