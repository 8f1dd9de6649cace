// A Windows to test on: Node for Windows, in a Wine prefix that lasts for one run.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runtimeModule } from '../setup/display.mjs';
import { runOrExit } from '../setup/run.mjs';
import { ensureSystem, findProgram } from '../setup/system.mjs';

const NODE_MAJOR = 20;

const SET_UP = [
  ['wineboot', '--init'],
  // Wine starts as a Windows that Node refuses, and takes up the change once it has shut down.
  ['wine', 'winecfg', '-v', 'win10'],
  ['wineserver', '--wait'],
  // Without a lasting server, each command would start Windows anew.
  ['wineserver', '--persistent=60'],
  ['wineboot'],
];

function ensureWindowsNode() {
  if (process.env.LOADSTONE_WINDOWS_NODE) return resolve(process.env.LOADSTONE_WINDOWS_NODE);
  const dir = join(runtimeModule().runtimeCache(), `node-${NODE_MAJOR}-win32-x64`);
  if (existsSync(join(dir, 'node.exe'))) return join(dir, 'node.exe');
  if (!findProgram('micromamba')) {
    console.error('Install micromamba, or set LOADSTONE_WINDOWS_NODE to a node.exe from nodejs.org. Then try again.');
    process.exit(1);
  }
  console.error('Installing Node for Windows.');
  rmSync(dir, { recursive: true, force: true });
  const source = ['--override-channels', '--channel=conda-forge', '--platform=win-64'];
  runOrExit(['micromamba', 'create', '--yes', '--quiet', `--prefix=${dir}`, ...source, `nodejs=${NODE_MAJOR}`]);
  return join(dir, 'node.exe');
}

/**
 * The words to put before a Wine command. Debian's Wine dies at its start when Linux happens to put its heap on the
 * page that Windows has at a fixed address. Some containers forbid switching that randomness off.
 */
function fixedAddresses() {
  if (spawnSync('setarch', ['-R', 'true']).status === 0) return ['setarch', '-R'];
  console.error('"setarch -R" does not work here, so Wine may now and then fail to "map the shared user data".');
  return [];
}

/** Calls `body` with the variables that lead to that Windows. Temporary folders are then on its drive C. */
export function withWine(body) {
  ensureSystem('wine');
  const node = ensureWindowsNode();
  const prefix = mkdtempSync(join(tmpdir(), 'loadstone-wine-'));
  const before = fixedAddresses();
  const env = {
    WINEPREFIX: prefix,
    // Quiet, except about the memory without which a program cannot start.
    WINEDEBUG: '-all,err+virtual',
    // Wine would download Mono and Gecko for the first two, and add to this computer's menus with the third.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
    // Otherwise its Documents and Desktop are links to the real ones.
    HOME: prefix,
    XDG_CONFIG_HOME: prefix,
    LC_ALL: 'C.UTF-8',
    DISPLAY: undefined,
    WAYLAND_DISPLAY: undefined,
    LOADSTONE_WINDOWS_NODE: node,
    LOADSTONE_BEFORE_WINE: before.join(' '),
  };
  const wine = (...command) => {
    const [program, ...args] = [...before, ...command];
    return spawnSync(program, args, { env: { ...process.env, ...env }, stdio: 'ignore' });
  };
  try {
    for (const command of SET_UP) {
      if (wine(...command).status !== 0) throw new Error(`Wine could not be set up: "${command.join(' ')}" failed.`);
    }
    const temp = join(prefix, 'drive_c', 'Temp');
    mkdirSync(temp);
    return body(env, temp);
  } finally {
    wine('wineserver', '--kill');
    wine('wineserver', '--wait');
    rmSync(prefix, { recursive: true, force: true, maxRetries: 3 });
  }
}
