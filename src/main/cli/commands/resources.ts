import type { Command } from 'commander';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';

export function addResourceCommands(program: Command, output: Output): void {
  const load = () => import('../resource-review');
  const group = program.command('resources').description('list and update resource packs and shader packs');
  withGameFlags(group.command('list', { isDefault: true }).description('list them, offline')).action(
    async (flags: GameFlags) => (await load()).listResources(await gameFrom(flags), output),
  );
  withGameFlags(group.command('update').description('show their updates with changelogs, and install them'))
    .argument('[pack...]', 'only these, by name or file, even if they were skipped')
    .option('-y, --yes', 'install without asking')
    .option('--dry-run', 'show the updates and change nothing')
    .action(async (words: string[], flags: GameFlags & { yes?: true; dryRun?: true }) =>
      (await load()).reviewResources(await gameFrom(flags), words, flags, output),
    );
  examples(group, { 'loadstone resources update': 'a pack that is switched on stays on' });
}
