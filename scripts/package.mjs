// `npm run package` makes this system's installers in release/. With --dir it makes only the unpacked folder.
import { readFileSync } from 'node:fs';
import { buildDeb, debArchitecture } from './packaging/deb.mjs';
import { buildDirectory, outputFolder } from './packaging/directory.mjs';
import { ensureElectron } from './setup/display.mjs';
import { installAndBuild } from './setup/packages.mjs';
import { node, runOrExit } from './setup/run.mjs';
import { findProgram } from './setup/system.mjs';
import { writeCodeCache } from './start-up.mjs';

installAndBuild();
const runtime = ensureElectron();
const args = process.argv.slice(2);

if (args.includes('--dir')) {
  console.log(await buildDirectory(runtime));
} else if (runtime.kind === 'stand-in') {
  console.error('A release needs the official Electron. For a test folder, run: npm run package -- --dir');
  process.exitCode = 1;
} else {
  writeCodeCache(runtime.executable);
  runOrExit(node('node_modules/electron-builder/cli.js', '--publish=never', ...args));
  if (process.platform === 'linux' && findProgram('dpkg-deb')) {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    console.log(buildDeb(outputFolder(), `release/Loadstone-${version}-linux-${debArchitecture()}.deb`, { version }));
  } else if (process.platform === 'linux') console.error('There is no dpkg-deb here, so the deb was left out.');
}
