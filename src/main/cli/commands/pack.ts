import { Option, type Command } from 'commander';
import type { ChangeItem } from '../../../shared/history';
import { PACK_FORMATS, type ExportOptions, type InstallOptions, type InstallResult } from '../../../shared/pack';
import { conflictOutcome, otherWarnings } from '../../../shared/pack-conflicts';
import { countOf } from '../../../shared/wording';
import { operations } from '../../operations/catalogue';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import { styled, table, type Line, type Output } from '../output';
import { performOn } from '../perform';
import { addContainerCommands } from './pack-container';
import { addPublishCommand, addServeCommand } from './pack-publish';

type ExportFlags = GameFlags & Omit<ExportOptions, 'out' | 'version'> & { packVersion?: string };

function addExport(pack: Command, output: Output): void {
  const command = withGameFlags(pack.command('export'))
    .description("write a game folder's mods and their settings as a pack")
    .argument('<out>', 'a file for mrpack and curseforge, or a folder for the other formats')
    .addOption(new Option('--format <format>', 'the kind of pack').choices(Object.keys(PACK_FORMATS)).default('mrpack'))
    .option('--name <name>', "the pack's name (default: the instance's)")
    .option('--pack-version <version>', "the pack's version (default: 1.0.0)")
    .option(
      '--include <path>',
      'another file or folder of the game folder, like config; repeatable',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option('--embed', 'put every jar into the pack, and ask Modrinth about none')
    .action(async (out: string, flags: ExportFlags) => {
      const { modrinthNotice, markModrinthNoticeSeen } = await import('../../sources/preferences');
      const { format, name, packVersion: version, include, embed } = flags;
      const game = await gameFrom(flags);
      const notice = embed || format === 'curseforge' ? undefined : modrinthNotice();
      if (notice) output.note(notice);
      if (notice) await markModrinthNoticeSeen();
      const result = await performOn(
        game,
        operations.exportPack,
        { format, out, name, version, include, embed },
        output,
      );
      for (const warning of result.warnings) output.warn(warning);
      const { linked, embedded, files } = result;
      output.result(result, () => [
        `Wrote ${result.out}: ${countOf(linked.length, 'mod')} linked, ${embedded.length} embedded, ${countOf(files.length, 'other file')}.`,
      ]);
    });
  examples(command, {
    'loadstone pack export skyline.mrpack --pack-version 2.0.0 --include config': 'for the Modrinth App and Prism',
    'loadstone pack export skyline.zip --format curseforge': 'for the CurseForge app',
    'loadstone pack export ../skyline --format packwiz': 'a folder to keep in Git',
  });
}

function installLines(result: InstallResult, dir: string, dryRun = false): Line[] {
  const { added, replaced, removed, skipped, verdict } = result;
  const name = [result.name, result.version].filter(Boolean).join(' ');
  const row = ({ action, name, from, to }: ChangeItem) => [
    styled('dim', action),
    name,
    [from, to].filter(Boolean).join(' → '),
  ];
  const counts = `${countOf(added.length, 'file')} added, ${replaced.length} replaced, ${removed.length} removed`;
  const outcome = dryRun
    ? `${name} would leave ${counts} in ${dir}.`
    : `Installed ${name} in ${dir}: ${counts}. "loadstone undo" takes it back.`;
  const errors = [...verdict.added, ...verdict.remaining].filter(({ severity }) => severity === 'error');
  return [
    ...table(result.mods.map(row)),
    ...skipped.map((path) => styled('dim', `Left out: ${path}`)),
    added.length + replaced.length + removed.length === 0 ? `The folder already has ${name}.` : outcome,
    ...(result.conflicts.length > 0
      ? [styled('yellow', `${countOf(result.conflicts.length, 'conflict')} with your changes:`)]
      : []),
    ...result.conflicts.map((conflict) => `  ${conflict.path}: ${conflictOutcome(conflict)}`),
    verdict.launches ? styled('green', 'The game will launch.') : styled('red', 'The game will not launch:'),
    ...errors.map(({ message }) => `  ${message}`),
  ];
}

function addInstall(pack: Command, output: Output): void {
  const command = withGameFlags(pack.command('install'))
    .description('install a pack into a game folder, as one change that can be undone')
    .argument('<pack>', 'a .mrpack, CurseForge zip, pack.toml or minepkg.toml: a file, its folder or a URL')
    .option('--optional', 'also install the files that the pack leaves off by default')
    .option('--prune', 'remove the mods that are not in the pack')
    .option('--dry-run', 'download and verify, but change nothing')
    .option('--force', 'install a pack that is for another loader or Minecraft version')
    .option('--reset', "take the pack's files also where you changed, removed or disabled them")
    .option('--zip-encoding <name>', 'the encoding of file names in a zip that does not state it, like gbk or cp866')
    .action(async (source: string, flags: GameFlags & Omit<InstallOptions, 'source'>) => {
      const { optional, prune, dryRun, force, reset, zipEncoding } = flags;
      const { openGame } = await import('../../game/instances/open-game');
      const game = await openGame({ ...flags, properties: flags.D, mayBeNew: true });
      const result = await performOn(
        game,
        operations.installPack,
        { source, optional, prune, dryRun, force, reset, zipEncoding },
        output,
      );
      for (const warning of otherWarnings(result)) output.warn(warning);
      output.result(result, () => installLines(result, game.dir, dryRun));
    });
  examples(command, {
    'loadstone pack install skyline.mrpack --game-dir skyline': 'into a new folder',
    'loadstone pack install https://example.org/pack.toml --prune --dry-run': 'see what the new release changes',
  });
}

function addDiff(pack: Command, output: Output): void {
  const command = withGameFlags(pack.command('diff'))
    .description('write release notes in Markdown from two folders or history points')
    .argument('<from>', 'a game folder, or @N for just after change N of the history')
    .argument('[to]', 'the same (default: the game folder now)')
    .action(async (from: string, to: string | undefined, flags: GameFlags) => {
      // Two folders need no third one.
      const gameDir = flags.gameDir ?? ([from, to].some((point) => point?.startsWith('@')) ? undefined : to);
      const diff = await performOn(await gameFrom({ ...flags, gameDir }), operations.diffPack, { from, to }, output);
      output.result(diff, () => diff.markdown.trimEnd().split('\n'));
    });
  examples(command, {
    'loadstone pack diff skyline-1.0 skyline-2.0 > notes.md': 'between two folders',
    'loadstone pack diff @7': 'since change 7',
  });
}

export function addPackCommands(program: Command, output: Output): void {
  const pack = program.command('pack').description("modpack authors' tools: export, install, diff, container, publish");
  for (const add of [addExport, addInstall, addDiff, addContainerCommands, addPublishCommand]) add(pack, output);
  addServeCommand(program, output);
}
