// What a player waits for: the first changelog while updates download, and a start with nothing to update.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureElectron, onDisplay } from '../setup/display.mjs';
import { modFolder } from './folders.mjs';
import { CLI, describe, freshDir, here, listen, loadstone, race, runNode, write } from './measure.mjs';

const ROUND_TRIP_MS = 50;
/** 5 Mbit/s. 47 updates of this size take 26 seconds. */
const [BYTES_PER_SECOND, UPDATES, UPDATE_BYTES] = [625_000, 47, 345_000];
const CHANGELOG = 'Lanterns sway in the wind';

function agreedHome(scratch) {
  const home = freshDir(scratch);
  write(join(home, 'sources.json'), '{"version": 1, "modrinthNoticeSeen": true}');
  return home;
}

/** A Modrinth that knows every jar in the folder, and has a newer version of the first `updates`. */
function modrinthFor({ kit }, dir, updates, line) {
  const projects = readdirSync(join(dir, 'mods')).map((file, i) => {
    const [slug] = file.split('-');
    const installed = { version: '1.4.2', jar: readFileSync(join(dir, 'mods', file)) };
    if (i >= updates) return { slug, releases: [installed] };
    const metadata = JSON.stringify({ schemaVersion: 1, id: slug, name: `The ${slug}`, version: '1.5.0' });
    const jar = kit.writeZip([
      ['fabric.mod.json', metadata],
      ['sounds.bin', randomBytes(UPDATE_BYTES)],
    ]);
    return { slug, releases: [installed, { version: '1.5.0', jar, changelog: CHANGELOG }] };
  });
  return kit.behindSlowLine(kit.createModrinthServer(projects), { latencyMs: ROUND_TRIP_MS, ...line });
}

/** From the start of a program until it has printed the changelog, and until it has printed `end`. */
async function timeOutput([program, ...args], env, end) {
  const started = performance.now();
  const child = spawn(program, args, {
    env: { ...process.env, NO_PROXY: '*', no_proxy: '*', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const times = {};
  let printed = '';
  child.stdout.on('data', (chunk) => {
    printed += chunk;
    if (printed.includes(CHANGELOG)) times.first ??= performance.now() - started;
    if (printed.includes(end)) times.last ??= performance.now() - started;
  });
  await once(child, 'close');
  assert.ok(times.first && times.last, `It never got that far:\n${printed.slice(-2000)}`);
  return { ...times, printed };
}

export async function changelogRow(bench) {
  const dir = modFolder(bench, 225);
  const server = await listen(modrinthFor(bench, dir, UPDATES, { bytesPerSecond: BYTES_PER_SECOND }));
  // Nothing is cached: this is the first look at the pack.
  const env = () => ({
    LOADSTONE_HOME: agreedHome(bench.scratch),
    LOADSTONE_MODRINTH_URL: server.url,
    ESSENTIAL_DOWNLOAD_URL: server.url,
  });
  const game = [`--game-dir=${dir}`, '--platform=fabric_1.20.1'];
  try {
    // The server works its catalogue out at the first request.
    await fetch(`${server.url}/v2/projects`);
    const terminal = await timeOutput(
      [process.execPath, CLI, 'update', '--dry-run', ...game],
      env(),
      'The game will start',
    );
    const { executable, args } = ensureElectron();
    const watched = [
      process.execPath,
      here('watch-window.mjs'),
      CHANGELOG,
      `${UPDATES} updates waiting`,
      executable,
      ...args,
      ...game,
    ];
    const { printed } = await timeOutput(onDisplay(watched), env(), 'updates waiting');
    const [first, last] = printed.trim().split('\n').map(parseFloat);
    const seconds = (it) =>
      `first changelog ${(it.first / 1000).toFixed(1)} s, last verdict ${(it.last / 1000).toFixed(1)} s`;
    const job = `first changelog beside last verdict, ${UPDATES} updates at 5 Mbit/s,`;
    return {
      results: [
        { job: `${job} in the window`, value: first / last, atMost: 0.15 },
        { job: `${job} in the terminal`, value: terminal.first / terminal.last, atMost: 0.15 },
      ],
      details: [`window: ${seconds({ first, last })}; terminal: ${seconds(terminal)} (from the start, one run each)`],
    };
  } finally {
    server.close();
  }
}

export async function askNowRow(bench) {
  const dir = modFolder(bench, 300);
  // A file that has only just been written is never trusted to be unchanged.
  await sleep(2500);
  const server = await listen(modrinthFor(bench, dir, 0));
  const env = { LOADSTONE_HOME: agreedHome(bench.scratch), LOADSTONE_MODRINTH_URL: server.url };
  try {
    await fetch(`${server.url}/v2/projects`);
    const { boot, check, bare } = await race(bench.runs * 3, {
      async boot() {
        const result = await loadstone(['boot', '--ask-now'], dir, env);
        const { errors, warnings, unchecked } = result.json;
        assert.deepEqual({ errors, warnings, unchecked }, { errors: [], warnings: [], unchecked: [] });
        return result;
      },
      check: () => loadstone(['check'], dir, env),
      bare: () => runNode(['--eval', '']),
    });
    const job = 'boot --ask-now on 300 current mods, less two round trips, beside a cached check';
    return {
      results: [{ job, value: (boot.ms - 2 * ROUND_TRIP_MS) / check.ms, atMost: 1.5 }],
      details: [
        `boot ${describe(boot)}; check ${describe(check)}; Node ${describe(bare)}; a round trip ${ROUND_TRIP_MS} ms`,
      ],
    };
  } finally {
    server.close();
  }
}
