import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { jar } from '../../testing/jars';
import { modrinthPack } from '../../testing/modrinth';
import { fingerprint, readText, writeFiles } from '../../testing/scratch';

const tiles = (version, format = 15) =>
  jar({
    'pack.mcmeta': JSON.stringify({ pack: { pack_format: format, description: { text: `§6Tiles ${version}` } } }),
  });
const glow = (version) => jar({ 'shaders/final.fsh': version });

const published = (slug, loader, files) => ({
  slug,
  releases: Object.entries(files).map(([name, content], i) => ({
    version: `${i + 1}.0`,
    changelog: `New in ${name}`,
    loaders: [loader],
    files: [{ name, content, primary: true }],
  })),
});

const OPTIONS =
  'fov:0.0\r\nresourcePacks:["vanilla","file/Tile\\u0027s 1.zip"]\r\nincompatibleResourcePacks:[]\r\nlang:fr_fr\r\n';

async function packWith(newTiles = tiles(2)) {
  const others = [
    published('tiles', 'minecraft', { "Tile's 1.zip": tiles(1), 'Tuiles é 2.zip': newTiles }),
    published('glow', 'iris', { 'Glow 1.zip': glow('1'), 'Glow 2.zip': glow('2') }),
  ];
  const files = {
    "resourcepacks/Tile's 1.zip": tiles(1),
    'resourcepacks/Mine/pack.mcmeta': '{}',
    'resourcepacks/broken.zip': 'no zip',
    'shaderpacks/Glow 1.zip': glow('1'),
    'shaderpacks/Glow 1.zip.txt': 'BLOOM=true\n',
    'config/iris.properties': '#Iris\nenableShaders=true\nshaderPack=Glow 1.zip\n',
    'options.txt': OPTIONS,
  };
  const pack = await modrinthPack([], { others, files });
  return { ...pack, run: (...args) => loadstone([...args, ...pack.flags, '--json']) };
}

it('lists the packs, and which are on', async () => {
  expect((await (await packWith()).run('resources')).json.resources).toMatchObject([
    { kind: 'resourcepack', name: 'Mine', isFolder: true, enabled: false },
    { kind: 'resourcepack', name: "Tile's 1", description: 'Tiles 1', enabled: true },
    { kind: 'resourcepack', name: 'broken', fault: { code: 'damaged-jar' } },
    { kind: 'shader', name: 'Glow 1', enabled: true },
  ]);
});

it('updates them with changelogs, keeps them on under their new names, and undoes it', async () => {
  const pack = await packWith();
  const before = fingerprint(pack.dir);
  expect((await pack.run('resources', 'update')).json).toMatchObject({
    applied: false,
    updated: [
      { kind: 'shader', from: '1.0', to: '2.0', notes: [{ text: 'New in Glow 2.zip' }] },
      { kind: 'resourcepack' },
    ],
    unknown: ['resourcepacks/Mine'],
  });
  expect(fingerprint(pack.dir)).toEqual(before);

  await pack.run('resources', 'update', '--yes');
  expect(readdirSync(join(pack.dir, 'resourcepacks')).sort()).toEqual(['Mine', 'Tuiles é 2.zip', 'broken.zip']);
  expect(readText(pack.dir, 'options.txt')).toBe(OPTIONS.replace('Tile\\u0027s 1', 'Tuiles \\u00e9 2'));
  expect(readText(pack.dir, 'config/iris.properties')).toContain('shaderPack=Glow 2.zip\n');
  expect(readText(pack.dir, 'shaderpacks/Glow 2.zip.txt')).toBe('BLOOM=true\n');

  await pack.run('undo');
  expect(fingerprint(pack.dir)).toEqual({ ...before, 'loadstone.json': expect.any(String) });
  expect((await pack.run('resources', 'update')).json).toMatchObject({
    updated: [],
    held: [{ held: { cause: 'skipped' } }, { held: { cause: 'skipped' } }],
  });
  expect((await pack.run('resources', 'update', 'glow 1', '--yes')).json).toMatchObject({
    applied: true,
    updated: [{ kind: 'shader' }],
  });
});

it('undoes after the game has written its options, and keeps what it wrote', async () => {
  const pack = await packWith(tiles(2, 34));
  await pack.run('resources', 'update', '--yes');
  // The game would switch off a pack of another format that is not on this list.
  expect(readText(pack.dir, 'options.txt')).toContain('incompatibleResourcePacks:["file/Tuiles \\u00e9 2.zip"]');
  writeFiles(pack.dir, { 'options.txt': readText(pack.dir, 'options.txt').replace('fov:0.0', 'fov:1.0') });

  expect((await pack.run('undo')).status).toBe(0);
  expect(readText(pack.dir, 'options.txt')).toBe(OPTIONS.replace('fov:0.0', 'fov:1.0').replace('\\u0027', "'"));
});

it('changes nothing where a download is no pack', async () => {
  const pack = await packWith(jar({ 'readme.txt': '' }));
  const before = fingerprint(pack.dir);
  expect((await pack.run('resources', 'update', '--yes')).json.error.code).toBe('not-a-pack');
  expect(fingerprint(pack.dir)).toEqual(before);
});
