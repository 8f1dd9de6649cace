import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'rolldown';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/cli.cjs');
const NOWHERE = 'http://127.0.0.1:1';

export const here = (name) => join(import.meta.dirname, name);

export const freshDir = (scratch) => mkdtempSync(join(scratch, 'run-'));

export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export async function buildKit(scratch) {
  const file = join(scratch, 'kit.cjs');
  const output = { file, format: 'cjs', codeSplitting: false };
  await build({
    input: here('kit.ts'),
    platform: 'node',
    resolve: { mainFields: ['module', 'main'] },
    output,
    logLevel: 'silent',
  });
  return { ...createRequire(import.meta.url)(file), file };
}

export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

/** Runs one Node process from start to exit. Gives its time, its peak memory and what it printed, as JSON. */
export async function runNode(args, env = {}, statuses = [0]) {
  const isolated = {
    ESSENTIAL_DOWNLOAD_URL: NOWHERE,
    LOADSTONE_MODRINTH_URL: NOWHERE,
    LOADSTONE_CURSEFORGE_URL: NOWHERE,
    LOADSTONE_GITHUB_URL: NOWHERE,
    NO_PROXY: '*',
    no_proxy: '*',
  };
  const started = performance.now();
  const child = spawn(process.execPath, ['--require', here('report-usage.cjs'), ...args], {
    // Extra certificates slow every start of Node, which would flatter each ratio against a bare one.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, ...isolated, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const outputs = Promise.all([1, 2, 3].map((fd) => text(child.stdio[fd])));
  const [status] = await once(child, 'exit');
  const ms = performance.now() - started;
  const [stdout, stderr, usage] = await outputs;
  if (!statuses.includes(status))
    throw new Error(`node ${args.join(' ')} exited with ${status}:\n${stderr}${stdout.slice(0, 2000)}`);
  return { ms, ...JSON.parse(usage), json: stdout === '' ? undefined : JSON.parse(stdout) };
}

export const loadstone = (args, gameDir, env, platform = 'fabric_1.20.1') =>
  runNode([CLI, ...args, '--game-dir', gameDir, '--platform', platform, '--json'], env);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The medians of each side. They take turns, so that a busy moment hits all alike; the first round only warms up. */
export async function race(runs, sides) {
  const samples = Object.fromEntries(Object.keys(sides).map((name) => [name, []]));
  for (let round = 0; round <= runs; round++) {
    for (const [name, run] of Object.entries(sides)) samples[name].push(await run());
  }
  const mediansOf = (all) =>
    Object.fromEntries(['ms', 'cpuMs', 'mb'].map((key) => [key, median(all.slice(1).map((it) => it[key]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, mediansOf(all)]));
}

export const describe = ({ ms, cpuMs, mb }) => `${ms.toFixed(0)} ms (CPU ${cpuMs.toFixed(0)} ms, ${mb.toFixed(0)} MB)`;
