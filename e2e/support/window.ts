import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { serveFolder } from '../../src/main/operations/server/server';
import { createModrinthServer } from '../../src/main/operations/sample/modrinth-server';
import { gameFolder, scratchDir, writeFiles } from '../../src/main/testing/scratch';
import { expect, test as base } from './launch';
import { PLATFORM } from './packs';

export { expect };

/** Settings of a user who has agreed to use Modrinth. */
export const agreedHome = () =>
  writeFiles(scratchDir(), { 'sources.json': '{"version": 1, "off": [], "indexes": [], "modrinthNoticeSeen": true}' });

/**
 * `listen(server)` starts a server on loopback until the test ends, and gives its URL.
 * `open({ files, projects, releases, env })` shows a new game folder with `files`, a Modrinth that has `projects` and
 * an Essential server on a folder with `releases`. It gives `{ app, page, env, dir, requests }`.
 */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  listen: async ({}, use) => {
    const servers = [];
    await use(async (server) => {
      servers.push(server);
      await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
      return `http://127.0.0.1:${server.address().port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
  open: async ({ launch, listen }, use) => {
    const running = [];
    const errors = [];
    await use(async ({ files = {}, projects = [], releases = {}, env = {} }) => {
      const requests = [];
      const modrinth = createModrinthServer(projects).on('request', ({ url }) => requests.push(url));
      running.push(await serveFolder(writeFiles(scratchDir(), releases)));
      const dir = gameFolder(files);
      const services = { LOADSTONE_MODRINTH_URL: await listen(modrinth), ESSENTIAL_DOWNLOAD_URL: running.at(-1).url };
      const launched = await launch({
        args: [`--game-dir=${dir}`, `--platform=${PLATFORM}`],
        env: { LOADSTONE_HOME: agreedHome(), ...services, ...env },
      });
      launched.page.on('pageerror', (error) => errors.push(error.message));
      return { ...launched, dir, requests };
    });
    for (const server of running) await server.close();
    expect(errors).toEqual([]);
  },
});

export const button = (within, name) => within.getByRole('button', { name, exact: true });

export const showTab = (page, name) => page.getByRole('tab', { name }).click();

export const lastChange = (page) => page.getByRole('status', { name: 'Last change' });

/** Runs `action(electron, argument)` in Electron's main process. */
export const inMain = (app, action, argument = undefined) =>
  app.evaluate(`(${action})(process.mainModule.require('electron'), ${JSON.stringify(argument)})`);

/** Stands in for the user in the system's next file dialog, which Playwright cannot reach. */
export const pickNext = (app, ...paths) =>
  inMain(
    app,
    ({ dialog }, filePaths) => {
      dialog.showOpenDialog = dialog.showSaveDialog = async () => ({ filePaths, filePath: filePaths[0] });
    },
    paths,
  );

export const clickMenu = (app, id) =>
  inMain(app, ({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), id);

export const clipboardText = (app) => inMain(app, ({ clipboard }) => clipboard.readText());

/** Drags files over the window as the system would, and gives the function that lets go of them. */
export async function dragOver(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const drag = { x: 600, y: 400, data: { items: [], files, dragOperationsMask: 1 } };
  await session.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
  await session.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
  await expect(page.getByRole('heading', { name: /^Drop / })).toBeVisible();
  return () => session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
}

export const drop = async (page, ...files) => (await dragOver(page, ...files))();

const AXE = readFileSync(createRequire(resolve('package.json')).resolve('axe-core/axe.min.js'), 'utf8');

/** Fails if axe finds anything on the screen as it is, in either theme. With LOADSTONE_SHOTS, saves it in that folder. */
export async function expectAccessible(page, name) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    if (process.env.LOADSTONE_SHOTS)
      await page.screenshot({ path: `${process.env.LOADSTONE_SHOTS}/${name}-${colorScheme}.png` });
    // The themes differ in nothing but colours.
    const options = {
      resultTypes: ['violations'],
      preload: false,
      ...(colorScheme === 'dark' && { runOnly: ['color-contrast', 'link-in-text-block'] }),
    };
    const { violations } = await page.evaluate((options) => window.axe.run(options), options);
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect.soft(found, `${name}, ${colorScheme}`).toEqual([]);
  }
}
