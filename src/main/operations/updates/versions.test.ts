import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';
import { fingerprint, writeFiles } from '../../testing/scratch';

/** Lamp 2.0.0 is installed, with two versions before it, one for another game, and a beta after it. */
async function lampPack(files = {}) {
  const lamp = project('lamp', {
    '1.0.0': {},
    '1.5.0': {},
    '1.6.0': { release: { gameVersions: ['1.19.4'] } },
    '2.0.0': {},
    '3.0.0-beta': { release: { type: 'beta' } },
  });
  const pack = await modrinthPack([lamp], { files });
  rmSync(join(pack.dir, 'mods/lamp-1.0.0.jar'));
  writeFiles(pack.dir, { 'mods/lamp-2.0.0.jar': lamp.releases[3].jar });
  return { ...pack, run: (...args) => loadstone([...args, ...pack.flags, '--json']) };
}

it('lists every version that fits, and fetches none', async () => {
  const pack = await lampPack();
  expect((await pack.run('versions', 'Lamp')).json.versions).toMatchObject([
    { version: '3.0.0-beta', installed: false, branch: 'beta' },
    { version: '2.0.0', installed: true },
    { version: '1.5.0', installed: false },
    { version: '1.0.0', installed: false },
  ]);
  expect(pack.downloads()).toEqual([]);
});

it('goes back to an older version, stops offering the one that was left, and undoes both', async () => {
  const pack = await lampPack();
  const before = fingerprint(pack.dir)['mods/lamp-2.0.0.jar'];
  const { json } = await pack.run('update', '--pick', 'lamp=1.0.0', '--yes');
  expect(json.updated).toMatchObject([{ id: 'lamp', from: '2.0.0', to: '1.0.0', notes: [{ version: '1.0.0' }] }]);
  expect(pack.downloads()).toEqual(['lamp-1.0.0.jar']);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [{ cause: 'skipped' }] });

  expect((await pack.run('undo')).json.undone.title).toBe('Downgraded Lamp');
  expect(pack.mods()).toEqual(['lamp-2.0.0.jar']);
  expect(fingerprint(pack.dir)['mods/lamp-2.0.0.jar']).toBe(before);
});

it('holds an older version back that another mod cannot work with', async () => {
  const pack = await lampPack({ 'mods/desk.jar': fabricJar('desk', '1.0.0', { depends: { lamp: '>=1.5' } }) });
  const pick = (version) => pack.plan({ pick: { lamp: version } }, { only: ['lamp'], older: ['lamp'] });
  expect(await pick('1.0.0')).toMatchObject({ updates: [], held: [{ cause: 'breaks', problems: [{ mod: 'desk' }] }] });
  expect(offered(await pick('1.5.0'))).toEqual({ lamp: '1.5.0' });
  await expect(pick('2.0.0')).rejects.toThrow('Lamp 2.0.0 is installed already.');
  await expect(pick('1.6.0')).rejects.toMatchObject({ code: 'usage' });
});

it('gives the installed version alone for a mod that no source knows, and fails where a source does', async () => {
  const pack = await lampPack({ 'mods/desk.jar': fabricJar('desk', '1.0.0') });
  expect(await pack.run('versions', 'desk')).toMatchObject({
    status: 0,
    json: { versions: [{ version: '1.0.0', installed: true }] },
  });
  process.env.LOADSTONE_MODRINTH_URL = 'http://127.0.0.1:1';
  expect(await pack.run('versions', 'lamp')).toMatchObject({ status: 1, json: { failures: [{ source: 'Modrinth' }] } });
});
