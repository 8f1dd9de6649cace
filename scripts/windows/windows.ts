// The checks run in this computer's Node, and start programs on Windows: this one, or the one that Wine provides.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { isInside } from '../../src/main/system/files/paths';
import { CLI } from '../../src/main/testing/cli';
import { scratchDir } from '../../src/main/testing/scratch';

export const NATIVE = process.platform === 'win32';
const DRIVE_C = NATIVE ? '' : join(process.env.WINEPREFIX, 'drive_c');

export const NODE = NATIVE ? process.execPath : process.env.LOADSTONE_WINDOWS_NODE;

/** A path as Windows writes it. Under Wine, scratch folders are on drive C and the checkout is on Z. */
export function onWindows(path) {
  if (NATIVE) return path;
  return (isInside(DRIVE_C, path) ? `C:/${relative(DRIVE_C, path)}` : `Z:${path}`).replaceAll('/', '\\');
}

/** Gives `{ status, stdout, stderr }`. An argument is quoted only if it has a space, as the launchers do it. */
export function start([program, ...args], { cwd = undefined, env = {} } = {}) {
  const [file, ...words] = NATIVE ? [program, ...args] : [resolve('scripts/windows/in-wine'), program, ...args];
  const home = { LOADSTONE_HOME: onWindows(process.env.LOADSTONE_HOME) };
  return new Promise((done) => {
    execFile(file, words, { cwd, env: { ...process.env, ...home, ...env } }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Runs the command line with `--json`, and gives its report with `status`. */
export async function loadstone(args, options = {}) {
  const { status, stdout, stderr } = await start([NODE, onWindows(CLI), ...args, '--json'], options);
  expect(stdout, `exit status ${status}\n${stderr}`).toMatch(/^\{/);
  return { ...JSON.parse(stdout), status };
}

/** Runs a command on a Fabric game. */
export const inGame = (dir, ...args) => loadstone([...args, '--game-dir', onWindows(dir), '--platform=fabric_1.20.1']);

/** An empty %USERPROFILE% with its %APPDATA%. Wine sets both itself, so there only one check at a time may use them. */
export function userProfile() {
  const home = NATIVE ? scratchDir() : join(DRIVE_C, 'users', userInfo().username);
  const appData = join(home, 'AppData', 'Roaming');
  mkdirSync(appData, { recursive: true });
  onTestFinished(() => rmSync(appData, { recursive: true, force: true }));
  return { home, appData, env: { USERPROFILE: onWindows(home), APPDATA: onWindows(appData) } };
}

const HOLDER = `const fs = require('fs');
if (process.env.EXCLUSIVE) fs.openSync(process.env.HELD, 0x10000000);
fs.writeFileSync('holding', '');
setInterval(() => fs.existsSync('holding') || process.exit(), 50);`;

/**
 * Keeps a file open in another process, and gives the function that closes it. Like Java with a jar, that process
 * lets others read the file, and not rename or delete it. With `exclusive`, like a backup, it lets them do nothing.
 */
export async function hold(path, { exclusive = false } = {}) {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'holder.cjs'), HOLDER);
  const holder = [onWindows(NODE), 'holder.cjs'];
  // Node opens a file for sharing everything or nothing. What cmd opens as a program's input is shared for reading.
  const command = exclusive ? holder : ['cmd.exe', '/d', '/c', 'call', ...holder, '<', onWindows(path)];
  const ended = start(command, { cwd, env: { HELD: onWindows(path), EXCLUSIVE: exclusive ? '1' : '' } });
  const release = () => (rmSync(join(cwd, 'holding'), { force: true }), ended);
  onTestFinished(release);
  let early;
  void ended.then((result) => (early = result));
  await expect.poll(() => early ?? existsSync(join(cwd, 'holding')), { timeout: 30_000 }).toBeTruthy();
  expect(early).toBeUndefined();
  return release;
}
