// `npm start`: from a fresh clone to the open window. Arguments go to `loadstone`.
import { resolve } from 'node:path';
import { runtimeModule } from './setup/display.mjs';
import { installAndBuild } from './setup/packages.mjs';
import { node, run } from './setup/run.mjs';
import { ensureSystem } from './setup/system.mjs';

installAndBuild();

const args = process.argv.slice(2);
if (runtimeModule().hasDisplay()) {
  ensureSystem('electron');
} else if (args.length === 0) {
  // It runs in the terminal, and says why.
  args.push('demo');
}

const cli = resolve('dist/cli.cjs');
// npm has moved to the project's root, and a path among the arguments is meant from where it was typed.
process.chdir(process.env.INIT_CWD ?? '.');
process.exitCode = run(node(cli, ...args));
