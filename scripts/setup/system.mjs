import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, runOrExit } from './run.mjs';

const FOLDERS = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];

export const findProgram = (name) =>
  FOLDERS.flatMap((dir) => [join(dir, name), join(dir, `${name}.exe`)]).find((path) => existsSync(path));

const output = (program, ...args) =>
  spawnSync(findProgram(program) ?? program, args, { encoding: 'utf8' }).stdout ?? '';
const library = (name) => () => process.platform !== 'linux' || output('ldconfig', '-p').includes(name);
const program = (name) => () => findProgram(name) !== undefined;

/** For each need, its Debian packages and how to tell that one is there. */
const NEEDS = {
  electron: {
    'libgtk-3-0': library('libgtk-3.so.0'),
    libnss3: library('libnss3.so'),
    libasound2: library('libasound.so.2'),
    libgbm1: library('libgbm.so.1'),
  },
  display: { xvfb: program('xvfb-run'), xauth: program('xauth') },
  jdk: { 'default-jdk-headless': program('javac') },
  git: { git: program('git') },
  nginx: { 'nginx-light': program('nginx') },
  chromium: { chromium: program('chromium') },
  deb: { 'xdg-utils': program('xdg-open'), 'desktop-file-utils': program('desktop-file-validate') },
  wine: { wine: program('wine'), wine64: program('wineserver') },
};

/** Debian 13 and Ubuntu 24.04 renamed some libraries. */
const currentName = (name) => (output('apt-cache', 'show', `${name}t64`).includes('Package:') ? `${name}t64` : name);

/** Installs what is missing when run as root. Anyone else gets the line to run, and the script ends. */
export function ensureSystem(...needs) {
  const missing = needs.flatMap((need) => Object.entries(NEEDS[need]).flatMap(([name, has]) => (has() ? [] : [name])));
  if (missing.length === 0) return;
  if (!findProgram('apt-get')) {
    console.error(`Install your system's equivalent of these Debian packages, then try again: ${missing.join(' ')}`);
    process.exit(1);
  }
  if (process.getuid() !== 0) {
    console.error('Some system packages are missing. Run this, then try again:');
    console.error(`  sudo apt-get install ${missing.map(currentName).join(' ')}`);
    process.exit(1);
  }
  console.error(`Installing system packages: ${missing.join(' ')}`);
  // One unreachable source fails the update, while the packages may well come from another.
  run(['apt-get', 'update', '-qq']);
  runOrExit(['apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...missing.map(currentName)], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}
