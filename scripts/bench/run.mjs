// Usage: npm run bench -- [row...] [--runs N] [--inputs DIR]
// Whole-process medians, as ratios within one run. --inputs keeps the generated jars (3 GB in all) for the next run.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { deepRow, deepScaleRow, vetRow } from './code-rows.mjs';
import { diagnoseRow } from './crash-rows.mjs';
import { bootRow, downloadRow, installRow } from './loader-rows.mjs';
import { buildKit } from './measure.mjs';
import { checkRow, rehashRow, resolveRow, scaleRow } from './mod-rows.mjs';
import { askNowRow, changelogRow } from './update-rows.mjs';

async function promptRow({ runs }) {
  const { benchPrompt } = await import('./prompt.mjs');
  const { promptMs, emptyMs, tunedMs, ratio } = await benchPrompt({ runs: runs * 3 });
  return {
    results: [{ job: 'the prompt, until its changelog shows, beside an empty window', value: ratio, atMost: 1.15 }],
    details: [
      `prompt ${promptMs.toFixed(0)} ms; empty window ${emptyMs.toFixed(0)} ms`,
      `an empty window with no menu and no GPU, like the prompt's, ${tunedMs.toFixed(0)} ms`,
    ],
  };
}

const ROWS = {
  boot: bootRow,
  install: installRow,
  check: checkRow,
  scale: scaleRow,
  rehash: rehashRow,
  resolve: resolveRow,
  prompt: promptRow,
  download: downloadRow,
  deep: deepRow,
  vet: vetRow,
  'deep-scale': deepScaleRow,
  diagnose: diagnoseRow,
  changelog: changelogRow,
  'ask-now': askNowRow,
};

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '5' }, inputs: { type: 'string' } },
  allowPositionals: true,
});
const runs = Number(values.runs);
if (!positionals.every((name) => Object.hasOwn(ROWS, name)) || !Number.isInteger(runs) || runs < 1) {
  console.error(`Usage: npm run bench -- [${Object.keys(ROWS).join('|')}]... [--runs N] [--inputs DIR]`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
process.env.LOADSTONE_HOME = scratch;
const bench = { scratch, runs, inputs: resolve(values.inputs ?? scratch), kit: await buildKit(scratch) };
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}\n`);

for (const name of positionals.length > 0 ? positionals : Object.keys(ROWS)) {
  try {
    const { results, details } = await ROWS[name](bench);
    for (const { job, value, atLeast = -Infinity, atMost = Infinity } of results) {
      const isMet = value >= atLeast && value <= atMost;
      const target = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
      console.log(`${isMet ? 'met   ' : 'MISSED'} ${name.padEnd(8)} ${job}: ${Number(value.toFixed(2))} (${target})`);
      if (!isMet) process.exitCode = 1;
    }
    for (const line of details) console.log(`${' '.repeat(18)}${line}`);
  } catch (error) {
    console.log(`FAILED ${name.padEnd(8)} ${error.message}`);
    process.exitCode = 1;
  }
}
