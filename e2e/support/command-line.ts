import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { expect, isolatedEnv, test as base } from './launch';

export { expect };

/** The command line that ships inside a packaged app. */
export function packagedCommand(executable) {
  const resources = join(dirname(executable), process.platform === 'darwin' ? '../Resources' : 'resources');
  const script = join(resources, 'bin', 'loadstone');
  // Without `call`, cmd takes the outer quotes off a line that starts with one.
  return process.platform === 'win32' ? [process.env.ComSpec, '/d', '/c', 'call', `${script}.cmd`] : [script];
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

async function attach(port, ended) {
  let browser, result;
  void ended.then((value) => (result = value));
  await expect(async () => {
    if (result) return;
    browser ??= await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { timeout: 5000, noDefaults: true });
    expect(browser.contexts()[0].pages()[0].url()).toMatch(/^loadstone:/);
  }).toPass({ intervals: [100], timeout: 30_000 });
  if (result) throw new Error(`It ended with status ${result.status} and no window:\n${result.stderr}`);
  return browser.contexts()[0].pages()[0];
}

/**
 * `cli(args, { env, command })` starts the command line and gives `{ child, window(), ended }`. `window()` attaches to
 * the Electron that it forks, and `ended` gives `{ status, stdout, stderr, bytes }`. Standard input stays open.
 * Against a packaged app, the command is that app's own, with nothing on the PATH.
 */
export const test = base.extend({
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- naming it makes the folders outlive the processes.
  cli: async ({ scratch }, use) => {
    const runs = [];
    const packaged = process.env.LOADSTONE_E2E_PACKAGED;
    const usual = packaged ? packagedCommand(packaged) : [process.execPath, resolve('dist/cli.cjs')];
    await use(async (args, { env = {}, command = usual } = {}) => {
      const port = await freePort();
      const settings = { LOADSTONE_ELECTRON_FLAGS: `--remote-debugging-port=${port}`, ...(packaged && { PATH: '' }) };
      const child = spawn(command[0], [...command.slice(1), ...args], { env: isolatedEnv({ ...settings, ...env }) });
      const [out, err] = [[], []];
      child.stdout.on('data', (chunk) => out.push(chunk));
      child.stderr.on('data', (chunk) => err.push(chunk));
      const ended = once(child, 'close').then(([status]) => {
        const [stdout, stderr] = [out, err].map((chunks) => Buffer.concat(chunks));
        return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: [...stdout] };
      });
      runs.push({ child, ended, window: () => attach(port, ended) });
      return runs.at(-1);
    });
    for (const { child, ended } of runs) {
      child.kill();
      await ended;
    }
  },
});

/** Does something that ends the page's process, which may be gone before Playwright hears that it was done. */
export const lastAct = (action) =>
  action.catch((error) => {
    if (!/closed|crashed/i.test(error.message)) throw error;
  });

export const press = (page, name) => lastAct(page.getByRole('button', { name, exact: true }).click());
