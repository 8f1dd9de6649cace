// "Ask before the game starts": Loadstone as an instance's pre-launch command.
import { dirname, join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { LAUNCHER_NAMES, type Launcher, type PreLaunch } from '../../../shared/instance';
import { writeAtomically } from '../../system/files/atomic';
import { readIfThere } from '../../system/files/read';
import { selfCommand } from '../../system/runtime/self-command';
import { quoteForShell } from '../../system/runtime/shell-words';
import { describeComputer } from './computer';
import type { Game } from './game';
import { IniFile } from './ini';
import { dropRecord, isUntouched, readRecord, restore, setUndoably } from './ini-undo';
import { BOOT, chainedCommand, launchCommand, quoteCommand, runsLoadstone } from './launch-command';
import { guardedCommand, shellGuard, throughCmd, withoutGuard } from './pre-launch-guard';
import { rootOf } from '../launchers/prism';

const COMMAND = 'PreLaunchCommand';
const OVERRIDE = 'OverrideCommands';
/** The launchers still read these, where the present name is missing. */
const OLD_NAMES: Record<string, string> = {
  [COMMAND]: 'PreLaunchCmd',
  [OVERRIDE]: 'OverrideLaunchCmd',
  PostExitCommand: 'PostExitCmd',
};

const IN_PRISM = "Paste it under the instance's Settings > Custom commands > Pre-launch command.";
const NO_HOOK = 'This launcher cannot run a command first. Run the line yourself, or from a shortcut, before you play.';
const INSTRUCTIONS: Record<Launcher, string> = {
  prism: IN_PRISM,
  polymc: IN_PRISM,
  multimc: IN_PRISM,
  modrinth: "Paste it into the instance's settings, under Launch hooks > Pre-launch.",
  atlauncher: "Paste it under the instance's Settings > Commands > Pre-launch command, and enable commands there.",
  gdlauncher: "Paste it into the instance's settings, as the hook that runs before the launch.",
  curseforge: NO_HOOK,
  official: NO_HOOK,
};

interface Settings {
  path: string;
  own: IniFile;
  shared: IniFile | undefined;
}

function isFlatpak(game: Game, rootDir = ''): boolean {
  return [game.dir, rootDir].some((dir) => dir.includes('/.var/app/'));
}

/** Nothing where Loadstone cannot set the command itself. */
function openSettings(game: Game): Settings | 'flatpak' | undefined {
  const family = ['prism', 'polymc', 'multimc'].includes(game.instance?.launcher ?? '');
  const root = family ? rootOf(dirname(game.dir), describeComputer(game.env)) : undefined;
  if (isFlatpak(game, root?.dir)) return 'flatpak';
  const path = join(dirname(game.dir), 'instance.cfg');
  const bytes = family ? readIfThere(path) : undefined;
  return bytes && { path, own: new IniFile(bytes), shared: root?.settings };
}

const nameIn = (file: IniFile, key: string) => (file.get(key) === undefined && OLD_NAMES[key]) || key;
const valueIn = (file: IniFile | undefined, key: string) => file?.get(nameIn(file, key));
const overrides = ({ own }: Settings) => own.flag(nameIn(own, OVERRIDE));

/** The instance's own commands count only while it overrides the launcher's. One that it lacks is still the launcher's. */
function inForce(settings: Settings, key: string): string {
  return (overrides(settings) ? valueIn(settings.own, key) : undefined) ?? valueIn(settings.shared, key) ?? '';
}

function isOurs(settings: Settings, self: string[]): boolean {
  const line = inForce(settings, COMMAND);
  const written = readRecord(settings.own)?.keys.find(({ key }) => key === COMMAND)?.wrote;
  return line === written || withoutGuard(line) === launchCommand(self) || runsLoadstone(withoutGuard(line));
}

function ownCommandOf(settings: Settings, self: string[]): string | undefined {
  const line = inForce(settings, COMMAND);
  return isOurs(settings, self) ? chainedCommand(line) : line.trim() || undefined;
}

function commandsWith(settings: Settings, line: string): Record<string, string> {
  // A command that is nowhere stays unwritten, so that the instance follows if the launcher gets one.
  const isSet = (key: string) => valueIn(settings.own, key) !== undefined || inForce(settings, key) !== '';
  const others = overrides(settings) ? [] : ['WrapperCommand', 'PostExitCommand'].filter(isSet);
  const carried = others.map((key) => [key, inForce(settings, key)] as const);
  return { ...Object.fromEntries(carried), [OVERRIDE]: 'true', [COMMAND]: line };
}

const SWITCH_OFF_FIRST = 'Take this out before you move or remove Loadstone, or the game will not launch.';

function toPaste(game: Game, self: string[], inFlatpak: boolean): PreLaunch {
  const launcher = game.instance?.launcher;
  const instructions = launcher ? INSTRUCTIONS[launcher] : "Make it your launcher's pre-launch command.";
  const escape = inFlatpak && instructions !== NO_HOOK ? ['flatpak-spawn', '--host'] : [];
  // Only the Prism family has its own way of splitting. The others follow a shell's rules, and ATLauncher runs one.
  const quote = launcher && instructions !== IN_PRISM && process.platform !== 'win32' ? quoteForShell : quoteCommand;
  // A hook runs in the game folder, so its line holds no name to misread, and is still right for a copy of the instance.
  const dir = launcher && instructions !== NO_HOOK && !inFlatpak ? '.' : game.dir;
  const args = [...BOOT, '--game-dir', dir];
  const plain = quote([...escape, ...self, ...args]);
  const guarded =
    process.platform === 'win32'
      ? throughCmd(self, game.dir, quote(args))
      : quote([...escape, ...shellGuard(self), ...self, ...args]);
  // A launcher that we do not know may split the line in any way, so it gets the simplest.
  const line = (launcher && instructions !== NO_HOOK && guarded) || plain;
  const sandboxed =
    'A Flatpak cannot start programs outside its sandbox, and the game would not launch. First allow it, with ' +
    '"flatpak override --user --talk-name=org.freedesktop.Flatpak" and the id of the launcher. That lifts its sandbox.';
  const warnings = escape.length > 0 ? [sandboxed] : [];
  if (line === plain && instructions !== NO_HOOK) warnings.push(SWITCH_OFF_FIRST);
  return { switchable: false, on: false, stale: false, line, instructions, warnings };
}

export function preLaunchStatus(game: Game, self = selfCommand()): PreLaunch {
  const settings = openSettings(game);
  if (typeof settings !== 'object') return toPaste(game, self, settings === 'flatpak');
  const ownCommand = ownCommandOf(settings, self);
  const [on, line] = [isOurs(settings, self), guardedCommand(self, game.dir, ownCommand)];
  const current = inForce(settings, COMMAND);
  const launcher = LAUNCHER_NAMES[game.instance?.launcher ?? 'prism'];
  const warnings = [`Switch this while ${launcher} is closed: an open launcher writes its old settings back.`];
  if (on && withoutGuard(current) === current) {
    const cure = withoutGuard(line) === line ? '' : ' Switch it off and on once, and the game will start either way.';
    warnings.push(`Switch this off before you move or remove Loadstone, or the game will not launch.${cure}`);
  }
  const unquoted = (text: string) => text.replaceAll('"', '');
  const stale = on && !unquoted(withoutGuard(current)).startsWith(`${unquoted(self.join(' '))} `);
  return { switchable: true, on, stale, line, instructions: IN_PRISM, ownCommand, warnings };
}

/** Off gives back the file as it was, byte for byte, unless the commands were edited in between. */
export async function setPreLaunch(game: Game, on: boolean, self = selfCommand()): Promise<PreLaunch> {
  const status = preLaunchStatus(game, self);
  const settings = openSettings(game);
  if (typeof settings !== 'object') {
    throw new LoadstoneError('not-switchable', `Loadstone cannot set the pre-launch command of ${game.name} itself.`, {
      remedy: [`The line is: ${status.line}`, status.instructions, ...status.warnings].join('  '),
    });
  }
  const { own, path } = settings;
  const [record, current] = [readRecord(own), inForce(settings, COMMAND)];
  // An earlier Loadstone wrote its line with no guard. A line with flags of the user's own is left as it is.
  const lacksGuard = current !== status.line && current === launchCommand(self, status.ownCommand);
  if (on === status.on && !status.stale && !lacksGuard) return status;
  if (record && isUntouched(own, record)) restore(own, record);
  dropRecord(own);
  const restored = inForce(settings, COMMAND);
  // What is left of a line that was pasted or edited by hand: only Loadstone is taken out, and the rest stays.
  if (status.on && (restored === current || runsLoadstone(withoutGuard(restored)))) {
    for (const [key, value] of Object.entries(commandsWith(settings, status.ownCommand ?? ''))) own.set(key, value);
  }
  if (on) setUndoably(own, commandsWith(settings, status.line));
  await writeAtomically(path, own.toBytes());
  return preLaunchStatus(game, self);
}
