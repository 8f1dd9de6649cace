import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { node, runOrExit } from './run.mjs';

const packagesIn = (lockfile) => (existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {});

function upToDate() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  // The build tools load ES modules with `require`, which came to these two lines and never to 21.
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  console.error(`Building Loadstone needs Node 20.19, or 22.12 or newer, and this is ${process.version}.`);
  process.exit(1);
}

/** Installs what the lockfile names, unless it is there, and builds those parts, or everything. */
export function installAndBuild(...parts) {
  checkNode();
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  const linked = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
  if (!linked && !upToDate()) {
    console.error('Installing npm packages.');
    // An outer `npm install --global` or `npm pack --dry-run` hands its flags down through the environment.
    const here = ['--global=false', '--location=project', '--prefix=.', '--dry-run=false', '--include=dev'];
    runOrExit([
      'npm',
      'ci',
      ...here,
      '--ignore-scripts',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ]);
  }
  runOrExit(node('scripts/build.mjs', ...parts));
}
