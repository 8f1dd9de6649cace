import { Option, type Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import type { ContainerReport, PinReport, PinSource } from '../../../shared/pack';
import { operations } from '../../operations/catalogue';
import { examples, withJson } from '../options';
import { styled, table, type Output } from '../output';
import { perform } from '../perform';

interface PinFlags {
  branch?: string;
  pin?: string;
  pinVersion?: string;
  stage2?: string;
  stage2Version?: string;
}

const PLATFORM = [
  '--platform <loader_minecraft>',
  'check that its loader runs there (default: where the pinned jar runs)',
] as const;

function withPinFlags(command: Command): Command {
  return withJson(command)
    .option('--branch <name>', 'the branch that players follow unless they choose another')
    .option('--pin <jar>', 'embed this release of the mod')
    .option('--pin-version <version>', "its version on the update server (default: the jar's own)")
    .option('--stage2 <jar>', "embed this release of the loader's stage 2")
    .option('--stage2-version <version>', "its version (default: the jar's own)");
}

function pinsOf({ branch, pin, pinVersion, stage2, stage2Version }: PinFlags) {
  const source = (flag: string, jar?: string, version?: string): PinSource | undefined => {
    if (jar === undefined && version !== undefined) throw new LoadstoneError('usage', `${flag}-version needs ${flag}.`);
    return jar === undefined ? undefined : { jar, version };
  };
  return { branch, pin: source('--pin', pin, pinVersion), stage2: source('--stage2', stage2, stage2Version) };
}

function print(output: Output, report: ContainerReport): void {
  const pinned = (pin?: PinReport) =>
    pin ? `${pin.version ?? 'no version'}, MD5 ${pin.md5 ?? 'missing'}` : 'not pinned';
  const facts = {
    Mod: report.slug ? `${report.displayName ?? ''} (${report.slug})` : 'none',
    Branch: report.branch ?? 'none',
    Release: pinned(report.pin),
    'Stage 2': pinned(report.stage2),
  };
  output.status = report.valid ? 0 : 1;
  output.result(report, () => [
    styled('bold', report.file),
    ...table(Object.entries(facts).map(([name, value]) => [styled('dim', name), value])),
    ...report.problems.map(({ severity, message }) => [
      severity === 'error' ? styled('red', 'Error: ') : styled('yellow', 'Warning: '),
      message,
    ]),
    report.valid ? styled('green', 'The container is valid.') : styled('red', 'The container is not valid.'),
  ]);
}

export function addContainerCommands(pack: Command, output: Output): void {
  const group = pack.command('container').description('build, re-pin and verify container mods');
  examples(group, {
    'loadstone pack container build acme:lantern --stage0 loader.jar --out lantern.jar': 'a thin container',
    'loadstone pack container repin lantern.jar --pin lantern-1.1.0.jar': 'pin it, or move its pin',
    'loadstone pack container verify lantern.jar': 'exits with 1 if the game would trip over it',
  });

  withPinFlags(group.command('build'))
    .description('make a thin container or, with --pin, a pinned one')
    .argument('<slug>', 'the mod to load, as publisher:mod')
    .requiredOption('--stage0 <jar>', "your copy of the Essential Loader's stage 0, or a mod that carries it")
    .requiredOption('--out <jar>', 'the container to write')
    .option('--name <name>', 'the name that players see')
    .option(...PLATFORM)
    .action(
      async (slug: string, flags: PinFlags & { stage0: string; out: string; name?: string; platform?: string }) => {
        const { stage0, out, name: displayName, platform } = flags;
        print(
          output,
          await perform(
            operations.buildContainer,
            { slug, stage0, out, displayName, platform, ...pinsOf(flags) },
            output,
          ),
        );
        if (slug !== 'essential:essential') output.note('The loader also installs Essential itself for every player.');
      },
    );

  withPinFlags(group.command('repin'))
    .description("change a container's pins or branch")
    .argument('<container>')
    .option('--out <jar>', 'where to write it (default: in place)')
    .addOption(new Option('--unpin', 'remove the embedded release').conflicts('pin'))
    .addOption(new Option('--unpin-stage2', 'remove the embedded stage 2').conflicts('stage2'))
    .action(async (container: string, flags: PinFlags & { out?: string; unpin?: true; unpinStage2?: true }) => {
      const { branch, pin, stage2 } = pinsOf(flags);
      const changes = { branch, pin: flags.unpin ? null : pin, stage2: flags.unpinStage2 ? null : stage2 };
      if (Object.values(changes).every((change) => change === undefined)) {
        throw new LoadstoneError('usage', 'There is nothing to change.', {
          remedy: 'Pass --pin, --stage2 or --branch.',
        });
      }
      print(output, await perform(operations.repinContainer, { container, out: flags.out, ...changes }, output));
    });

  withJson(group.command('verify'))
    .description('check a container as the game would read it')
    .argument('<container>')
    .option(...PLATFORM)
    .action(async (container: string, { platform }: { platform?: string }) => {
      print(output, await perform(operations.verifyContainer, { path: container, platform }, output));
    });
}
