import type { Command } from 'commander';
import { LAUNCHER_NAMES, type Instance, type PreLaunch } from '../../../shared/instance';
import { describePlatform, formatPlatform } from '../../../shared/platform';
import { operations } from '../../operations/catalogue';
import { examples, gameFrom, withGameFlags, withJson, type GameFlags } from '../options';
import { styled, table, type Line, type Output } from '../output';
import { performOn } from '../perform';

/** JVM arguments are left out: people keep passwords in them, and paste this output into bug reports. */
function instanceJson({ name, launcher, gameDir, platform, loaderVersion, java, managedPack, sharedWith }: Instance) {
  return {
    name,
    launcher,
    gameDir,
    platform: platform ? formatPlatform(platform) : null,
    loaderVersion: loaderVersion ?? null,
    java: java ?? null,
    managedPack: managedPack ?? null,
    sharedWith: sharedWith ?? [],
  };
}

function instanceLines(instances: Instance[]): Line[] {
  if (instances.length === 0) return ['No instances were found. For a portable or moved launcher, add --root.'];
  return table([
    ['Name', 'Launcher', 'Game', 'Loader', 'Folder'].map((title) => styled('dim', title)),
    ...instances.map(({ name, launcher, platform, loaderVersion, gameDir }) => [
      styled('bold', name),
      LAUNCHER_NAMES[launcher],
      platform ? describePlatform(platform) : 'no mod loader',
      loaderVersion ?? '',
      gameDir,
    ]),
  ]);
}

function preLaunchLines(name: string, { switchable, on, stale, line, instructions, ownCommand }: PreLaunch): Line[] {
  if (!switchable) return [`To ask before ${name} starts, use this line:`, '', `  ${line}`, '', instructions];
  if (stale) return [`${name} starts a Loadstone at another path. "loadstone pre-launch on" repairs that.`];
  if (!on) return [`Loadstone does not run before ${name} starts.`];
  return [
    `Loadstone runs before ${name} starts.`,
    ...(ownCommand ? [`Your own command runs first: ${ownCommand}`] : []),
  ];
}

function addPreLaunch(program: Command, output: Output): void {
  const group = program.command('pre-launch').description('ask about updates before the game starts');
  examples(group, {
    'loadstone pre-launch on --game-dir instances/Survival': 'in Prism, PolyMC or MultiMC, with the launcher closed',
    'loadstone pre-launch status': 'for any other launcher, the line to paste',
  });
  const descriptions = {
    status: 'say whether Loadstone runs first, or give the line to paste',
    on: "make Loadstone the instance's pre-launch command, keeping your own",
    off: 'take Loadstone out again',
  };
  for (const [name, description] of Object.entries(descriptions)) {
    const command = group.command(name, { isDefault: name === 'status' }).description(description);
    withGameFlags(command).action(async (flags: GameFlags) => {
      const game = await gameFrom(flags);
      const status =
        name === 'status'
          ? await performOn(game, operations.readPreLaunch, {}, output)
          : await performOn(game, operations.setPreLaunch, { on: name === 'on' }, output);
      output.result(status, () => preLaunchLines(game.name, status));
      if (name !== 'status' || status.on || !status.switchable)
        for (const warning of status.warnings) output.note(warning);
      if (name === 'on') await (await import('../seek-consent')).seekConsent(output);
    });
  }
  group
    .command('run')
    .description('what the launcher calls: your own command, then "boot" if that succeeds')
    .argument('<command...>', 'your own command, after "--"')
    .action(async (words: string[]) => {
      const { BOOT, runOwnCommand } = await import('../../game/instances/launch-command');
      output.status = await runOwnCommand(words);
      if (output.status === 0) await program.parseAsync(BOOT, { from: 'user' });
    });
}

export function addLauncherCommands(program: Command, output: Output): void {
  const instances = withJson(program.command('instances'))
    .description("list your launchers' game folders")
    .option('--root <dir...>', "also look in a portable or moved launcher's folder")
    .action(async ({ root: roots }: { root?: string[] }) => {
      const { findInstances } = await import('../../game/instances/find-instances');
      const { instances, failures } = await findInstances({ roots });
      const { isFolder } = await import('../../system/files/probe');
      for (const root of roots ?? []) if (!isFolder(root)) output.warn(`There is no folder at ${root}.`);
      for (const { launcher, failure } of failures) output.failure(failure, LAUNCHER_NAMES[launcher]);
      output.result({ instances: instances.map(instanceJson), failures }, () => instanceLines(instances));
    });
  examples(instances, { 'loadstone instances --root ~/Games/MultiMC': 'include a launcher that was unpacked there' });
  addPreLaunch(program, output);
}
