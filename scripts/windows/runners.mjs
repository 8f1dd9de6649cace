// The runners in ../shared/conformance, with the command line on Windows' Node.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runner } from '../setup/suites.mjs';

const CONFORMANCE = resolve('../shared/conformance');

/** Wine takes several times as long to start a command, so the two long ones run a sample. */
const RUNNERS = [
  { name: 'loader', cases: 'loader.json', every: 4 },
  { name: 'resolution', cases: 'fabric-resolution.json', every: 4 },
  { name: 'field' },
];

export function runRunners(env, temp, { everyCase }) {
  if (!existsSync(CONFORMANCE)) {
    console.error(`There is no ${CONFORMANCE}, so its recorded cases are left out.`);
    return [];
  }
  const command = [resolve('scripts/windows/in-wine'), env.LOADSTONE_WINDOWS_NODE, resolve('dist/cli.cjs')];
  return RUNNERS.map(({ name, cases, every }) => {
    const args = [];
    if (cases && !everyCase) {
      const all = JSON.parse(readFileSync(join(CONFORMANCE, 'cases', cases), 'utf8'));
      writeFileSync(join(temp, cases), JSON.stringify(all.filter((_, i) => i % every === 0)));
      args.push('--cases', join(temp, cases));
    }
    console.log(`${name}.mjs, ${args.length > 0 ? `one case in ${every}` : 'every case'}:`);
    return runner(join(CONFORMANCE, `${name}.mjs`), [...args, '--', ...command], env);
  });
}
