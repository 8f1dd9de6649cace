// BENCH_CODE_PACK names a real Forge 1.19.2 server folder to measure in place of the made-up one, and BENCH_CODE_UPDATE
// a newer jar of one of its mods.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { codePack } from './code-pack.mjs';
import { CLI, describe, freshDir, race, runNode } from './measure.mjs';

/** A real pack may well have errors, and a held update is no failure here. */
function run(args, dir, home) {
  const game = ['--game-dir', dir, '--platform', 'forge_1.19.2', '--side', 'server', '--json'];
  const nowhere = 'http://127.0.0.1:1';
  const offline = { HTTPS_PROXY: nowhere, HTTP_PROXY: nowhere, NO_PROXY: '127.0.0.1', no_proxy: '127.0.0.1' };
  return runNode([CLI, ...args, ...game], { LOADSTONE_HOME: home, ...offline }, [0, 1]);
}

async function deep(dir, home) {
  const result = await run(['check', '--deep'], dir, home);
  assert.ok(result.json.code.classes > 1000);
  return result;
}

async function jdeps(dir) {
  const jars = readdirSync(join(dir, 'mods')).filter((name) => name.endsWith('.jar'));
  const started = performance.now();
  const child = spawn('jdeps', ['--multi-release', '17', '--missing-deps', ...jars], {
    cwd: join(dir, 'mods'),
    stdio: 'ignore',
  });
  const [status] = await once(child, 'exit');
  assert.equal(status, 0, 'jdeps failed.');
  return { ms: performance.now() - started };
}

/** Leaves the indexes, as after a change to one jar. */
function forgetResult(home) {
  const cache = join(home, 'cache', 'code');
  const results = readdirSync(cache, { recursive: true }).filter((name) => name.includes('result-'));
  assert.equal(results.length, 1);
  rmSync(join(cache, results[0]));
  return home;
}

export async function deepRow(bench) {
  const dir = process.env.BENCH_CODE_PACK ?? codePack(bench).dir;
  const home = freshDir(bench.scratch);
  const { theirs, uncached, cached, indexed } = await race(bench.runs, {
    theirs: () => jdeps(dir),
    uncached: () => deep(dir, freshDir(bench.scratch)),
    cached: () => deep(dir, home),
    indexed: () => deep(dir, forgetResult(home)),
  });
  return {
    results: [
      { job: 'check --deep, uncached: times as fast as jdeps', value: theirs.ms / uncached.ms, atLeast: 3 },
      { job: 'check --deep, uncached: peak MB', value: uncached.mb, atMost: 350 },
      { job: 'check --deep, cached: times as fast as jdeps', value: theirs.ms / cached.ms, atLeast: 12 },
    ],
    details: [
      `uncached ${describe(uncached)}; cached ${describe(cached)}; jdeps ${theirs.ms.toFixed(0)} ms`,
      `with the indexes cached but not the result, as after a change to one jar, ${describe(indexed)}`,
    ],
  };
}

export async function vetRow(bench) {
  const { BENCH_CODE_PACK: real, BENCH_CODE_UPDATE: update } = process.env;
  const { dir, harmless, breaking } = real && update ? { dir: real, harmless: update } : codePack(bench);
  const home = freshDir(bench.scratch);
  const add = async (jar, outcome) => {
    const result = await run(['add', jar, '--dry-run'], dir, home);
    assert.equal(result.json[outcome].length, 1);
    return result;
  };
  const { check, vetted, held } = await race(bench.runs, {
    check: () => run(['check'], dir, home),
    vetted: () => add(harmless, 'updated'),
    ...(breaking && { held: () => add(breaking, 'held') }),
  });
  return {
    results: [{ job: 'vetting one update, cached, beside a cached check', value: vetted.ms / check.ms, atMost: 2 }],
    details: [
      `add --dry-run ${describe(vetted)}; check ${describe(check)}`,
      ...(held ? [`an update that breaks a quarter of the pack ${describe(held)}`] : []),
    ],
  };
}

export async function deepScaleRow(bench) {
  const sides = [0.1, 1].map((share) => codePack(bench, share).dir);
  const classes = [];
  const side = (place) => async () => {
    const result = await deep(sides[place], freshDir(bench.scratch));
    classes[place] = result.json.code.classes;
    return result;
  };
  const { small, large } = await race(bench.runs, { small: side(0), large: side(1) });
  const growth = Number((classes[1] / classes[0]).toFixed(1));
  return {
    results: [
      { job: `check --deep, ${growth} times the classes: time`, value: large.ms / small.ms, atMost: growth },
      { job: `check --deep, ${growth} times the classes: memory`, value: large.mb / small.mb, atMost: growth },
    ],
    details: [`${classes[1]} classes ${describe(large)}; ${classes[0]} classes ${describe(small)}`],
  };
}
