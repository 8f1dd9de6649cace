import { mod, released } from './support/packs';
import { button, clipboardText, expect, expectAccessible, test } from './support/window';

const u2 = (value) => [value >> 8, value & 0xff];
const named = (name, index) => [1, ...u2(name.length), ...Buffer.from(name), 7, ...u2(index)];

/** A public class with no members. */
const emptyClass = (name, parent = 'java/lang/Object') => ({
  [`${name}.class`]: Buffer.from([
    ...[0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 52, ...u2(5), ...named(name, 1), ...named(parent, 3)],
    ...[0x21, 2, 4, 0, 0, 0, 0].flatMap(u2),
  ]),
});

test('says that code was checked, and gives the details of a broken link to copy', async ({ open }) => {
  const { app, page } = await open(
    released({
      core: { '1.0.0': { entries: emptyClass('core/Bag') }, '2.0.0': { entries: emptyClass('core/Sack') } },
      packs: { '1.0.0': { entries: emptyClass('packs/Main', 'core/Bag'), entrypoints: { main: ['packs.Main'] } } },
      maps: { '1.0.0': {}, '1.1.0': { entries: emptyClass('maps/Main') } },
    }),
  );
  await expect(page.getByRole('listitem', { name: 'Maps' })).toContainText('code checked');
  const core = page.getByRole('listitem', { name: 'Core' });
  await expect(core).toContainText(/would crash.*Packs/s);
  await core.getByText('Details for the mods’ authors').click();
  await button(core, 'Copy for a bug report').click();
  await expect.poll(() => clipboardText(app)).toMatch(/Core from 1\.0\.0 to 2\.0\.0.*core.Bag/s);
  await expectAccessible(page, 'broken-link');
});

test('never says "up to date" of mods that it could not check', async ({ open }) => {
  const { files, projects } = released({ maps: { '1.0.0': {} } });
  const { page } = await open({ projects, files: { ...files, 'mods/own.jar': mod('own', '1.0.0') } });
  await expect(page.getByRole('heading', { name: 'No updates found' })).toBeVisible();
  await expect(page.getByRole('group')).toContainText(/1 mod could not be checked.*Own.*CurseForge key/s);
  await expectAccessible(page, 'unchecked-mods');
  await button(page, 'Enter a key…').click();
  await expect(page.getByRole('dialog')).toContainText('CurseForge');
});
