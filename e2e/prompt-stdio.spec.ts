import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '../src/main/testing/scratch';
import { expect, lastAct, press, test } from './support/command-line';

const utf = (text) => [0, Buffer.byteLength(text), ...Buffer.from(text)];

/** As a loader does, this leaves standard input open. */
async function ask(cli, { closeAtOnce = 0, env = {} } = {}) {
  const run = await cli(['prompt', '--stdio'], { env });
  run.child.stdin.write(Uint8Array.from([...utf('Läternen Update!'), ...utf('Now **brighter**'), closeAtOnce]));
  return run;
}

for (const [button, byte] of Object.entries({ Update: 1, 'Skip this version': 2, 'Not now': 0 })) {
  test(`a loader that launches the prompt reads ${byte} for "${button}"`, async ({ cli }) => {
    const run = await ask(cli);
    const page = await run.window();
    await expect(page.getByRole('heading')).toHaveText('Läternen Update!');
    await expect(page.getByRole('region').locator('strong')).toHaveText('brighter');
    await press(page, button);
    expect(await run.ended).toMatchObject({ status: 0, bytes: [byte] });
  });
}

test('a non-zero last byte shows the prompt and closes it at once', async ({ cli }) => {
  const { status, bytes, stderr } = await (await ask(cli, { closeAtOnce: 1 })).ended;
  expect({ status, bytes }).toEqual({ status: 0, bytes: [0] });
  expect(stderr).not.toContain('The update prompt');
});

test('a prompt that crashes is no answer', async ({ cli }) => {
  const run = await ask(cli);
  const page = await run.window();
  await expect(page.getByRole('heading')).toBeVisible();
  await lastAct((await page.context().newCDPSession(page)).send('Page.crash'));
  const { status, bytes, stderr } = await run.ended;
  expect({ status, bytes }).toEqual({ status: 0, bytes: [0] });
  expect(stderr).toContain('The update prompt failed');
});

// Only there does a variable name the display.
if (process.platform === 'linux') {
  test('a display that does not work is no answer', async ({ cli }) => {
    const env = { DISPLAY: 'unix:not-a-display', WAYLAND_DISPLAY: undefined };
    const { status, bytes, stderr } = await (await ask(cli, { env })).ended;
    expect({ status, bytes }).toEqual({ status: 0, bytes: [0] });
    expect(stderr).toContain('The update prompt failed: Missing X server');
  });
}

test('the prompt goes away with the process that asked, and leaves no files', async ({ cli }) => {
  const temporary = scratchDir();
  const ours = () => readdirSync(temporary).filter((name) => name.startsWith('loadstone'));
  const run = await ask(cli, { env: { TMPDIR: temporary, TEMP: temporary, LOADSTONE_HOME: join(temporary, 'home') } });
  const page = await run.window();
  expect(ours()).toHaveLength(1);
  const closed = page.waitForEvent('close');
  run.child.kill('SIGKILL');
  await closed;
  // Windows ends the prompt together with its parent, before it can tidy up.
  if (process.platform !== 'win32') expect(ours()).toEqual([]);
  // Chromium writes to its profile as it leaves, and there is no parent left to wait for.
  await expect(() => rmSync(temporary, { recursive: true })).toPass();
});
