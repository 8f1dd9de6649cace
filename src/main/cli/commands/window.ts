import type { Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import { examples, gameFrom } from '../options';
import type { Output } from '../output';

export function addWindowCommands(program: Command, output: Output): void {
  const say = (message: string) => output.note(message);

  const open = program
    .command('open')
    .description('open the window (the default)')
    .option('--game-dir <dir>', 'the game folder to show')
    .option('--platform <loader_minecraft>', 'like fabric_1.20.1 (default: detected)')
    .action(async (flags: { gameDir?: string; platform?: string }) => {
      // A wrong folder or platform is reported here, where it was typed.
      if (flags.gameDir !== undefined || flags.platform !== undefined) await gameFrom(flags);
      const { openWindow } = await import('../../system/runtime/open-window');
      await openWindow(flags, say);
    });
  examples(open, { 'loadstone --game-dir ~/packs/skyblock': 'open the window on one folder' });

  const prompt = program
    .command('prompt')
    .description('show the update prompt for a Java loader')
    .requiredOption('--stdio', 'read the request from standard input, and answer with one byte')
    .action(async () => {
      if (process.stdin.isTTY) {
        throw new LoadstoneError('usage', 'This command reads a binary request from a loader, not from a keyboard.', {
          remedy: 'To be asked about updates, run "loadstone boot --ask-now".',
        });
      }
      const { runStdioPrompt } = await import('../../operations/prompt/stdio-prompt');
      await runStdioPrompt(say);
    });
  examples(prompt, {
    "printf '\\0\\6Sodium\\0\\7Faster!\\0' | loadstone prompt --stdio | od -An -tu1":
      'prints 1 for Update, 2 for Skip this version, 0 for no answer',
  });
}

/**
 * Puts `open` before a command line that names no command. Commander's own default command would also take a
 * mistyped one, and open a window in place of a suggestion.
 */
export function withDefaultCommand(args: string[]): string[] {
  let start = 0;
  while (/^--(game-dir|platform)(=|$)/.test(args[start] ?? '')) start += args[start]?.includes('=') ? 1 : 2;
  const [flags, rest] = [args.slice(0, start), args.slice(start)];
  if (flags.length === 0) return rest.length === 0 ? ['open'] : rest;
  if (!/^\w/.test(rest[0] ?? '')) return ['open', ...args];
  // As with Git, people put the folder before the command.
  const end = rest.includes('--') ? rest.indexOf('--') : rest.length;
  return [...rest.slice(0, end), ...flags, ...rest.slice(end)];
}
