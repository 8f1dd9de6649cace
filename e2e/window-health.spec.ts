import { fabricJar } from '../src/main/testing/jars';
import { gameFolder } from '../src/main/testing/scratch';
import { button, expect, expectAccessible, showTab, test } from './support/window';

const needing = (id, depends) => [`mods/${id}.jar`, fabricJar(id, '1.0.0', { depends })];

test('shows each missing library once, with who needs it, and checks the code when asked', async ({ open }) => {
  const mods = [
    needing('maps', { shelf: '>=2' }),
    needing('mill', { shelf: '*', gears: '*' }),
    needing('sails', { shelf: '*' }),
  ];
  const { page } = await open({ files: Object.fromEntries(mods) });
  await showTab(page, 'Health');
  await expect(page.getByText('these 2 problems are solved')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Affected mods' }).getByRole('listitem')).toHaveCount(3);
  await expect(button(page, 'Install shelf')).toHaveCount(1);
  await button(page, 'Check the code').click();
  await expect(page.getByText(/Code checked: \d+ class/)).toBeVisible();
  await expectAccessible(page, 'health-grouped');
});

test("shows a bare folder's platform as a guess, which can be corrected", async ({ launch }) => {
  const dir = gameFolder(Object.fromEntries([needing('maps', { minecraft: '~1.20.1' })]));
  const nowhere = 'http://127.0.0.1:9';
  const env = { LOADSTONE_MODRINTH_URL: nowhere, ESSENTIAL_DOWNLOAD_URL: nowhere };
  const { page } = await launch({ args: [`--game-dir=${dir}`], env });
  await showTab(page, 'Health');
  await expect(page.getByText('This looks like Fabric 1.20.1')).toBeVisible();
  await expectAccessible(page, 'health-guess');
  await button(page, 'Confirm or correct…').click();
  await page.getByLabel('Minecraft version', { exact: true }).fill('1.21.1');
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { name: 'The game will not start' })).toBeVisible();
  await expect(page.getByText('This looks like')).toBeHidden();
});
