// From starting Electron to pixels on the screen: the prompt beside an empty window. Needs Linux, Xvfb and a build.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureElectron } from '../setup/display.mjs';
import { ensureSystem } from '../setup/system.mjs';

// Both sides are timed the same way, from outside: until magenta shows in Xvfb's frame buffer. The empty page has it
// as its background. The prompt has it as the mod's icon, which is never drawn before the changelog.
const MAGENTA = 0xff00ff;
const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="#f0f"/></svg>',
)}`;

const CHANGELOG = `## New\n${'- Lanterns **sway** in the wind, see [the wiki](https://example.org)\n'.repeat(5)}
## Fixed\n${'- `config.json` is no longer reset\n'.repeat(5)}`;
const ITEM = {
  key: 'lanterns',
  name: 'Lanterns',
  icon: ICON,
  from: '1.4.2',
  to: '1.6.0',
  branch: 'stable',
  size: 1_800_000,
  notes: [{ version: '1.6.0', date: '2026-01-01', text: CHANGELOG }],
  alongWith: [],
  verdict: { launches: true, problems: [] },
};

function emptyApp(dir, setUp = '') {
  mkdirSync(dir);
  writeFileSync(join(dir, 'package.json'), '{"name":"empty","version":"1.0.0","main":"main.js"}');
  writeFileSync(join(dir, 'index.html'), '<body bgcolor="#ff00ff">');
  const main = `const { app, BrowserWindow, Menu } = require('electron');
    app.setPath('userData', __dirname + '/data'); ${setUp}
    app.once('ready', () => new BrowserWindow({ width: 520, height: 540 }).loadFile(__dirname + '/index.html'));`;
  writeFileSync(join(dir, 'main.js'), main);
  return dir;
}

async function startScreen(dir) {
  const args = ['-displayfd', '1', '-noreset', '-nolisten', 'tcp', '-screen', '0', '640x600x24', '-fbdir', dir];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await once(server.stdout, 'data');
  const file = openSync(join(dir, 'Xvfb_screen0'));
  // The icon and the empty page both cover these rows, which come after the file's header and colour table.
  const rows = Buffer.alloc(640 * 4 * 60);
  const offset = statSync(join(dir, 'Xvfb_screen0')).size - 640 * 4 * 550;
  const hasMagenta = () => {
    readSync(file, rows, 0, rows.length, offset);
    return new Uint32Array(rows.buffer).some((pixel) => (pixel & 0xffffff) === MAGENTA);
  };
  return {
    display: `:${String(number).trim()}`,
    async until(magenta) {
      const deadline = Date.now() + 30_000;
      while (hasMagenta() !== magenta) {
        if (Date.now() > deadline) throw new Error(`The window never ${magenta ? 'appeared' : 'went away'}.`);
        await sleep(4);
      }
    },
    async stop() {
      closeSync(file);
      server.kill();
      await once(server, 'exit');
    },
  };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Medians in milliseconds. `tunedMs` is the empty window with the prompt's savings: no menu and no GPU. */
export async function benchPrompt({ runs }) {
  ensureSystem('display');
  const runtime = ensureElectron();
  const dir = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
  const question = { request: { title: 'Skyblock', items: [ITEM] }, parent: process.pid, closeAtOnce: false };
  writeFileSync(join(dir, 'question.json'), JSON.stringify(question));
  const flags = runtime.args.slice(0, -1);
  const sides = {
    promptMs: [...runtime.args, `--prompt-dir=${dir}`],
    emptyMs: [...flags, emptyApp(join(dir, 'empty'))],
    tunedMs: [
      ...flags,
      emptyApp(join(dir, 'tuned'), 'app.disableHardwareAcceleration(); Menu.setApplicationMenu(null);'),
    ],
  };

  const screen = await startScreen(dir);
  const env = { ...process.env, DISPLAY: screen.display, WAYLAND_DISPLAY: undefined, LOADSTONE_HOME: dir };
  async function time(args) {
    const started = performance.now();
    const child = spawn(runtime.executable, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    const closed = once(child, 'close');
    child.stderr.resume();
    try {
      await screen.until(true);
      return performance.now() - started;
    } finally {
      child.kill();
      await closed;
      await screen.until(false);
    }
  }

  try {
    const times = { promptMs: [], emptyMs: [], tunedMs: [] };
    // The sides take turns, and the first round only warms the caches.
    for (let round = 0; round <= runs; round++) {
      for (const [side, args] of Object.entries(sides)) times[side].push(await time(args));
    }
    const medians = Object.fromEntries(Object.entries(times).map(([side, all]) => [side, median(all.slice(1))]));
    return { ...medians, ratio: medians.promptMs / medians.emptyMs };
  } finally {
    await screen.stop();
    rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  }
}
