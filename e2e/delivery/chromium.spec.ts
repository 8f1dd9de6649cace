import { chromium } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { CONTENT_SECURITY_POLICY } from '../../src/shared/content-security';
import { WHOLE_PROMPT } from '../../src/shared/prompt';
import { button, expect, expectAccessible, lastChange, showTab, test as base } from '../support/window';

// The stand-in runtime's Chromium is years old. These run the same built pages on a current one.

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

async function serveBuiltFile({ url }, response) {
  const body = await readFile(join('dist/renderer', url)).catch(() => undefined);
  const headers = { 'Content-Type': TYPES[extname(url)], 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
  if (body) response.writeHead(200, headers).end(body);
  else response.writeHead(url === '/favicon.ico' ? 204 : 404).end();
}

const test = base.extend({
  current: async ({ listen }, use) => {
    const browser = await chromium.launch({
      executablePath: process.env.LOADSTONE_E2E_CHROMIUM,
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const page = await browser.newPage({ baseURL: await listen(createServer(serveBuiltFile)) });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(page);
    await browser.close();
    expect(errors).toEqual([]);
  },
});

/** Gives the page in Chromium the real back end, through the bridge of a page in Electron. */
async function borrowBridge(page, electronPage) {
  const relay = (from, to, name, action) =>
    from.exposeFunction(name, (...args) => to.evaluate(action, args).catch(() => {}));
  // The two pages number their calls apart.
  await relay(page, electronPage, 'relayCall', ([id, name, args]) => window.loadstone.call(id + 1e6, name, args));
  await relay(page, electronPage, 'relayCancel', ([id]) => window.loadstone.cancel(id + 1e6));
  await relay(electronPage, page, 'relayEvent', ([event]) =>
    window.listeners?.forEach((listener) => listener('call' in event ? { ...event, call: event.call - 1e6 } : event)),
  );
  await electronPage.evaluate(() => window.loadstone.listen((event) => void window.relayEvent(event)));
  await page.addInitScript(() => {
    window.listeners = [];
    window.loadstone = {
      call: (...args) => window.relayCall(...args),
      cancel: (id) => window.relayCancel(id),
      listen: (listener) => window.listeners.push(listener),
    };
  });
}

test('the main window shows every screen, and updates the sample pack', async ({ current: page, launch }) => {
  const electron = await launch();
  await expect(electron.page.getByRole('main')).toBeVisible();
  await borrowBridge(page, electron.page);
  await page.goto('/index.html');

  await button(page.getByRole('main'), 'Try a sample pack').click();
  await button(page, 'Review and update…').click();
  await expect(page.getByRole('dialog')).toContainText('Cogworks');
  await expectAccessible(page, 'chromium-review');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^(Update|Install) \d/ })
    .click();
  await expect(lastChange(page)).toContainText(/Updated/);

  const screens = { Mods: 'Hearth Library', Health: 'will start', History: 'Pantry', 'Pack tools': 'container' };
  for (const [tab, text] of Object.entries({ ...screens, Settings: 'Close the sample pack' })) {
    await showTab(page, tab);
    await expect(page.getByRole('tabpanel')).toContainText(text);
    await expectAccessible(page, `chromium-${tab}`);
  }
});

test('the prompt shows a changelog and takes an answer', async ({ current: page }) => {
  await page.addInitScript(() => {
    const notes = [{ version: '1.1.0', text: 'Now **brighter**' }];
    const item = { key: 'a', name: 'Lanterns', from: '1.0.0', to: '1.1.0', notes, alongWith: [] };
    const answer = (answers) => (window.answers = answers);
    window.loadstonePrompt = { request: { title: 'Skyblock', items: [item] }, ready() {}, follow() {}, answer };
  });
  await page.goto('/prompt.html');
  await expect(page.getByRole('region')).toContainText('Now brighter');
  await expectAccessible(page, 'chromium-prompt');
  await button(page, 'Update').click();
  expect(await page.evaluate(() => window.answers)).toEqual([
    ['a', 'accept', '1.1.0'],
    [WHOLE_PROMPT, 'dismiss'],
  ]);
});
