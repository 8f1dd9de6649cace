import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { link } from '../../testing/links';
import { gameWith } from '../../testing/packs';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { createModrinthServer } from '../sample/modrinth-server';
import { exportPack } from './export';
import { installPack } from './install';

const exported = (game, include = []) =>
  exportPack(game, { format: 'mrpack', out: join(scratchDir(), 'a.mrpack'), include, embed: true });

it('ships the mods that are no jars, and names the rest of what it leaves out', async () => {
  const files = [
    'mods/zoom.litemod',
    'mods/1.12.2/map.litemod',
    'mods/ic2/lib.jar',
    'mods/notes.txt',
    'config/a',
    'scripts/a',
  ];
  const game = await gameWith(Object.fromEntries(files.map((it) => [it, ''])), { platform: 'forge_1.12.2' });
  expect(await exported(game, ['scripts'])).toMatchObject({
    files: ['scripts/a', 'mods/zoom.litemod', 'mods/1.12.2/map.litemod'],
    leftOut: ['config', 'mods/ic2', 'mods/notes.txt'],
    warnings: [expect.stringContaining('config, mods/ic2 and mods/notes.txt')],
  });
});

it('follows a linked folder, and names a link that leads nowhere or in a circle', async () => {
  const [game, tiles] = [
    await gameWith({ 'resourcepacks/a.zip': '' }),
    writeFiles(scratchDir(), { 'pack.mcmeta': '' }),
  ];
  const links = { tiles, up: game.dir, gone: join(tiles, 'gone'), 'tiles/again': tiles };
  for (const [name, target] of Object.entries(links)) link(target, join(game.dir, 'resourcepacks', name));
  expect(await exported(game, ['resourcepacks'])).toMatchObject({
    files: ['resourcepacks/a.zip', 'resourcepacks/tiles/pack.mcmeta'],
    leftOut: ['resourcepacks/gone', 'resourcepacks/tiles/again', 'resourcepacks/up'],
    warnings: [expect.stringContaining('lead to: resourcepacks/tiles.'), expect.stringContaining('in a circle')],
  });
});

it('keeps a mod from servers that only Modrinth calls client-only', async () => {
  const jar = fabricJar('glow', '1');
  const modrinth = createModrinthServer([{ slug: 'glow', releases: [{ version: '1', jar }] }]);
  const [answer] = modrinth.listeners('request');
  process.env.LOADSTONE_MODRINTH_URL = await listen((request, response) => {
    if (!request.url.startsWith('/v2/projects')) return answer(request, response);
    const ids = JSON.parse(new URL(request.url, 'http://127.0.0.1').searchParams.get('ids'));
    response.end(JSON.stringify(ids.map((id) => ({ id, server_side: 'unsupported' }))));
  });
  const game = await gameWith({ 'mods/glow.jar': jar });
  const { out: source } = await exportPack(game, { format: 'mrpack', out: join(scratchDir(), 'a.mrpack') });
  expect((await installPack(await gameWith({}, { side: 'server' }), { source })).skipped).toEqual(['mods/glow.jar']);
});

it('keeps a client mod that it holds from servers', async () => {
  const game = await gameWith({
    'mods/a.jar': fabricJar('aa', '1', { environment: 'client' }),
    'mods/b.jar': fabricJar('bb', '1'),
  });
  const { out: source } = await exported(game);
  const added = async (side) => (await installPack(await gameWith({}, { side }), { source })).added.sort();
  expect([await added('client'), await added('server')]).toEqual([['mods/a.jar', 'mods/b.jar'], ['mods/b.jar']]);
});
