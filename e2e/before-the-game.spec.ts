import { mergeTests } from '@playwright/test';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { createModrinthServer } from '../src/main/operations/sample/modrinth-server';
import { classOf, crashIn } from '../src/main/testing/crashes';
import { prismInstance } from '../src/main/testing/launchers';
import { gameFolder, readText, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { press, test as commandLine } from './support/command-line';
import { PLATFORM, jarsIn, released } from './support/packs';
import { agreedHome, button, expect, expectAccessible, showTab, test as window } from './support/window';

const test = mergeTests(window, commandLine);

test('turning on "Ask before the game starts" seeks consent, once', async ({ launch }) => {
  const prism = writeFiles(scratchDir(), { 'prismlauncher.cfg': '', ...prismInstance('instances/a') });
  const { page, env } = await launch({ env: { PRISMLAUNCHER_DATA_DIR: prism } });
  await showTab(page, 'Settings');
  const ask = page.getByRole('switch', { name: 'Ask before the game starts' });
  await expect(ask).toBeVisible();
  await expect(button(page, 'Use Modrinth')).toBeHidden();
  await ask.click();
  await expect(button(page, 'Use Modrinth')).toBeVisible();
  await expectAccessible(page, 'pre-launch-consent');
  await button(page, 'Use Modrinth').click();
  await expect(button(page, 'Use Modrinth')).toBeHidden();
  expect(JSON.parse(readText(env.LOADSTONE_HOME, 'sources.json'))).toMatchObject({ modrinthNoticeSeen: true, off: [] });
});

test('after a crash the prompt names the cause, and its button undoes the mod', async ({ cli, listen }) => {
  const { files, projects } = released({ lamp: { '1.0.0': {}, '2.0.0': { entries: classOf('lamp') } } });
  const dir = gameFolder(files);
  const env = { LOADSTONE_HOME: agreedHome(), LOADSTONE_MODRINTH_URL: await listen(createModrinthServer(projects)) };
  const run = (...args) => cli([...args, '--game-dir', dir, '--platform', PLATFORM], { env });
  await (
    await run('update', '--yes')
  ).ended;
  const later = new Date(Date.now() + 5000);
  utimesSync(
    join(writeFiles(dir, { 'crash-reports/crash-1.txt': crashIn('lamp') }), 'crash-reports/crash-1.txt'),
    later,
    later,
  );

  const boot = await run('boot', '--ask-now');
  const page = await boot.window();
  await expect(page.getByRole('heading')).toHaveText('The game crashed last time');
  await expect(page.getByRole('region')).toContainText('Lamp');
  await expectAccessible(page, 'prompt-crash');
  await press(page, await page.getByRole('button').last().innerText());
  expect([(await boot.ended).status, jarsIn(dir)]).toEqual([0, ['lamp-1.0.0.jar']]);
});
