// A launcher aborts when its pre-launch command is missing. So the command is the system's shell, which starts
// Loadstone only while it is there. All of that is in the line itself, which leaves no script to go missing too.
import { win32 } from 'node:path';
import { BOOT, CHAIN, launchCommand, quoteCommand } from './launch-command';

const GONE = 'echo Loadstone was not found.';
const SHELL = '/bin/sh -c';
const CMD = 'cmd.exe /d /c';

/** Windows takes this out of a path before it looks at the disk. */
const DETOUR = '\\a b\\..';

const isFlag = (word: string) => word.startsWith('--');

/**
 * The words before Loadstone's own, for `sh`. The paths are its arguments, so nothing in them is read as a command.
 * With `chained`, the user's own command follows, and runs with or without Loadstone.
 */
export function shellGuard(self: string[], chained = false): string[] {
  const tests = self.flatMap((word, i) => (isFlag(word) ? [] : `test -${i === 0 ? 'x' : 'e'} "$${i + 1}" && `));
  const own = chained ? `; shift ${self.length + CHAIN.trim().split(' ').length}; exec "$@"` : '';
  return [...SHELL.split(' '), `${tests.join('')}exec "$@"; ${GONE}${own}`, 'loadstone'];
}

/** Launchers quote an argument only if it has a space, and outside quotes `cmd` acts on these characters. */
const keptQuoted = (path: string): string =>
  /[&^(),;=]/.test(path) && !path.includes(' ') ? path.replace(/\\[^\\]*$/, (name) => DETOUR + name) : path;

/** Whether `cmd` would read the paths and the user's own command as the launcher does. */
function passesThroughCmd(self: string[], gameDir: string, ownCommand = ''): boolean {
  // It cannot work in a network folder, and it replaces %NAME% even inside quotes.
  if (gameDir.startsWith('\\\\') || self.some((word) => /%[^%\\]*%/.test(word))) return false;
  // A launcher's variable may hold anything. Its Java is most often beside the instances, so their path stands for it.
  const java = win32.resolve(gameDir, '..', '..');
  return !/[&|<>^%()$]|"""/.test(ownCommand.replaceAll(/\$INST_JAVA\b/g, () => java));
}

/** `args` follow Loadstone's path as they are. Nothing where the line would change its meaning. */
export function throughCmd(self: string[], gameDir: string, args: string, ownCommand?: string): string | undefined {
  if (!passesThroughCmd(self, gameDir, ownCommand)) return undefined;
  const words = self.map((word) => (isFlag(word) ? word : quoteCommand([keptQuoted(word)])));
  const tests = words.flatMap((word) => (isFlag(word) ? [] : `if not exist ${word} ( ${ownCommand ?? GONE} ) else`));
  return [CMD, ...tests, ...words, args].join(' ');
}

/** The line for the Prism family, guarded wherever that is possible. */
export function guardedCommand(
  self: string[],
  gameDir: string,
  ownCommand?: string,
  platform = process.platform,
): string {
  if (platform !== 'win32') return launchCommand([...shellGuard(self, Boolean(ownCommand)), ...self], ownCommand);
  const args = ownCommand ? CHAIN.trimStart() + ownCommand : BOOT.join(' ');
  return throughCmd(self, gameDir, args, ownCommand) ?? launchCommand(self, ownCommand);
}

const GUARDS = [
  /^\/bin\/sh -c "test -x .*?; echo Loadstone was not found\..*?" loadstone /,
  /^cmd\.exe \/d \/c (if not exist ("[^"]*"|\S+) \( [^()]* \) else )+/,
];

/** The command that a guard starts, or the line itself where it has none. */
export function withoutGuard(line: string): string {
  const guard = GUARDS.find((it) => it.test(line));
  return guard ? line.replace(guard, '').replaceAll(DETOUR, '') : line;
}
