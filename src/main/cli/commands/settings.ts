import { InvalidArgumentError, type Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import { modeFromWord, type Mode, type SettingsChanges } from '../../../shared/settings';
import type { Game } from '../../game/instances/game';
import type { SettingsResult } from '../../operations/settings/change';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';
import { itemLine } from './history';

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
  const print = ({ entry, warnings }: SettingsResult) => {
    for (const warning of warnings) output.warn(warning);
    const items = entry?.items ?? [];
    output.result({ changed: items, warnings, change: entry?.id ?? null }, () =>
      entry ? [`${entry.title}.`, ...(items.length > 1 ? items.map(itemLine) : [])] : ['It is set that way already.'],
    );
  };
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
      const { changeSettings } = await import('../../operations/settings/change');
      print(await changeSettings(game, changes));
    });
  examples(set, {
    'loadstone set sodium --auto-update off': 'hold one mod where it is',
    'loadstone set --all --branch beta --dry-run': 'see what the betas would bring',
  });

  const preset = program
    .command('preset')
    .description('save the settings of all mods under a name, and switch between them');
  const operations = () => import('../../operations/settings/presets');
  withGameFlags(preset.command('list'))
    .description('list the presets')
    .action(async (flags: GameFlags) => {
      const presets = (await operations()).listPresets(await gameFrom(flags));
      output.result({ presets }, () => (presets.length > 0 ? presets : ['There are no presets yet.']));
    });
  withGameFlags(preset.command('save <name>'))
    .description('save the settings as they stand')
    .action(async (name: string, flags: GameFlags) =>
      print(await (await operations()).savePreset(await gameFrom(flags), name)),
    );
  withGameFlags(preset.command('use <name>'))
    .description('switch to a preset')
    .option('--dry-run', 'show the versions that this would bring, and their verdict, without writing')
    .action(async (name: string, flags: SetFlags) => {
      const [game, { applyPreset, presetChanges }] = await Promise.all([gameFrom(flags), operations()]);
      if (flags.dryRun) await preview(game, await presetChanges(game, name));
      else print(await applyPreset(game, name));
    });
  withGameFlags(preset.command('delete <name>'))
    .description('delete a preset')
    .action(async (name: string, flags: GameFlags) =>
      print(await (await operations()).deletePreset(await gameFrom(flags), name)),
    );
  examples(preset, {
    'loadstone preset save testing': 'remember the present modes and branches',
    'loadstone preset use release': 'switch to those saved as "release"',
  });

  const freeze = withGameFlags(program.command('freeze'))
    .description('set every mod to Off, for a release of a pack')
    .action(async (flags: GameFlags) => print(await (await operations()).freeze(await gameFrom(flags))));
  examples(freeze, { 'loadstone preset save testing && loadstone freeze': 'freeze, with a way back' });
}
