import { createServer } from 'node:http';
import { join } from 'node:path';
import { fingerprint, gameFolder, scratchDir } from '../src/main/testing/scratch';
import { mod, released } from './support/packs';
import { button, expect, expectAccessible, inMain, showTab, test } from './support/window';

test('shows names and changelogs from strangers as text, and loads nothing for them', async ({ open, listen }) => {
  const requests = [];
  const url = await listen(createServer((request, response) => response.end(String(requests.push(request.url)))));
  const name = `<img src="${url}/name" onerror="window.ran=1">`;
  const changelog = [
    '<script>window.ran = 1</script>',
    '<marquee onstart="window.ran=1">',
    `![banner](${url}/image)`,
    '[script](javascript:window.ran=1) [file](file:///notes.txt)',
    `[website](${url}/page)`,
    '- [x] done',
    '#### Deep heading',
  ].join('\n\n');
  const about = { name, description: name, contact: { homepage: 'javascript:window.ran=1' } };
  const { app, page } = await open(
    released({
      constructor: {
        '1.0.0': about,
        '1.1.0': { ...about, changelog: '> '.repeat(5000) },
        '1.2.0': { ...about, changelog },
      },
    }),
  );
  await inMain(app, ({ shell }) => void (shell.openExternal = async (link) => (globalThis.opened = link)));

  const card = page.getByRole('listitem', { name });
  await expect(card).toContainText('<marquee onstart="window.ran=1">');
  await expect(card).not.toContainText('window.ran = 1');
  await expect(card.getByRole('link')).toHaveText(['Image: banner', 'website']);
  await expectAccessible(page, 'hostile');
  await card.getByRole('link', { name: 'website' }).click();
  await expect.poll(() => inMain(app, () => globalThis.opened)).toBe(`${url}/page`);

  await showTab(page, 'Mods');
  await page.getByRole('rowheader').getByRole('button').click();
  await expect(page.getByRole('heading', { name })).toBeVisible();
  await expect(page.getByRole('link')).toHaveCount(0);
  expect(await page.evaluate(() => [window.ran, location.href])).toEqual([undefined, 'loadstone://app/index.html']);
  expect(requests).toEqual([]);
});

test('refuses a request with a wrong argument, or a path that the user never chose', async ({ open }) => {
  const { page, dir } = await open({ files: { 'mods/maps.jar': mod('maps', '1.0.0') } });
  const unlisted = gameFolder({ 'mods/other.jar': mod('other', '1.0.0') });
  const before = [fingerprint(dir), fingerprint(unlisted)];
  const outside = join(unlisted, 'mods/other.jar');
  await expect(button(page, 'Check again')).toBeEnabled();
  const ask = (name, args) =>
    page.evaluate(async ([name, args]) => (await window.loadstone.call(1e6, name, args)).failure?.code, [name, args]);

  expect(await ask('readHistory', { dir })).toBeUndefined();
  expect(await ask('readHistory', { dir: unlisted })).toBe('unknown-folder');
  for (const [name, args] of [
    ['stop', {}],
    ['constructor', {}],
    ['readHistory', { dir: 7 }],
    ['readHistory', { dir, extra: true }],
    ['changeSettings', { dir, changes: { maps: { mode: 'sometimes' } } }],
    ['removeMods', { dir, files: ['mods/../../other.jar'] }],
    ['removeMods', { dir, files: [outside] }],
    ['addFolder', { path: unlisted }],
    ['review', { dir, scope: { addFiles: [outside] } }],
    ['showInFolder', { path: outside }],
    ['exportPack', { dir, format: 'packwiz', out: scratchDir(), include: [], embed: true }],
  ]) {
    expect(await ask(name, args), `${name} ${JSON.stringify(args)}`).toBe('bad-request');
  }
  expect([fingerprint(dir), fingerprint(unlisted)]).toEqual(before);
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
});
