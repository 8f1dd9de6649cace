import axe from 'axe-core';
import { once } from 'node:events';
import { readAnswers, writeQuestion } from '../src/main/system/prompt/exchange';
import { scratchDir } from '../src/main/testing/scratch';
import { lastAct, press } from './support/command-line';
import { expect, test } from './support/launch';

const update = (key, name, more = {}) => ({
  key,
  name,
  from: '1.4.2',
  to: '1.6.0',
  branch: 'stable',
  notes: [{ version: '1.6.0', text: `News about ${name}` }],
  alongWith: [],
  verdict: { launches: true, problems: [] },
  ...more,
});
const BREAKS = { verdict: { launches: false, problems: ['Shady 1.8.1 needs Quick Render 1.4.2.'] } };
const THREE = [update('lanterns', 'Lanterns'), update('__proto__', 'Maps'), update('render', 'Quick Render')];
const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';

async function openPrompt(launch, items, options = {}) {
  const dir = scratchDir();
  writeQuestion(dir, { request: { title: 'Skyblock', items }, parent: process.pid, closeAtOnce: false });
  const { app, page } = await launch({ args: [`--prompt-dir=${dir}`], ...options });
  await expect(page.getByRole('main')).toBeVisible();
  const exited = once(app.process(), 'exit');
  const closeWindow = () =>
    lastAct(app.evaluate(() => process.mainModule.require('electron').BrowserWindow.getAllWindows()[0].close()));
  return { app, page, closeWindow, answers: () => exited.then(() => readAnswers(dir)) };
}

test('shows what an update is, what it changes and whether the game will start', async ({ launch }) => {
  const notes = [
    { version: '1.6.0', text: '- Lanterns **sway**' },
    { version: '1.5.0', text: 'Faster chunks' },
  ];
  const item = update('lanterns', 'Lanterns', {
    notes,
    icon: PIXEL,
    branch: 'beta',
    size: 2 ** 21,
    alongWith: ['Glow'],
  });
  const { page, answers } = await openPrompt(launch, [item]);

  await expect(page.getByRole('heading')).toHaveText('Lanterns');
  await expect(page.locator('header')).toContainText(/Skyblock.*1\.4\.2.*1\.6\.0.*beta.*2 MB/);
  await expect(page.locator('header img')).toHaveJSProperty('naturalWidth', 1);
  const changes = page.getByRole('region', { name: 'What changes' });
  await expect(changes).toContainText(/The game will still start.*Comes with Glow.*Lanterns sway.*Faster chunks/s);
  await expect(changes.locator('li li strong')).toHaveText('sway');

  await press(page, 'Update');
  expect(await answers()).toEqual([['lanterns', 'accept']]);
});

test('keeps a changelog as text, and hands its links to the browser', async ({ launch }) => {
  const text = '<img src=x onerror="document.title=1"> ![logo](http://127.0.0.1:1/a.png) [wiki](http://127.0.0.1:1/w)';
  const { app, page } = await openPrompt(launch, [update('a', '<b>A</b>', { notes: [{ version: '2', text }] })]);
  await app.evaluate(() => {
    globalThis.opened = [];
    process.mainModule.require('electron').shell.openExternal = async (url) => void globalThis.opened.push(url);
  });

  await expect(page.getByRole('heading')).toHaveText('<b>A</b>');
  await expect(page.getByRole('region')).toContainText('<img src=x');
  await expect(page.locator('img')).toHaveCount(0);
  await page.evaluate(() => void window.open('file:///'));
  await page.getByRole('link', { name: 'wiki' }).click();
  await expect.poll(() => app.evaluate(() => globalThis.opened)).toEqual(['http://127.0.0.1:1/w']);

  expect(app.windows()).toHaveLength(1);
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const inlineScriptRan = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(inlineScriptRan).toBe(false);
});

test('several updates share a window, and answers already given survive closing it', async ({ launch }) => {
  const { page, closeWindow, answers } = await openPrompt(launch, THREE);
  await page.getByRole('button', { name: 'Update', exact: true }).dblclick();
  await expect(page.getByRole('region')).toContainText('News about Maps');
  await press(page, 'Skip this version');
  await expect(page.getByRole('tab')).toHaveText([/Will update/, /Skipped/, /1\.6\.0/]);

  await closeWindow();
  expect(await answers()).toEqual([
    ['lanterns', 'accept'],
    ['__proto__', 'decline'],
    ['render', 'dismiss'],
  ]);
});

test('updating all at once leaves out the one that would stop the game', async ({ launch }) => {
  const { page, answers } = await openPrompt(launch, [THREE[0], THREE[1], update('render', 'Quick Render', BREAKS)]);
  await press(page, 'Update all but 1');
  await expect(page.getByRole('region')).toContainText(/will not start with this update.*Shady 1\.8\.1 needs/);
  await expect(page.getByRole('button', { name: 'Update anyway' })).toBeVisible();

  await press(page, 'Skip the rest');
  expect((await answers()).map(([, answer]) => answer)).toEqual(['accept', 'accept', 'decline']);
});

test('works from the keyboard alone, and a stray Enter answers nothing', async ({ launch }) => {
  const { page, answers } = await openPrompt(launch, THREE);
  for (const key of ['Enter', 'Tab', 'ArrowDown', 'End']) await page.keyboard.press(key);
  await expect(page.getByRole('tab', { name: 'Quick Render', selected: true })).toBeFocused();
  for (let i = 0; i < 6; i++) await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'Update', exact: true })).toBeFocused();
  // A second `down` is the repeat of a held key.
  await page.keyboard.down('Enter');
  await page.keyboard.down('Enter');
  await expect(page.getByRole('status')).toHaveText('2 updates left. Showing Lanterns 1.6.0.');

  await lastAct(page.keyboard.press('Escape'));
  expect(await answers()).toEqual([
    ['render', 'accept'],
    ['lanterns', 'dismiss'],
    ['__proto__', 'dismiss'],
  ]);
});

test('a crash keeps the answers given before it, and gives no others', async ({ launch }) => {
  const { app, page, answers } = await openPrompt(launch, THREE);
  await press(page, 'Update');
  await expect(page.getByRole('tab').first()).toContainText('Will update');
  await lastAct(
    app.evaluate(() =>
      process.mainModule.require('electron').webContents.getAllWebContents()[0].forcefullyCrashRenderer(),
    ),
  );
  expect(await answers()).toEqual([['lanterns', 'accept']]);
});

for (const [layout, items] of Object.entries({
  'one update': [update('a', 'Lanterns', { branch: 'beta', verdict: undefined })],
  'several updates': [update('render', 'Quick Render', BREAKS), THREE[0]],
})) {
  test(`axe finds nothing with ${layout}, in light or dark`, async ({ launch }) => {
    const { page } = await openPrompt(launch, items);
    await page.evaluate(axe.source);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }));
      expect(violations).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain('color-contrast');
    }
  });
}
