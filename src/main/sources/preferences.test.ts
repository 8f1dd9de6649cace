import { expect, it } from 'vitest';
import { indexFolder } from '../testing/indexes';
import { readText, writeFiles } from '../testing/scratch';
import {
  addIndex,
  listSources,
  markModrinthNoticeSeen,
  modrinthNotice,
  removeIndex,
  setSourceEnabled,
} from './preferences';

const index = () => indexFolder({ 'lamp/package.json': { id: 'lamp' } });
const states = () => listSources().map(({ id, enabled }) => `${id} ${enabled}`);

it("puts the user's indexes first, each once and under an id of its own", async () => {
  const location = index();
  await addIndex(process.env, { format: 'mdn', location, name: 'Modrinth' });
  await addIndex(process.env, { format: 'mdn', location: `"${location}" ` });
  await addIndex(process.env, { format: 'mdn', location: index(), name: 'Our pack!' });
  await setSourceEnabled('Our Pack!', false);
  expect(states()).toEqual(['modrinth-2 true', 'our-pack false', 'modrinth true', 'curseforge false', 'forge true']);
  await removeIndex('modrinth-2');
  await expect(removeIndex('modrinth')).rejects.toMatchObject({ remedy: 'Turn it off instead.' });
  await expect(setSourceEnabled('curse', true)).rejects.toMatchObject({
    remedy: 'Choose our-pack, modrinth, curseforge or forge.',
  });
});

it.each([
  ['mdn', () => 'no/such/folder', /There is nothing at/],
  ['mdn', () => indexFolder({ 'a.txt': '' }), /holds no MinecraftMDN packages/],
  ['mcip', index, /lists no MCIP projects/],
  ['minepkg', index, /is a server/],
  ['minepkg', () => 'http://127.0.0.1:1/v1', /cannot be reached/],
])('does not add a %s index that cannot be read (%#)', async (format, location, message) => {
  await expect(addIndex(process.env, { format, location: location() })).rejects.toThrow(message);
  expect(states()).toHaveLength(3);
});

it('tells of the hashes once, and not while Modrinth and the update pages are off', async () => {
  await setSourceEnabled('modrinth', false);
  expect(modrinthNotice()).toContain('update pages');
  await setSourceEnabled('forge', false);
  expect(modrinthNotice()).toBeUndefined();
  await setSourceEnabled('modrinth', true);
  expect(modrinthNotice()).toContain('hashes');
  await markModrinthNoticeSeen();
  expect(modrinthNotice()).toBeUndefined();
});

it('leaves the file of a newer Loadstone as it is', async () => {
  const home = writeFiles(process.env.LOADSTONE_HOME, { 'sources.json': '{"version":2}' });
  await expect(setSourceEnabled('modrinth', false)).rejects.toMatchObject({ code: 'newer-format' });
  expect(readText(home, 'sources.json')).toBe('{"version":2}');
});
