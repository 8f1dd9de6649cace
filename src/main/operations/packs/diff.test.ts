import { join } from 'node:path';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { describe, expect, it } from 'vitest';
import { removeMods, setEnabled } from '../mods/toggle';
import { undo } from '../history/undo';
import {
  LANTERN,
  LANTERN_JAR,
  STAGE0,
  bootIn,
  container,
  essentialApi,
  md5,
  releaseJar,
} from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { gameWith, fileWith, lantern, mrpack, stage0 } from '../../testing/packs';
import { gameFolder, scratchDir, writeFiles } from '../../testing/scratch';
import { buildContainer } from '../containers/container';
import { diffPack } from './diff';
import { installPack } from './install';

const mods = (versions, prefix = 'mods') =>
  Object.fromEntries(
    Object.entries(versions).map(([id, version]) => [`${prefix}/${id}-${version}.jar`, fabricJar(id, version)]),
  );

describe('diffPack', () => {
  it('writes the notes between two folders, with a container as the mod that it loads', async () => {
    const log = { 'logs/latest.log': 'Loading Minecraft 1.20 with Fabric Loader 0.15.0' };
    const from = gameFolder({ ...log, ...mods({ glow: '1.0', moss: '1.0', same: '1.0' }) });
    const game = await gameWith({
      ...mods({ glow: '1.1', fern: '0.3', same: '1.0' }),
      'mods/moss.jar.disabled': fabricJar('moss', '1.0'),
    });
    for (const [dir, version] of [
      [from, '1.0.0'],
      [game.dir, '2.0.0'],
    ]) {
      const pin = { jar: fileWith('a.jar', lantern(version)) };
      await buildContainer({ stage0: stage0(), slug: 'acme:lantern', pin, out: join(dir, 'mods/c.jar') });
    }
    expect((await diffPack(game, { from })).markdown.split('\n\n')).toEqual([
      'Now for Fabric 1.20.1, in place of Fabric 1.20.',
      '## Added',
      '- **fern** 0.3',
      '## Updated',
      '- **glow** 1.0 → 1.1\n- **lantern** 1.0.0 → 2.0.0',
      '## Removed',
      '- **moss** 1.0\n',
    ]);
  });

  it('sees a container that was pinned anew since the game last started', async () => {
    const played = releaseJar(LANTERN, '1.0.0');
    const files = (pin) => ({
      'mods/c.jar': container(LANTERN, { pin }),
      [LANTERN_JAR]: played,
      [`${LANTERN_JAR}.meta`]: `Essential-Mod-Version: 1.0.0\r\nEssential-Mod-Checksum: ${md5(played)}\r\n`,
    });
    const { updated } = await diffPack(await gameWith(files('1.1.0')), { from: gameFolder(files('1.0.0')) });
    expect(updated).toMatchObject([{ key: LANTERN, from: '1.0.0', to: '1.1.0' }]);
  });

  it('reads a folder that has never been started as the other one', async () => {
    const files = { 'mods/c.jar': container(LANTERN, { pin: '1.0.0', entries: STAGE0 }) };
    const from = gameFolder({ ...files, 'logs/latest.log': 'Loading Minecraft 1.20.1 with Fabric Loader 0.15.0' });
    const fresh = await gameWith(files, { platform: undefined });
    expect((await diffPack(fresh, { from, to: fresh.dir })).markdown).toBe('No mods changed.\n');
  });

  it('compares points in history, through an undo', async () => {
    const game = await gameWith(mods({ glow: '1.0', moss: '1.0' }));
    await installPack(game, { source: mrpack([], mods({ glow: '2.0', fern: '1.0' }, 'overrides/mods')) });
    await setEnabled(game, ['mods/moss-1.0.jar'], false);
    await installPack(game, { source: mrpack([], mods({ glow: '3.0', fern: '1.0' }, 'overrides/mods')) });
    await undo(game);
    const between = async (from, to?) => (await diffPack(game, { from, to })).markdown.match(/\*\*.*|No.*/g);
    expect(await between('@0')).toEqual(['**fern** 1.0', '**glow** 1.0 → 2.0', '**moss** 1.0']);
    expect(await between('@2', '@3')).toEqual(['**glow** 2.0 → 3.0']);
    expect(await between('@2')).toEqual(['No mods changed.']);
    await expect(between('@9')).rejects.toMatchObject({ remedy: expect.stringContaining('@0 to @4') });
  });

  it('tells a container from the mod that it fetches, at every point', async () => {
    const [api, game] = [await essentialApi(), await gameWith()];
    const notes = async (from, to?) => {
      const { added, updated, removed } = await diffPack(game, { from, to });
      return [added, updated, removed].map((list) =>
        list.map((it) => [it.key, it.from, it.to].filter(Boolean).join(' ')),
      );
    };
    await installPack(game, { source: mrpack([], { 'overrides/mods/c.jar': container(LANTERN) }) });
    for (const version of ['1.0.0', '1.1.0']) {
      api.publish(LANTERN, version);
      await bootIn(game.dir, { answer: 'accept', askNow: true });
    }
    await setEnabled(game, ['mods/c.jar'], false);
    expect(await notes('@0', '@1')).toEqual([[LANTERN], [], []]);
    expect(await notes('@1', '@2')).toEqual([[], [], []]);
    expect(await notes('@2', '@3')).toEqual([[], [`${LANTERN} 1.0.0 1.1.0`], []]);
    expect(await notes('@3')).toEqual([[], [], [`${LANTERN} 1.1.0`]]);
  });

  it('sees no change where a second copy went and came back', async () => {
    const game = await gameWith({ ...mods({ glow: '1.0' }), 'mods/old.jar.disabled': fabricJar('glow', '0.9') });
    await removeMods(game, ['mods/old.jar.disabled']);
    await undo(game);
    for (const from of ['@0', '@1']) expect((await diffPack(game, { from })).markdown).toBe('No mods changed.\n');
  });

  it("refuses a pack's source and a heap of jars, which would read as having no mods", async () => {
    for (const files of [{ 'pack.toml': '', 'mods/glow.pw.toml': '' }, mods({ glow: '1.0' }, '.')]) {
      const from = writeFiles(scratchDir(), files);
      await expect(diffPack(await gameWith(), { from })).rejects.toMatchObject({ code: 'no-game-folder' });
    }
  });

  it.each([
    '![a](b) <img src=a> *b* `c` &amp;',
    'a\n\n# b\x1b[31m',
    '` [a](https://example.org) @all',
    'www.example.org',
  ])('keeps the name %j as text', async (name) => {
    const game = await gameWith({ 'mods/a.jar': fabricJar('aa', '1.0', { name }) });
    const { markdown } = await diffPack(game, { from: gameFolder() });
    const html = renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [remarkGfm] }, markdown));
    expect(html.match(/<\w+/g).filter((tag) => tag !== '<code')).toEqual(['<h2', '<ul', '<li', '<strong']);
    expect(markdown).not.toContain('\x1b');
  });
});
