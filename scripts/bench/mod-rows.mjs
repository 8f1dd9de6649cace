import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { modFolder } from './folders.mjs';
import { ROOT, describe, freshDir, here, listen, loadstone, race, runNode, write } from './measure.mjs';

async function check({ scratch }, dir, count, { home = freshDir(scratch), platform } = {}) {
  const result = await loadstone(['check'], dir, { LOADSTONE_HOME: home }, platform);
  assert.equal(Object.keys(result.json.loads).length, count + count / 5 + 7);
  return result;
}

export async function checkRow(bench) {
  const [dir, forgeDir] = [modFolder(bench, 300), modFolder(bench, 300, 'forge')];
  const home = freshDir(bench.scratch);
  const xmcl = async (given) => {
    const result = await runNode([here('xmcl-scan.cjs'), join(dir, 'mods'), given]);
    assert.equal(new Set(result.json).size, 300);
    return result;
  };
  const { ours, paths, buffers, cached, forge } = await race(bench.runs, {
    ours: () => check(bench, dir, 300),
    paths: () => xmcl('paths'),
    buffers: () => xmcl('buffers'),
    cached: () => check(bench, dir, 300, { home }),
    forge: () => check(bench, forgeDir, 300, { platform: 'forge_1.20.1' }),
  });
  const job = 'uncached check, 300 jars:';
  return {
    results: [
      { job: `${job} times as fast as @xmcl/mod-parser given paths`, value: paths.ms / ours.ms, atLeast: 12 },
      { job: `${job} times as fast as @xmcl/mod-parser given buffers`, value: buffers.ms / ours.ms, atLeast: 12 },
      { job: `${job} peak MB`, value: ours.mb, atMost: 150 },
    ],
    details: [
      `check ${describe(ours)}; cached ${describe(cached)}; on Forge, with packages, ${describe(forge)}`,
      `@xmcl/mod-parser given paths ${describe(paths)}; given buffers ${describe(buffers)}`,
    ],
  };
}

export async function scaleRow(bench) {
  const [smallDir, largeDir] = [modFolder(bench, 300), modFolder(bench, 3000)];
  const { small, large } = await race(bench.runs, {
    small: () => check(bench, smallDir, 300),
    large: () => check(bench, largeDir, 3000),
  });
  return {
    results: [
      { job: '3,000 jars beside 300: time', value: large.ms / small.ms, atMost: 10 },
      { job: '3,000 jars beside 300: memory', value: large.mb / small.mb, atMost: 3 },
    ],
    details: [`3,000 jars ${describe(large)}; 300 jars ${describe(small)}`],
  };
}

export async function rehashRow(bench) {
  const dir = modFolder(bench, 300);
  // A file that has only just been written is never trusted to be unchanged.
  await sleep(2500);
  const server = await listen(bench.kit.createModrinthServer([]));
  try {
    const env = {
      LOADSTONE_HOME: freshDir(bench.scratch),
      LOADSTONE_MODRINTH_URL: server.url,
      BENCH_COUNT_HASHES: '1',
    };
    const first = await loadstone(['update', '--dry-run'], dir, env);
    const again = await loadstone(['update', '--dry-run'], dir, env);
    assert.ok(first.jarsHashed >= 300, `The first check should hash every jar, but ${first.jarsHashed} were counted.`);
    return {
      results: [{ job: 'a repeated update check: jars hashed', value: again.jarsHashed, atMost: 0 }],
      details: [`first ${describe(first)}, ${first.jarsHashed} hashed; again ${describe(again)} (one run each)`],
    };
  } finally {
    server.close();
  }
}

export async function resolveRow({ kit, scratch, runs }) {
  const cases = join(ROOT, '../shared/conformance/cases/large-folder.json');
  assert.ok(existsSync(cases), `This row needs ${cases}.`);
  const [item] = JSON.parse(readFileSync(cases, 'utf8'));
  const jarOf = ({ json, nested = [] }) =>
    kit.writeZip([['fabric.mod.json', JSON.stringify(json)], ...nested.map((inner) => [inner.file, jarOf(inner)])]);
  const dir = freshDir(scratch);
  for (const jar of item.jars) write(join(dir, 'mods', jar.file), jarOf(jar));
  const platform = { loader: 'fabric', minecraft: item.minecraft };
  const game = {
    dir,
    platform,
    loaderVersion: item.loader,
    java: Number(item.java),
    side: 'client',
    properties: {},
    env: {},
  };
  const { jars, setup } = await kit.readFolder(game);
  write(join(dir, 'input.json'), JSON.stringify({ jars, setup }));

  const { cold, bare, whole } = await race(runs * 3, {
    cold: async () => {
      const result = await runNode([here('cold-resolve.cjs'), kit.file, join(dir, 'input.json')]);
      assert.deepEqual(result.json.loads, item.loads);
      return { ...result, ms: result.json.ms };
    },
    bare: () => runNode(['--eval', '']),
    whole: () => loadstone(['check'], dir, { LOADSTONE_HOME: freshDir(scratch) }, `fabric_${item.minecraft}`),
  });
  return {
    results: [{ job: 'resolving 900 mods, cold, beside a bare Node start', value: cold.ms / bare.ms, atMost: 0.75 }],
    details: [
      `resolving ${cold.ms.toFixed(1)} ms; Node ${describe(bare)}; the whole uncached check ${describe(whole)}`,
    ],
  };
}
