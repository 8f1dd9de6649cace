import { loadstone } from '../src/main/testing/cli';
import { unpackFirstRelease } from '../src/main/testing/first-release';
import { play } from '../src/main/testing/game-starts';
import { scratchDir, writeFiles } from '../src/main/testing/scratch';
import { PLATFORM, jarsIn, mod, released } from './support/packs';
import { button, expect, expectAccessible, inMain, lastChange, pickNext, showTab, test } from './support/window';

test('takes one mod out of a batch, and then goes back to what last worked', async ({ open }) => {
  const pack = released({
    sodium: { '1.0.0': {}, '2.0.0': {} },
    iris: { '1.0.0': {}, '2.0.0': { depends: { sodium: '>=2' } } },
    zoom: { '1.0.0': {}, '2.0.0': {} },
  });
  const { page, dir, env } = await open(pack);
  const first = jarsIn(dir);
  await play(dir);
  await loadstone(['update', '--yes', '--game-dir', dir, '--platform', PLATFORM], { env });
  await showTab(page, 'History');
  await expect(page.getByText('Changed since then: Iris, Sodium and Zoom.')).toBeVisible();
  await expectAccessible(page, 'history-last-good');

  const dialog = page.getByRole('dialog');
  await button(page, 'Undo only this: Sodium').press('Enter');
  await expect(dialog.getByRole('listitem').filter({ hasText: 'Iris' })).toContainText('Must move with it');
  await expectAccessible(page, 'undo-one-mod');
  await button(dialog, 'Undo').press('Enter');
  await expect(lastChange(page)).toContainText('Undid Sodium in');
  expect(jarsIn(dir)).toEqual(['iris-1.0.0.jar', 'sodium-1.0.0.jar', 'zoom-2.0.0.jar']);
  await expect(page.getByText('Changed since then: Zoom.')).toBeVisible();
  await expectAccessible(page, 'history-partly-undone');

  await button(page, 'Go back to what last worked').click();
  await expect(dialog).toContainText('The game will still start');
  await button(dialog, 'Go back').click();
  await expect(page.getByText('The game last worked with these same mods')).toBeVisible();
  expect(jarsIn(dir)).toEqual(first);
});

test('serves releases until it is told to stop', async ({ open }) => {
  const { app, page } = await open({});
  const dialog = page.getByRole('dialog');
  await showTab(page, 'Pack tools');
  await button(page, 'Serve releases').click();
  await pickNext(
    app,
    writeFiles(scratchDir(), { [`acme/lantern/stable/1.0.0/${PLATFORM}.jar`]: mod('lantern', '1.0.0') }),
  );
  await button(dialog, 'Choose: Release folder').click();
  await dialog.getByLabel('Port').fill('99999');
  await button(dialog, 'Serve').click();
  await expect(dialog.getByRole('alert')).toContainText('up to 65535');
  await dialog.getByLabel('Port').fill('0');
  await expectAccessible(page, 'serve-form');
  await button(dialog, 'Serve').click();

  const [url] = /http:\S+/.exec(await page.getByText('Serving releases at').innerText());
  const ask = () => fetch(`${url}/v1/acme:lantern/versions/stable/platforms/fabric_1-20-1`).then((it) => it.json());
  expect(await ask()).toMatchObject({ version: '1.0.0' });
  await expectAccessible(page, 'serving');
  await button(page, 'Stop serving').click();
  await expect(page.getByText('Serving releases at')).toBeHidden();
  await expect(ask()).rejects.toThrow();
});

test('opens where the first release left off', async ({ launch }) => {
  const { home } = unpackFirstRelease();
  const { app, page } = await launch({ env: { LOADSTONE_HOME: home } });
  await showTab(page, 'History');
  await expect(page.getByRole('listitem', { name: 'Installed Skyline 2.0' })).toBeVisible();
  const size = await inMain(app, ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  expect(size).toEqual([1000, 700]);
});
