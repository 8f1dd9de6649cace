import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { classOf, crashIn, crashReport, trace } from '../src/main/testing/crashes';
import { fingerprint, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { PLATFORM, jarsIn, mod, released } from './support/packs';
import {
  button,
  clipboardText,
  drop,
  expect,
  expectAccessible,
  lastChange,
  pickNext,
  showTab,
  test,
} from './support/window';

const news = (page) => page.getByRole('region', { name: 'Crashes', exact: true });
const report = (number) => `crash-reports/crash-2024-03-01_10.15.${number}-client.txt`;
const IDS = ['anvils', 'boats', 'clocks', 'doors', 'easels', 'fences', 'gates', 'hives'];
const pack = () => Object.fromEntries(IDS.map((id) => [`mods/${id}.jar`, mod(id, '1.0.0')]));

async function startSearch(page) {
  await expect(page.getByRole('dialog')).toContainText('can damage that world');
  await expectAccessible(page, 'search-warning');
  await button(page, 'Start the search').click();
  await expect(news(page)).toContainText('run 1 of');
}

test('after an update and a crash, says why and undoes that one mod', async ({ open }) => {
  const { app, page, dir } = await open(
    released({ maps: { '1.0.0': {}, '1.1.0': { entries: classOf('maps') } }, sounds: { '2.0.0': {}, '2.1.0': {} } }),
  );
  await button(page, 'Review and update…').click();
  await button(page, 'Update 2 mods').click();
  await expect(lastChange(page)).toContainText('Updated');
  await expect(news(page)).toHaveCount(0);

  writeFiles(dir, { [report(10)]: `${crashIn('maps')}\tPlayer: [class_746['Mossy_Pete'/1]` });
  await expect(news(page)).toContainText('Maps ran into an error.');
  await expectAccessible(page, 'crash');
  await button(page, 'Details').click();
  await expect(page.getByRole('dialog')).toContainText('It was updated lately, from 1.0.0 to 1.1.0.');
  await button(page, 'Copy for a bug report').click();
  await expect.poll(() => clipboardText(app)).toContain("['<name>'/1]");
  await expectAccessible(page, 'diagnosis');
  await page.keyboard.press('Escape');

  await button(page, 'Go back to Maps 1.0.0').click();
  await expect(news(page)).toHaveCount(0);
  expect(jarsIn(dir)).toEqual(['maps-1.0.0.jar', 'sounds-2.1.0.jar']);
});

test('guides a search through a restart, seeing the crashes itself', async ({ open, launch }) => {
  const crash = crashReport(trace('java.lang.NullPointerException', 'net.minecraft.class_310.run'));
  const first = await open({ files: { ...pack(), [report(10)]: crash } });
  const { dir, env } = first;
  const before = jarsIn(dir);
  await button(first.page, 'Find the mod that causes this').click();
  await startSearch(first.page);
  await expectAccessible(first.page, 'search');
  await first.app.close();

  const { page } = await launch({ args: [`--game-dir=${dir}`, `--platform=${PLATFORM}`], env });
  for (let run = 1; run <= 5; run++) {
    await expect(news(page)).toContainText(new RegExp(`run ${run} of|causes the problem`));
    if (!(await news(page).textContent()).includes('Finding')) break;
    if (existsSync(join(dir, 'mods/fences.jar'))) writeFiles(dir, { [report(10 + run)]: crash });
    else await button(page, 'The problem is gone').click();
  }
  await expect(news(page)).toContainText('Fences causes the problem.');
  expect(jarsIn(dir)).toEqual(before);
  await expectAccessible(page, 'search-result');

  await button(page, 'Disable Fences').click();
  await expect(news(page)).toHaveCount(0);
  expect(jarsIn(dir)).toContain('fences.jar.disabled');
  await showTab(page, 'History');
  await expect(page.getByRole('tabpanel').getByRole('button', { name: /^Undo/ })).toHaveCount(1);
});

test('searches with no crash, from the keyboard, and stops with everything as it was', async ({ open }) => {
  const { page, dir } = await open({ files: pack() });
  const before = fingerprint(dir);
  await showTab(page, 'Health');
  await button(page, 'Search…').press('Enter');
  await startSearch(page);
  await button(page, 'The problem is still there').press('Enter');
  await expect(news(page)).toContainText('run 2 of');
  await expect(button(page, 'The problem is still there')).toBeFocused();
  await button(page, 'Back').press('Enter');
  await expect(news(page)).toContainText('run 1 of');
  await button(page, 'Stop the search').press('Enter');
  await expect(news(page)).toHaveCount(0);
  expect(fingerprint(dir)).toEqual(before);
});

test('explains a dropped or chosen log, whose text stays text', async ({ open }) => {
  const { app, page } = await open({ files: pack() });
  const logs = writeFiles(scratchDir(), {
    'a.log': crashReport('java.lang.OutOfMemoryError: <img src=x>'),
    'b.log': 'fine',
  });
  await showTab(page, 'Health');
  await expect(button(page, 'Last crash')).toBeVisible();
  await expectAccessible(page, 'crash-tools');
  await drop(page, join(logs, 'a.log'));
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('The game ran out of memory.');
  await expect(dialog).toContainText('<img src=x>');
  await button(dialog, 'Close').click();

  await pickNext(app, join(logs, 'b.log'));
  await button(page, 'Choose a log…').click();
  await expect(dialog).toContainText('No crash found');
});
