import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { loadstone } from '../../testing/cli';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { proxySettings } from './official';
import { findRuntime, hasDisplay } from './runtime';
import { downloadStandIn } from './stand-in';

let cache;
beforeEach(() => {
  cache = join(scratchDir(), 'runtime');
  vi.stubEnv('LOADSTONE_RUNTIME_DIR', cache);
});
afterEach(() => vi.unstubAllEnvs());

it('prefers the official Electron, and announces the stand-in', () => {
  const root = scratchDir();
  expect(findRuntime(root)).toBeUndefined();

  writeFiles(cache, { 'stand-in-25.1.1/electron': '' });
  expect(findRuntime(root)).toMatchObject({ kind: 'stand-in', notice: expect.stringContaining('third party') });

  writeFiles(root, { 'node_modules/electron/path.txt': 'electron', 'node_modules/electron/dist/electron': '' });
  expect(findRuntime(root)).toMatchObject({ kind: 'official' });
  expect(findRuntime(root).notice).toBeUndefined();
});

it("tells Electron's installer to use a proxy where one is set", () => {
  expect(proxySettings({ https_proxy: 'http://127.0.0.1:3128' })).toEqual({ ELECTRON_GET_USE_PROXY: '1' });
  expect(proxySettings({ HTTPS_PROXY: '', NO_PROXY: '*' })).toEqual({});
});

it('knows where there is a display', () => {
  expect(hasDisplay({}, 'linux')).toBe(false);
  expect(hasDisplay({ WAYLAND_DISPLAY: 'wayland-0' }, 'linux')).toBe(true);
  expect(hasDisplay({}, 'win32')).toBe(true);
  expect(hasDisplay({ SSH_CONNECTION: 'a' }, 'darwin')).toBe(false);
});

it('answers a mistyped command with a suggestion, not a window', async () => {
  const { status, stderr } = await loadstone(['promt']);
  expect(status).toBe(2);
  expect(stderr).toContain('Did you mean prompt?');
});

it('reports a missing game folder before it opens a window', async () => {
  const { status, stderr } = await loadstone(['--game-dir', join(scratchDir(), 'gone')]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/no folder at .*gone/);
});

// The stand-in, and a session with no display, exist only there.
describe.runIf(process.platform === 'linux')('on Linux', () => {
  const REQUEST = Buffer.from([0, 1, 65, 0, 1, 66, 0]);

  it('refuses a stand-in that is not the recorded one, and keeps nothing of it', () => {
    const tools = writeFiles(scratchDir(), { npm: '#!/bin/sh\necho something else > package.tgz\n' });
    chmodSync(join(tools, 'npm'), 0o755);
    vi.stubEnv('PATH', tools + delimiter + process.env.PATH);
    expect(downloadStandIn).toThrow('does not match its recorded checksum');
    expect(readdirSync(cache)).toEqual([]);
  });

  it('says what to do when there is no display for the window', async () => {
    const { status, stderr } = await loadstone([]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/no display.*loadstone demo/s);
  });

  it('takes no display for no answer', async () => {
    const { status, stdout, stderr } = await loadstone(['prompt', '--stdio'], { input: REQUEST });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '\0' });
    expect(stderr).toContain('there is no display');
  });

  it('never downloads a runtime for the prompt', async () => {
    const env = { DISPLAY: 'unix:not-a-display' };
    const { status, stdout, stderr } = await loadstone(['prompt', '--stdio'], { input: REQUEST, env });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '\0' });
    expect(stderr).toContain('has not been downloaded yet');
    expect(existsSync(cache)).toBe(false);
  });
});
