import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { gameWithMods } from '../../testing/mod-jars';
import { readIcon } from './icons';
import { readFolderView } from './view';

const png = (name) =>
  Buffer.concat([Buffer.from('89504e470d0a1a0a0000000d494844520000008000000080', 'hex'), Buffer.from(name)]);

async function iconOf(icon, entries) {
  const json = JSON.stringify({ schemaVersion: 1, id: 'oil-lamp', version: '1', icon });
  const game = gameWithMods('fabric_1.20.1', { 'a.jar': jar({ 'fabric.mod.json': json, ...entries }) });
  return readIcon(game, (await readFolderView(game)).mods[0].icon);
}

it.each([
  ['lamp.png', ['lamp.png', 'icon.png']],
  ['lamp.png', ['META-INF/lamp.png', 'icon.png']],
  ['assets/modid/icon.png', ['assets/oil_lamp/icon.png', 'assets/library/icon.png']],
  [undefined, ['assets/lamps/textures/logo.png', 'assets/lamps/textures/wick.png']],
  [undefined, ['pack.png', 'resourcepacks/bright/pack.png']],
  [undefined, ['anything.png']],
])('with %s declared takes the first of %j', async (icon, names) => {
  const found = await iconOf(icon, Object.fromEntries([...names].reverse().map((name) => [name, png(name)])));
  expect(found).toBe(`data:image/png;base64,${png(names[0]).toString('base64')}`);
});

it("takes no texture, no template's picture and no library's icon", async () => {
  const names = [
    'assets/oil-lamp/textures/gui/icon.png',
    'assets/oil-lamp/wick.png',
    'assets/modid/icon.png',
    'assets/library/icon.png',
  ];
  expect(await iconOf(undefined, Object.fromEntries(names.map((name) => [name, png(name)])))).toBeUndefined();
});

it('knows a JPEG by its bytes, and refuses a vast one', async () => {
  const jpeg = (size) => ({
    'a.png': Buffer.from(`ffd8ffe000040000ffc0001108${size}${size}${'00'.repeat(12)}`, 'hex'),
  });
  expect(await iconOf('a.png', jpeg('0080'))).toMatch(/^data:image\/jpeg;/);
  expect(await iconOf('a.png', jpeg('ffff'))).toBeUndefined();
});
