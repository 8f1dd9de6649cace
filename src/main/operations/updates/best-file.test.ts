import { createServer } from 'node:http';
import { expect, it } from 'vitest';
import { fabricJar, jar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { forgeJar } from '../../testing/mod-jars';
import { modrinthPack, offered, project, settingsFile } from '../../testing/modrinth';
import { fingerprint, readText } from '../../testing/scratch';
import { undo } from '../history/undo';

const lamp = (version, more = {}) => fabricJar('lamp', version, { name: 'Lamp', ...more });

/** Lamp 1.0.0 is installed, and 2.0.0 has these files, the first as its primary. */
function withFiles(files, first = { jar: lamp('1.0.0') }, tags = {}) {
  const served = Object.entries(files).map(([name, file], i) => ({
    name,
    primary: i === 0,
    ...(Buffer.isBuffer(file) ? { content: file } : file),
  }));
  const releases = [
    { version: '1.0.0', ...first, ...tags },
    { version: '2.0.0', files: served, ...tags },
  ];
  return { slug: 'lamp', releases };
}

it.each([
  ['source code', { 'lamp/Lamp.java': 'class Lamp {}' }],
  ['documentation', { 'index.html': '', 'element-list': '' }],
  ['a build for development', { 'META-INF/MANIFEST.MF': 'Fabric-Mapping-Namespace: named\r\n' }],
])('never installs %s, whatever the file is called', async (what, entries) => {
  const wrong = lamp('2.0.0', { entries });
  const both = await modrinthPack([withFiles({ 'lamp-2.0.0.jar': wrong, 'lamp-2.0.0+1.jar': lamp('2.0.0') })]);
  await both.apply();
  expect(both.mods()).toEqual(['lamp-2.0.0+1.jar']);

  const alone = await (await modrinthPack([withFiles({ 'lamp-2.0.0.jar': wrong })])).plan();
  expect(alone).toMatchObject({ updates: [], held: [{ reason: expect.stringContaining(what) }] });
});

it.each([
  ['exclude the game', '1.19.x'],
  ['are loose', '>=1.19'],
])('takes the jar for this Minecraft where names do not tell, and ranges %s', async (_, minecraft) => {
  const files = {
    'lamp-2.0.0-1.jar': lamp('2.0.0', { depends: { minecraft } }),
    'lamp-2.0.0-2.jar': lamp('2.0.0', { depends: { minecraft: '>=1.20.1' } }),
  };
  const pack = await modrinthPack([withFiles(files)]);
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-2.0.0-2.jar']);
});

it('fetches no other file where the first fits and the other is named for another loader', async () => {
  const files = {
    'lamp-fabric-2.0.0.jar': lamp('2.0.0', { depends: { minecraft: '>=1.19' } }),
    'lamp-forge-2.0.0.jar': forgeJar('lamp', '2.0.0'),
  };
  const pack = await modrinthPack([withFiles(files)]);
  expect(offered(await pack.plan())).toEqual({ lamp: '2.0.0' });
  expect(pack.downloads()).toEqual(['lamp-fabric-2.0.0.jar']);
});

it('tells the NeoForge build from the Forge one by its packages', async () => {
  const built = (loader, version) => forgeJar('lamp', version, { packages: [`lamp.${loader}`] });
  const files = { 'lamp-2.0.0-1.jar': built('forge', '2.0.0'), 'lamp-2.0.0-2.jar': built('neoforge', '2.0.0') };
  const served = withFiles(files, { jar: built('neoforge', '1.0.0') }, { loaders: ['forge', 'neoforge'] });
  const pack = await modrinthPack([served], { platform: 'neoforge_1.20.1' });
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-2.0.0-2.jar']);
});

async function withDamagedFirst(first, second) {
  const content = lamp('2.0.0', { description: 'first' });
  const url = await listen(createServer((_, response) => response.end(Buffer.alloc(content.length))));
  return modrinthPack([withFiles({ [first]: { content, url: `${url}/x.jar` }, [second]: lamp('2.0.0') })]);
}

it('takes another file of the release where one fails its hash', async () => {
  const pack = await withDamagedFirst('lamp-2.0.0.jar', 'lamp-2.0.0+1.jar');
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-2.0.0+1.jar']);
});

it('takes no file for another Minecraft in place of a damaged one', async () => {
  const plan = await (await withDamagedFirst('lamp-1.20.1-2.0.0.jar', 'lamp-1.19.4-2.0.0.jar')).plan();
  expect(plan).toMatchObject({ updates: [], failures: [{ failure: { code: 'bad-checksum' } }] });
});

const renamedTo = (id, name, more = {}) => withFiles({ 'lamp-2.0.0.jar': fabricJar(id, '2.0.0', { name, ...more }) });

it('offers a mod that changes its id, says so, keeps its settings, and undoes it', async () => {
  const pack = await modrinthPack([renamedTo('desklamp', 'Lamp')], {
    files: settingsFile({ lamp: { branch: 'beta' } }),
  });
  const before = fingerprint(pack.dir)['mods/lamp-1.0.0.jar'];
  const { plan } = await pack.apply();
  expect(plan.updates).toMatchObject([{ key: 'lamp', remarks: [expect.stringContaining('from lamp to desklamp')] }]);
  expect(JSON.parse(readText(pack.dir, 'loadstone.json')).mods.desklamp).toEqual({ branch: 'beta' });
  await undo(pack.game);
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar']);
  expect(fingerprint(pack.dir)['mods/lamp-1.0.0.jar']).toBe(before);
});

it('holds a new id back while another mod needs the old one, and before the game', async () => {
  const desk = project('desk', { '1.0.0': { depends: { lamp: '*' } } });
  const needed = await (await modrinthPack([renamedTo('desklamp', 'Lamp'), desk])).plan();
  expect(needed.held).toMatchObject([{ key: 'lamp', cause: 'breaks', problems: [{ mod: 'desk' }] }]);

  const files = settingsFile({ lamp: { autoUpdate: 'automatic' } });
  const unseen = await (await modrinthPack([renamedTo('desklamp', 'Lamp')], { files })).plan({}, { boot: true });
  expect(unseen).toMatchObject({ updates: [], held: [{ cause: 'renamed' }] });
});

it('takes a mod with another id and another name only when asked, and never an add-on', async () => {
  const pack = await modrinthPack([renamedTo('torch', 'Torch')]);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [{ cause: 'renamed' }] });
  expect(offered(await pack.plan({}, { only: ['lamp'] }))).toEqual({ lamp: '2.0.0' });

  const addOn = await modrinthPack([renamedTo('shade', 'Lamp', { depends: { lamp: '*' } })]);
  expect((await addOn.plan({}, { only: ['lamp'] })).held[0].reason).toContain('holds a different mod');
});

it('does not take a jar with no mod for a release', async () => {
  const plan = await (await modrinthPack([withFiles({ 'lamp-2.0.0.jar': jar({ 'a.txt': '' }) })])).plan();
  expect(plan).toMatchObject({ updates: [], held: [{ cause: 'unavailable' }] });
});
