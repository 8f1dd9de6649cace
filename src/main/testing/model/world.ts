// A small pack with every kind of mod, its services, and a model of what others than Loadstone have done to it.
import { createHash } from 'node:crypto';
import { LANTERN, container, essentialApi, fabricGame } from '../essential';
import { play } from '../game-starts';
import { fabricJar } from '../jars';
import { firstReleases, project, serveModrinth } from '../modrinth';
import { mrpack } from '../packs';
import { fingerprint, gameFolder, writeFiles } from '../scratch';

const needs = (depends) => ({ depends });

export const INSTALLED = [
  project('lib', { '1.0.0': {}, '2.0.0': {}, '3.0.0': {} }),
  project('iris', { '1.0.0': needs({ lib: '*' }), '2.0.0': needs({ lib: '>=2' }), '3.0.0': needs({ lib: '>=3' }) }),
  project('map', {
    '1.0.0': needs({ lib: '<3' }),
    '2.0.0': { ...needs({ cloth: '*' }), release: { requires: ['cloth'] } },
  }),
  project('zoom', { '1.0.0': {}, '2.0.0': {}, '3.0.0': { breaks: { iris: '>=3' }, release: { type: 'beta' } } }),
];
const CLOTH = project('cloth', { '1.0.0': {} });

export const IDS = ['lib', 'iris', 'map', 'zoom', 'cloth', 'extra', 'lantern'];
export const keyOf = (id) => (id === 'lantern' ? LANTERN : id);

export const jarOf = (id, n) =>
  [...INSTALLED, CLOTH].find(({ slug }) => slug === id)?.releases[n - 1]?.jar ?? fabricJar(id, `${n}.0.0`);

const PACKS = [
  { 'mods/extra-1.0.0.jar': jarOf('extra', 1), 'config/a.txt': 'pack 1', 'config/b.txt': 'pack 1' },
  { 'mods/extra-2.0.0.jar': jarOf('extra', 2), 'mods/lib-2.0.0.jar': jarOf('lib', 2), 'config/a.txt': 'pack 2' },
  {
    'mods/zoom-2.0.0.jar': jarOf('zoom', 2),
    'config/b.txt': 'pack 3',
    'config/c.txt': 'pack 3',
    'saves/w/level.dat': '',
  },
];

export const sha1 = (content) => createHash('sha1').update(content).digest('hex');

/** Starts the services, which last for the test. Gives the function that makes a fresh world. */
export async function worlds() {
  await serveModrinth([...INSTALLED, CLOTH]);
  const api = await essentialApi();
  const packs = PACKS.map((files, i) => {
    const overrides = Object.entries(files).map(([path, content]) => [`overrides/${path}`, content]);
    return mrpack([], Object.fromEntries(overrides), { versionId: `${i + 1}` });
  });

  return async () => {
    api.publish(LANTERN, '1.0.0');
    const own = { 'config/a.txt': 'first a', 'saves/w/level.dat': 'first world', 'options.txt': 'fov:0.0\n' };
    const dir = gameFolder({
      ...firstReleases(INSTALLED),
      'mods/lantern.jar': container(LANTERN, { pin: '1.0.0' }),
      ...own,
    });
    const first = fingerprint(dir);
    await play(dir);
    let writes = 0;
    const world = {
      api,
      packs,
      dir,
      game: await fabricGame(dir),
      /** By path: what must be there once everything is undone. */
      expected: new Map(Object.entries(first)),
      /** By path: the player's own bytes, which must never be lost. */
      precious: new Map(Object.keys(own).map((path) => [path, first[path]])),
      /** The paths, and the mods, at which somebody else has got between a change and its undo. */
      meddled: new Set(),
      fresh: (text) => `${text} ${++writes}`,
      write(path, content) {
        writeFiles(dir, { [path]: content });
        for (const map of [world.expected, world.precious]) map.set(path, sha1(content));
        world.meddled.add(path);
      },
    };
    return world;
  };
}

/** Whether the model can still say what belongs at a path. A mod's files all have its id in their paths. */
export const isMeddled = ({ meddled }, path) =>
  meddled.has(path) || IDS.some((id) => meddled.has(id) && path.includes(id));
