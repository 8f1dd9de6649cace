import { Option, type Command } from 'commander';
import type { BootReport } from '../../../shared/boot';
import { codeOf, toFailure } from '../../../shared/errors';
import type { Answer } from '../../../shared/prompt';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';

/** ATLauncher does not read standard error, and a write to a full pipe, 4 KB on Windows, would hang the launch. */
const MOST_ERROR_BYTES = 2000;

interface BootFlags extends GameFlags {
  answer?: Answer;
  askNow?: boolean;
  everyMod?: boolean;
}

async function runBoot({ answer, askNow, everyMod, ...flags }: BootFlags, output: Output): Promise<BootReport> {
  try {
    const [game, { boot }] = await Promise.all([gameFrom(flags), import('../../operations/boot/boot')]);
    return await boot(
      game,
      {
        answer,
        askNow,
        everyMod,
        ask: async (request, follow) => (await import('../ask')).askUser(output)(request, follow),
        canAsk: async () => (await import('../ask')).canAskUser(),
      },
      output.task(),
    );
  } catch (error) {
    if (codeOf(error) === 'usage') throw error;
    // A launcher gives up on any status but 0, and our failure is no reason for the game not to try.
    return { components: [], updated: [], held: [], warnings: [], errors: [toFailure(error)] };
  }
}

export function addLoaderCommands(program: Command, output: Output): void {
  const boot = withGameFlags(program.command('boot'))
    .description('do before the game what the Essential Loader would, and ask about waiting updates')
    .addOption(new Option('--answer <answer>', 'answer every prompt').choices(['accept', 'decline', 'dismiss']))
    .option('--ask-now', 'ask on the run that finds an update, and about every mod on Ask me')
    .addOption(
      new Option('--every-mod', 'let --answer hold for mods with no setting of their own too').implies({
        askNow: true,
      }),
    )
    .action(async (flags: BootFlags) => {
      output.limitErrors(MOST_ERROR_BYTES);
      const [report, { bootLines, printBootTrouble }] = await Promise.all([
        runBoot(flags, output),
        import('../boot-report'),
      ]);
      printBootTrouble(report, output);
      output.result(report, () => bootLines(report));
    });
  examples(boot, {
    'loadstone boot --ask-now': "as a launcher's pre-launch command",
    'loadstone boot --ask-now --every-mod --answer accept': 'take every safe update, as on a server',
    'loadstone boot --answer accept -Dacme_lantern.branch=beta': 'take the beta of one mod without a question',
  });

  const demo = program
    .command('demo')
    .description('try a sample pack, with no Minecraft and no network')
    .option('--terminal', 'stay in the terminal even where a window could open')
    .option('--json', 'stay in the terminal, and print one JSON document')
    .action(async (flags: { terminal?: boolean; json?: boolean }) => {
      const { hasDisplay } = await import('../../system/runtime/runtime');
      if (!flags.terminal && !flags.json && hasDisplay()) {
        const { openWindow } = await import('../../system/runtime/open-window');
        return openWindow({ sample: true }, (message) => output.note(message));
      }
      if (!flags.terminal && !flags.json) output.note('There is no display, so the sample pack runs in the terminal.');
      await (await import('../tour')).runTour(output);
    });
  examples(demo, { 'loadstone demo --terminal': 'watch a pack being checked, updated and put back' });
}
