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

/** Calls `body` with the variables that lead to that Windows. Temporary folders are then on its drive C. */
export function withWine(body) {
  ensureSystem('wine');
  const node = ensureWindowsNode();
  const prefix = mkdtempSync(join(tmpdir(), 'loadstone-wine-'));
  const env = {
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Wine would download Mono and Gecko for the first two, and add to this computer's menus with the third.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=',
    // Otherwise its Documents and Desktop are links to the real ones.
    HOME: prefix,
    XDG_CONFIG_HOME: prefix,
    LC_ALL: 'C.UTF-8',
    DISPLAY: undefined,
    WAYLAND_DISPLAY: undefined,
    LOADSTONE_WINDOWS_NODE: node,
  };
  const wine = (program, ...args) => spawnSync(program, args, { env: { ...process.env, ...env }, stdio: 'ignore' });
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
