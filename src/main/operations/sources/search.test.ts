import { expect, it } from 'vitest';
import { imageDataUrl } from '../../formats/images/data-url';
import { fetchIcon } from '../../sources/icons';
import { listSources, setSourceEnabled } from '../../sources/preferences';
import { serveCurseForge } from '../../testing/curseforge';
import { THROTTLED, curseProject, firstFiles } from '../../testing/curseforge-server';
import { listen } from '../../testing/loopback';
import { modrinthPack, project } from '../../testing/modrinth';
import { writeFiles } from '../../testing/scratch';
import { installedIcons } from './installed-icons';
import { searchMods } from './search';

const ONE = { '1.0.0': {} };
const gif = (width, height) =>
  Buffer.concat([Buffer.from('GIF89a'), Buffer.from(Uint16Array.of(width, height, 0, 0, 0).buffer)]);
const projectsOf = ({ hits }) => hits.map((hit) => hit.project);

it('shows a mod that is on both sites once, the exact name first, and none for another game', async () => {
  const tagged = (...tags) => ({ '1.0.0': { file: { tags } } });
  await serveCurseForge([
    curseProject(1, 'lamps', ONE),
    curseProject(2, 'lamp-forge', tagged('1.20.1', 'Forge')),
    curseProject(3, 'lamp-old', tagged('1.19.2', 'Fabric')),
    curseProject(4, 'lamp', ONE, { blocked: true }),
  ]);
  const { game, requests } = await modrinthPack([project('lamps', ONE)]);
  expect((await searchMods(game, { query: 'lamp' }, [], {})).hits).toMatchObject([
    { project: 'curseforge:4', blocked: true, installed: false },
    { project: 'modrinth:lamps', installed: true },
  ]);
  const facets = new URL(requests[0], 'http://127.0.0.1').searchParams.get('facets');
  expect(JSON.parse(facets)).toEqual([['project_type:mod'], ['versions:1.20.1'], ['categories:fabric']]);
});

it('pages, and goes on with one site where the other fails', async () => {
  await serveCurseForge([], { intercept: () => THROTTLED });
  const { game } = await modrinthPack([], { others: ['a1', 'a2', 'a3'].map((id) => project(id, ONE)) });
  const [first, second] = await Promise.all([1, 2].map((page) => searchMods(game, { limit: 2, page }, [], {})));
  expect([first.more, second.more, projectsOf(second)]).toEqual([true, false, ['modrinth:a3']]);
  expect(first.failures).toMatchObject([{ source: 'CurseForge', failure: { code: 'rate-limited' } }]);
});

it('says so where no site is on', async () => {
  const { game, requests } = await modrinthPack([]);
  await setSourceEnabled('modrinth', false);
  await expect(searchMods(game, { query: 'lamp' }, [], {})).rejects.toMatchObject({ code: 'no-source' });
  expect(requests).toEqual([]);
});

it("gives a jar without an icon its source's, fetched without the key", async () => {
  const projects = [
    curseProject(1, 'bare', ONE, { icon: gif(8, 8) }),
    curseProject(2, 'drawn', { '1.0.0': { icon: 'icon.png' } }, { icon: gif(8, 8) }),
  ];
  const asked = await serveCurseForge(projects);
  const { game, requests } = await modrinthPack([], { files: firstFiles(projects) });
  const icons = await installedIcons(game, ['modrinth'], {});
  expect([icons.map(({ id }) => id), requests]).toEqual([['bare'], []]);
  expect(await fetchIcon(process.env, icons[0].url, {})).toMatch(/^data:image\/gif;base64,/);
  expect(asked.at(-1)).toEqual({ method: 'GET', url: '/avatars/1', key: undefined });
});

it("fetches no icon from a server that is not a source's", async () => {
  let requests = 0;
  const other = await listen((_request, response) => response.end(gif(++requests, 1)));
  expect([await fetchIcon(process.env, `${other}/icon.gif`, {}), requests]).toEqual([undefined, 0]);
});

it.each([
  ['a JPEG', Buffer.from('ffd8ffe000040000ffc00011080060006003', 'hex'), 'jpeg'],
  ['a WebP', Buffer.from('5249464600000000574542505650385800000000000000005f00005f0000', 'hex'), 'webp'],
  ['a JPEG that ends early', Buffer.from('ffd8ffe00004', 'hex'), undefined],
  ['a huge GIF', gif(60_000, 60_000), undefined],
  ['an SVG', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'), undefined],
])('judges %s by its bytes', (_, bytes, type) => {
  expect(imageDataUrl(bytes)?.match(/image\/(\w+)/)[1]).toBe(type);
});

it('keeps an index that was called curseforge before CurseForge was a source', () => {
  const indexes = [{ id: 'curseforge', name: 'CurseForge', format: 'mdn', location: '/index' }];
  writeFiles(process.env.LOADSTONE_HOME, {
    'sources.json': JSON.stringify({ version: 1, off: ['curseforge'], indexes }),
  });
  const sources = listSources({ LOADSTONE_CURSEFORGE_KEY: 'key' }).filter(({ name }) => name === 'CurseForge');
  expect(sources).toMatchObject([
    { id: 'curseforge-own-index', enabled: false },
    { id: 'curseforge', enabled: true },
  ]);
});
