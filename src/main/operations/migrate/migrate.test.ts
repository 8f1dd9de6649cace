import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, project } from '../../testing/modrinth';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';

const next = (release = {}, metadata = {}) => ({ ...metadata, release: { gameVersions: ['1.21.1'], ...release } });

async function movingPack() {
  const pack = await modrinthPack(
    [
      project('lamp', { '1.0.0': {}, '2.0.0': next({ requires: ['wick'] }, { depends: { wick: '*' } }) }),
      project('maps', { '1.0.0': {}, '2.0.0-beta': next({ type: 'beta' }) }),
      project('clock', { '1.0.0': { release: { gameVersions: ['1.20.1', '1.21.1'] } } }),
      project('oven', { '1.0.0': {} }),
      project('pies', { '1.0.0': {}, '2.0.0': next({}, { depends: { oven: '*' } }) }),
    ],
    {
      others: [project('wick', { '1.0.0': next() })],
      files: {
        'mods/homemade.jar': fabricJar('homemade', '1.0.0'),
        'config/lamp/colours.toml': 'warm = true',
        'options.txt': 'fov:0.5\n',
        'saves/Home/level.dat': 'a world',
      },
    },
  );
  return {
    ...pack,
    migrate: (...args) => loadstone(['migrate', '--to', 'fabric_1.21.1', ...args, ...pack.flags, '--json']),
  };
}

it('answers mod by mod, with a verdict for the whole', async () => {
  const { json, status } = await (await movingPack()).migrate();
  expect(status).toBe(0);
  expect(json).toMatchObject({
    ready: [
      { id: 'clock', to: '1.0.0' },
      { id: 'lamp', from: '1.0.0', to: '2.0.0' },
    ],
    beta: [{ id: 'maps', to: '2.0.0-beta' }],
    added: [{ id: 'wick' }],
    missing: [
      { id: 'homemade', isUnknown: true },
      { id: 'oven', isUnknown: false, reason: 'It has no version for Fabric 1.21.1.' },
      { id: 'pies', reason: expect.stringContaining('oven') },
    ],
    verdict: { launches: true },
  });
});

it('builds the new folder with the settings, and leaves the old one as it is', async () => {
  const pack = await movingPack();
  const [before, out] = [fingerprint(pack.dir), join(scratchDir(), 'next')];
  expect((await pack.migrate('--out', out)).json.out).toBe(out);
  expect(Object.keys(fingerprint(out))).toEqual([
    'config/lamp/colours.toml',
    ...['clock-1.0.0', 'lamp-2.0.0', 'maps-2.0.0-beta', 'wick-1.0.0'].map((name) => `mods/${name}.jar`),
    'options.txt',
  ]);
  expect(readText(out, 'config/lamp/colours.toml')).toBe('warm = true');
  expect(fingerprint(pack.dir)).toEqual(before);
  expect(readdirSync(pack.dir)).not.toContain('.loadstone');
  expect((await loadstone(['check', '--game-dir', out])).stdout).toContain('Fabric 1.21.1');
});

it('builds nothing in a folder that is taken or inside the old one, or while a source fails', async () => {
  const pack = await movingPack();
  const taken = writeFiles(scratchDir(), { 'notes.txt': 'mine' });
  expect((await pack.migrate('--out', taken)).json.error.code).toBe('file-exists');
  expect((await pack.migrate('--out', join(pack.dir, 'next'))).status).toBe(2);

  process.env.LOADSTONE_MODRINTH_URL = 'http://127.0.0.1:1';
  const out = scratchDir();
  expect(await pack.migrate()).toMatchObject({ status: 1, json: { ready: [], failures: [{ source: 'Modrinth' }] } });
  expect((await pack.migrate('--out', out)).status).toBe(1);
  expect(readdirSync(out)).toEqual([]);
});
