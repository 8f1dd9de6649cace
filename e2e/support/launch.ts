import { _electron, test as base } from '@playwright/test';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { runtimeCache } from '../../src/main/system/runtime/layout';
import { findRuntime, rootFlags } from '../../src/main/system/runtime/runtime';
import { removeScratch, scratchDir } from '../../src/main/testing/scratch';

export { expect } from '@playwright/test';

// Nothing listens on port 1, so a test that forgets its server fails instead of reaching a real service.
const NOWHERE = 'http://127.0.0.1:1';

/** The Electron under test: the packaged app that LOADSTONE_E2E_APP names, or else this checkout. */
export function electronUnderTest() {
  if (process.env.LOADSTONE_E2E_APP) return { executable: process.env.LOADSTONE_E2E_APP, args: rootFlags() };
  const runtime = findRuntime(resolve('.'));
  if (!runtime) throw new Error('There is no Electron yet. Run the tests with `npm run test:e2e`.');
  return runtime;
}

/** An environment with an empty home folder and no way to a real service. */
export function isolatedEnv(overrides = {}) {
  const home = scratchDir();
  const env = {
    ...process.env,
    HOME: home,
    USERPROFILE: home,
    APPDATA: home,
    XDG_DATA_HOME: undefined,
    XDG_CONFIG_HOME: undefined,
    INST_MC_DIR: undefined,
    ELECTRON_RUN_AS_NODE: undefined,
    LOADSTONE_HOME: scratchDir(),
    LOADSTONE_RUNTIME_DIR: runtimeCache(),
    ESSENTIAL_DOWNLOAD_URL: NOWHERE,
    LOADSTONE_MODRINTH_URL: NOWHERE,
    LOADSTONE_CURSEFORGE_URL: NOWHERE,
    LOADSTONE_CURSEFORGE_KEY: undefined,
    LOADSTONE_GITHUB_URL: NOWHERE,
    LOADSTONE_DOWNLOADS: scratchDir(),
    NO_PROXY: '*',
    no_proxy: undefined,
    ...overrides,
  };
  return Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined));
}

/** Playwright's own `close` cannot reach `app` in Electron 25, and waits for ever. */
async function quit({ app, child }) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, 'exit');
  await app.evaluate(() => process.mainModule.require('electron').app.quit()).catch(() => {});
  await exited;
}

/**
 * `launch({ args, env, colorScheme })` starts Loadstone and gives `{ app, page, env }`. Pass that `env` again to
 * restart on the same data. Windows and scratch folders go away after the test.
 * In `app.evaluate`, reach Electron through `process.mainModule.require('electron')`.
 */
export const test = base.extend({
  scratch: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      await use();
      removeScratch();
    },
    { auto: true },
  ],
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- naming it makes the folders outlive the windows.
  launch: async ({ scratch }, use) => {
    const apps = [];
    await use(async ({ args = [], env: overrides = {}, colorScheme = 'light' } = {}) => {
      const runtime = electronUnderTest();
      const env = isolatedEnv(overrides);
      const app = await _electron.launch({
        executablePath: runtime.executable,
        args: [...runtime.args, ...args],
        env,
        colorScheme,
      });
      const child = app.process();
      app.close = () => quit({ app, child });
      apps.push(app);
      return { app, page: await app.firstWindow(), env };
    });
    for (const app of apps) await app.close();
  },
});
