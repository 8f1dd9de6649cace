import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { toFailure } from '../../shared/errors';
import { addWindowCommands, withDefaultCommand } from './commands/window';
import { examples } from './options';
import { Output } from './output';
import { printable } from './printable';

type AddCommands = (program: Command, output: Output, args: string[]) => void | Promise<void>;

/** In the order of the help. */
const GROUPS = {
  mods: async () => (await import('./commands/mods')).addModCommands,
  updates: async () => (await import('./commands/updates')).addUpdateCommands,
  crashes: async () => (await import('./commands/crashes')).addCrashCommands,
  resources: async () => (await import('./commands/resources')).addResourceCommands,
  settings: async () => (await import('./commands/settings')).addSettingsCommands,
  loader: async () => (await import('./commands/loader')).addLoaderCommands,
  launchers: async () => (await import('./commands/launchers')).addLauncherCommands,
  pack: async () => (await import('./commands/pack')).addPackCommands,
  window: () => Promise.resolve(addWindowCommands),
  declared: async () => (await import('./declared-commands')).addDeclaredCommands,
} satisfies Record<string, () => Promise<AddCommands>>;

/** Launchers and scripts wait for these, so they are set up without the other commands. */
const HURRIED = new Map<string | undefined, keyof typeof GROUPS>([
  ['boot', 'loader'],
  ['check', 'mods'],
  ['add', 'updates'],
  ['update', 'updates'],
  ['diagnose', 'crashes'],
]);

async function createProgram(output: Output, args: string[]): Promise<Command> {
  const program = new Command('loadstone')
    .description('See what a Minecraft mod update changes and whether the game will still start, before you accept.')
    .version(version)
    .enablePositionalOptions()
    .helpCommand(true)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text, { lines: true })) })
    .showHelpAfterError('Add --help to see how it is used.');
  examples(program, {
    loadstone: 'open the window',
    'loadstone demo': 'try a sample pack, with no Minecraft and no network',
    'loadstone check --game-dir ~/.minecraft': 'will the game launch?',
    'loadstone update --dry-run': 'see what an update would change',
    'loadstone undo': 'go back',
  });
  // A command file imports its operations inside the action, so that start-up loads only what runs.
  const only = HURRIED.get(args[0]);
  for (const load of only ? [GROUPS[only]] : Object.values(GROUPS)) await (await load())(program, output, args);
  return program;
}

/** Runs one command line and gives its exit status. */
export async function run(args: string[]): Promise<number> {
  // What follows `--` is another program's command line.
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const output = new Output(own.includes('--json'));
  if (output.json && own.length === 2 && own.some((flag) => flag === '--version' || flag === '-V')) {
    output.result({ version }, () => []);
    return 0;
  }
  try {
    await (await createProgram(output, own)).parseAsync(withDefaultCommand(args), { from: 'user' });
    return output.status;
  } catch (error) {
    if (error instanceof CommanderError) {
      if (error.exitCode === 0) return 0;
      // Commander has explained itself already.
      output.result({ error: { code: 'usage', message: error.message.replace(/^error: /, '') } }, () => []);
      return 2;
    }
    const failure = toFailure(error);
    output.failure(failure);
    output.result({ error: failure }, () => []);
    return failure.code === 'usage' ? 2 : 1;
  }
}
