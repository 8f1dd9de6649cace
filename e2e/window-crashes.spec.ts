import { writeFiles } from '../src/main/testing/scratch';
import { jarsIn, mod, released } from './support/packs';
import { button, clickMenu, expect, inMain, lastChange, test } from './support/window';

const pack = () => released({ maps: { '1.0.0': {}, '1.1.0': {} } });

test('carries on after its worker has crashed: same platform, still watching, able to update', async ({ open }) => {
  const { app, page, dir } = await open(pack());
  await expect(button(page, 'Update Maps')).toBeEnabled();
  // Nothing hands out the worker, so it is caught at its next message.
  await inMain(app, () => {
    const { prototype } = process.mainModule.require('node:worker_threads').Worker;
    const { postMessage } = prototype;
    prototype.postMessage = function () {
      prototype.postMessage = postMessage;
      void this.terminate();
    };
  });
  await clickMenu(app, 'refresh');
  await expect(lastChange(page)).toContainText('was started again');
  await expect(button(page, 'Fabric 1.20.1')).toBeVisible();

  await button(page, 'Update Maps').click();
  await expect(page.getByRole('heading', { name: 'Everything is up to date' })).toBeVisible();
  expect(jarsIn(dir)).toEqual(['maps-1.1.0.jar']);
  writeFiles(dir, { 'mods/shelf.jar': mod('shelf', '1.0.0') });
  await expect(page.getByRole('tab', { name: 'Mods 2' })).toBeVisible();
});

test('draws the page again after it was killed, and can update from there', async ({ open }) => {
  const { app, page, dir } = await open(pack());
  await expect(button(page, 'Update Maps')).toBeEnabled();
  await inMain(app, ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    webContents.once('did-finish-load', () => (globalThis.reloaded = true));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
  });
  await expect.poll(() => inMain(app, () => globalThis.reloaded)).toBe(true);

  // Playwright gives a crashed page up for good, so the new one is reached through Electron.
  const inPage = (code) =>
    inMain(
      app,
      ({ BrowserWindow }, code) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(code),
      code,
    );
  const update = `document.querySelector('[aria-label="Update Maps"]:enabled')`;
  await expect
    .poll(() => inPage(`(${update}?.click(), document.body.innerText)`))
    .toContain('Everything is up to date');
  expect(jarsIn(dir)).toEqual(['maps-1.1.0.jar']);
});
