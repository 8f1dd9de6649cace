// The check for every commit: types, the linter on what you changed, and the tests of the pure layers.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { installAndBuild } from './setup/packages.mjs';
import { node, runOrExit } from './setup/run.mjs';
import { finish, vitest } from './setup/suites.mjs';

const PURE = [
  'src/shared',
  'src/renderer',
  'src/main/rules/plan',
  'src/main/rules/verdict',
  'src/main/formats/metadata',
];

const git = (...args) => execFileSync('git', [...args, '-z'], { encoding: 'utf8' }).split('\0');
const changed = [...git('diff', '--name-only', 'HEAD'), ...git('ls-files', '--others', '--exclude-standard')].filter(
  (file) => /\.(tsx?|[cm]js)$/.test(file) && existsSync(file),
);

installAndBuild();
runOrExit(node('node_modules/typescript/bin/tsc', '-b', 'src/renderer'));
if (changed.length > 0) runOrExit(node('node_modules/eslint/bin/eslint.js', ...changed));
finish(vitest([...PURE, ...changed.filter((file) => /^src\/.*\.test\./.test(file))]));
