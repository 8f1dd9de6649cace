import axe from 'axe-core';
import { once } from 'node:events';
import { WHOLE_PROMPT } from '../src/shared/prompt';
import { appendChange, readAnswers, withdraw, writeQuestion } from '../src/main/system/prompt/exchange';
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

async function openPrompt(launch, items, more = {}) {
  const dir = scratchDir();
  const request = { title: 'Skyblock', items, ...more };
  writeQuestion(dir, { request, parent: process.pid, closeAtOnce: false });
  const { app, page } = await launch({ args: [`--prompt-dir=${dir}`] });
  await expect(page.getByRole('main')).toBeVisible();
  const exited = once(app.process(), 'exit');
  const closeWindow = () =>
    lastAct(app.evaluate(() => process.mainModule.require('electron').BrowserWindow.getAllWindows()[0].close()));
  const replies = () => exited.then(() => readAnswers(dir).map(([key, reply]) => [key, reply]));
  const answers = async () => (await replies()).filter(([key]) => key !== WHOLE_PROMPT);
  const change = (next) => appendChange(dir, request, { title: request.title, ...next });
  return { app, page, dir, closeWindow, change, replies, answers };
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

test('several updates share a window, and a skip survives closing it', async ({ launch }) => {
  const { page, closeWindow, answers } = await openPrompt(launch, THREE);
  await press(page, 'Skip this version of Maps');
  await press(page, 'Skip this version of Lanterns');
  await press(page, 'Skip this version of Lanterns');
  await expect(page.getByRole('listitem', { name: 'Maps' })).toContainText('Skipped');

  await closeWindow();
  expect(await answers()).toEqual([
    ['__proto__', 'decline'],
    ['lanterns', 'dismiss'],
  ]);
});

test('the one button leaves out what would stop the game, and what needs an update that is left out', async ({
  launch,
}) => {
  const addon = update('addon', 'Addon', { alongWith: ['Maps'] });
  const { page, answers } = await openPrompt(launch, [
    THREE[0],
    THREE[1],
    addon,
    update('render', 'Quick Render', BREAKS),
  ]);
  await expect(page.getByRole('listitem', { name: 'Quick Render' })).toContainText(
    /will not start.*Shady 1\.8\.1 needs/,
  );
  await page.getByLabel('Update Quick Render').check();
  await expect(page.getByRole('button', { name: 'Update 4 and play anyway' })).toBeVisible();
  await page.getByLabel('Update Quick Render').uncheck();
  await page.getByLabel('Update Maps').uncheck();
  await expect(page.getByRole('listitem', { name: 'Addon' })).toContainText('It needs the update of Maps');

  await press(page, 'Update 1 and play');
  expect(await answers()).toEqual([['lanterns', 'accept']]);
});

test('an update with no verdict yet cannot be accepted, and keeps its changelog when the verdict comes', async ({
  launch,
}) => {
  const pending = { ...THREE[0], verdict: undefined, pending: { state: 'downloading', received: 1024 } };
  const { page, change, answers } = await openPrompt(launch, [pending], { checking: { done: 1024, total: 4096 } });
  await expect(page.getByRole('region')).toContainText(/Not checked yet.*1 KB of 4 KB.*News about Lanterns/s);
  await expect(page.getByRole('button', { name: 'Update', exact: true })).toBeDisabled();

  change({ items: [{ ...THREE[0], vetted: 'code' }] });
  await expect(page.getByRole('region')).toContainText(/will still start.*Code checked.*News about Lanterns/s);
  await press(page, 'Update');
  expect(await answers()).toEqual([['lanterns', 'accept']]);
});

test('closes by itself once there is nothing left to ask', async ({ launch }) => {
  const { page, dir, answers } = await openPrompt(launch, [], { automatic: ['Maps'], checking: { done: 0, total: 9 } });
  await expect(page.getByRole('heading')).toHaveText('Updating 1 mod');
  withdraw(dir);
  expect(await answers()).toEqual([]);
});

test('works from the keyboard alone, and a stray Enter answers nothing', async ({ launch }) => {
  const { page, replies } = await openPrompt(launch, THREE);
  for (const key of ['Enter', 'Tab', 'Tab', 'Tab', 'Space']) await page.keyboard.press(key);
  await expect(page.getByLabel('Update Lanterns')).not.toBeChecked();
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);

  await lastAct(page.keyboard.press('Escape'));
  expect(await replies()).toEqual([
    ['lanterns', 'decline'],
    [WHOLE_PROMPT, 'dismiss'],
  ]);
});

test('a crash keeps the answers given before it, and gives no others', async ({ launch }) => {
  const { app, page, dir, replies } = await openPrompt(launch, THREE);
  await press(page, 'Skip this version of Lanterns');
  await expect.poll(() => readAnswers(dir)).toHaveLength(1);
  await lastAct(
    app.evaluate(() =>
      process.mainModule.require('electron').webContents.getAllWebContents()[0].forcefullyCrashRenderer(),
    ),
  );
  expect(await replies()).toEqual([['lanterns', 'decline']]);
});

const HELD = [{ key: 'shady', name: 'Shady', from: '1.8.1', to: '2.0.0', reason: 'Glow needs Shady 1.8.' }];
const CRASH = {
  kind: 'crash',
  title: 'The game crashed',
  paragraphs: ['Glow failed.'],
  warning: 'Back up.',
  yes: 'Undo',
};

for (const [layout, [items, more]] of Object.entries({
  'one update': [[update('a', 'Lanterns', { branch: 'beta', verdict: undefined })]],
  'several updates': [
    [update('render', 'Quick Render', BREAKS), THREE[0]],
    { held: HELD, coverage: ['1 mod', 'Own: unknown'] },
  ],
  'a crash': [[], { topic: CRASH }],
})) {
  test(`axe finds nothing with ${layout}, in light or dark`, async ({ launch }) => {
    const { page } = await openPrompt(launch, items, more);
    await page.evaluate(axe.source);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      if (process.env.LOADSTONE_SHOTS)
        await page.screenshot({ path: `${process.env.LOADSTONE_SHOTS}/prompt-${layout}-${colorScheme}.png` });
      const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }));
      expect(violations).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain('color-contrast');
    }
  });
}
