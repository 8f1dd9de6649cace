import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commit } from '../../game/transaction/transaction';
import { setEnabled } from '../mods/toggle';
import { openGame } from '../../game/instances/open-game';
import { changeSettings } from '../settings/change';
import { readModSettings } from '../../game/settings/mod-settings';
import { loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_JAR, LANTERN_SETTINGS, LOADER, STAGE0 } from '../../testing/essential';
import { bootIn, container, essentialApi, fabricGame, releaseJar } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { fingerprint, gameFolder, readText, writeFiles } from '../../testing/scratch';
import { readHistory } from '../../game/history/history';
import { prune } from '../../game/history/store';
import { undo } from './undo';

const glow = (version) => fabricJar('glow', version);
const glowGame = () => fabricGame(gameFolder({ 'mods/glow-1.jar': glow('1') }));
const modsIn = ({ dir }) => readdirSync(join(dir, 'mods'));
const statesOf = (game) => readHistory(game).map(({ state }) => state);

function update(game, from, to) {
  const edits = [
    { action: 'remove', path: `mods/glow-${from}.jar` },
    { action: 'write', path: `mods/glow-${to}.jar`, content: glow(to) },
  ];
  return commit(game, {
    kind: 'update',
    title: `Updated Glow to ${to}`,
    items: [{ key: 'glow', name: 'Glow', action: 'update', from, to }],
    edits,
  });
}

describe('a release that crashes the pack', () => {
  it('is taken back with its sidecar, offline, and the loader will not fetch it again', async () => {
    const api = await essentialApi();
    const dir = gameFolder({
      'mods/tiny.jar': fabricJar('tiny', '1', { entries: STAGE0 }),
      'essential/essential-loader.properties': '# mine\n',
    });
    const publish = (version) => [LOADER, 'essential:essential'].forEach((slug) => api.publish(slug, version));
    publish('1.0.0');
    await bootIn(dir);
    const before = fingerprint(dir);
    publish('1.1.0');
    await bootIn(dir);
    api.seen.length = 0;

    const { notes } = await undo(await openGame({ gameDir: dir }));
    expect([api.seen, notes.length]).toEqual([[], 2]);
    expect(fingerprint(dir)).toMatchObject({ ...before, 'essential/essential-loader.properties': expect.any(String) });
    const refusal = 'autoUpdate=with-prompt\npendingUpdateVersion=1.1.0\npendingUpdateResolution=false\n';
    expect(readText(dir, 'essential/essential-loader.properties')).toBe(`# mine\n${refusal}`);
    expect((await bootIn(dir, { answer: 'accept' })).components).toMatchObject(
      Array(2).fill({ version: '1.0.0', prompted: false }),
    );
    publish('1.1.1');
    expect((await bootIn(dir, { answer: 'accept', askNow: true })).components).toMatchObject(
      Array(2).fill({ version: '1.1.1' }),
    );
  });

  it.each([
    ['asked about', 'with-prompt', '1.1.0'],
    ['automatic', 'true', '1.1.0'],
    ['automatic, on another build of the pinned version', 'true', '1.0.0+b2'],
  ])('goes back to the version before it and not to the pin, for a mod that is %s', async (_, mode, good) => {
    const api = await essentialApi();
    const dir = gameFolder({
      'mods/a.jar': container(LANTERN, { pin: '1.0.0' }),
      [LANTERN_SETTINGS]: `autoUpdate=${mode}\n`,
    });
    const accept = () => bootIn(dir, { answer: 'accept', askNow: true });
    for (const version of [good, '1.2.0']) {
      api.publish(LANTERN, version);
      await accept();
    }
    await undo(await fabricGame(dir));
    await accept();
    expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(releaseJar(LANTERN, good));
  });

  it('is said to come back where its container pins it', async () => {
    const dir = gameFolder();
    for (const pin of ['1.0.0', '1.1.0']) await bootIn(writeFiles(dir, { 'mods/a.jar': container(LANTERN, { pin }) }));
    expect((await undo(await fabricGame(dir))).notes).toEqual([
      expect.stringContaining('mods/a.jar pins Lantern 1.1.0'),
    ]);
  });
});

it('goes back a step at a time, skips what it undid, and can itself be undone', async () => {
  const game = await glowGame();
  await update(game, '1', '2');
  await update(game, '2', '3');
  await undo(game);
  const { entry } = await undo(game);
  expect([readFileSync(join(game.dir, 'mods/glow-1.jar')), modsIn(game)]).toEqual([glow('1'), ['glow-1.jar']]);
  expect([readModSettings(game).of('glow').skipped, statesOf(game)]).toEqual([
    ['3', '2'],
    ['undoable', 'undoable', 'undone', 'undone'],
  ]);
  await expect(undo(game)).rejects.toMatchObject({ code: 'nothing-to-undo' });

  expect((await undo(game, entry.id)).entry.title).toBe('Redid "Updated Glow to 2"');
  expect([modsIn(game), readModSettings(game).of('glow').skipped]).toEqual([['glow-2.jar'], ['3']]);
  expect((await undo(game)).undone.id).toBe(1);
});

it('renames a disabled mod back, with no copy in the store', async () => {
  const game = await glowGame();
  await setEnabled(game, ['mods/glow-1.jar'], false);
  expect(readdirSync(join(game.dir, '.loadstone'))).not.toContain('store');
  await undo(game);
  expect(modsIn(game)).toEqual(['glow-1.jar']);
});

describe('never overwrites', () => {
  it.each([
    ['a jar changed by hand', (game) => writeFiles(game.dir, { 'mods/glow-2.jar': glow('2-patched') })],
    ['a new file under the old name', (game) => writeFiles(game.dir, { 'mods/glow-1.jar': 'something else' })],
    ['a later update', (game) => update(game, '2', '3')],
    [
      'a jar swapped by hand for another version',
      (game) => (rmSync(join(game.dir, 'mods/glow-2.jar')), writeFiles(game.dir, { 'mods/g.jar': glow('4') })),
    ],
    ['a mod disabled since', (game) => setEnabled(game, ['mods/glow-2.jar'], false)],
  ])('%s', async (_, meddle) => {
    const game = await glowGame();
    await update(game, '1', '2');
    await meddle(game);
    const before = fingerprint(game.dir);
    await expect(undo(game, 1)).rejects.toMatchObject({
      code: 'changed-since',
      message: expect.stringContaining('mods/g'),
    });
    expect(fingerprint(game.dir)).toEqual(before);
  });

  it('other keys of a settings file, nor a key that was set again', async () => {
    const game = await fabricGame(gameFolder({ 'mods/a.jar': container(LANTERN), 'mods/glow.jar': glow('1') }));
    await changeSettings(game, { [LANTERN]: { branch: 'beta' }, glow: { branch: 'beta' } });
    await changeSettings(game, { glow: { mode: 'off' } });
    writeFiles(game.dir, { [LANTERN_SETTINGS]: '#Written by the game\nbranch=staging\nnote=1\n' });
    await expect(undo(game, 1)).rejects.toMatchObject({ code: 'changed-since' });
    writeFiles(game.dir, { [LANTERN_SETTINGS]: '#Written by the game\nbranch=beta\nnote=1\n' });
    await undo(game, 1);
    expect(readText(game.dir, LANTERN_SETTINGS)).toBe('#Written by the game\nnote=1\n');
    expect(JSON.parse(readText(game.dir, 'loadstone.json')).mods).toEqual({ glow: { autoUpdate: 'off' } });
  });
});

it('brings the old jar back after the player deleted the new one, even with a broken loadstone.json', async () => {
  const game = await glowGame();
  await update(game, '1', '2');
  rmSync(join(writeFiles(game.dir, { 'loadstone.json': '{oops' }), 'mods/glow-2.jar'));
  expect([(await undo(game)).notes.length, modsIn(game)]).toEqual([1, ['glow-1.jar']]);
});

it('keeps the store within its size, but always the way back from the latest update', async () => {
  const game = await glowGame();
  for (const to of [2, 3, 4]) await update(game, String(to - 1), String(to));
  await prune(game.dir, glow('1').length * 2.5);
  expect(statesOf(game)).toEqual(['undoable', 'undoable', 'expired']);
  await changeSettings(game, { glow: { mode: 'off' } });
  await prune(game.dir, 1);
  expect(statesOf(game)).toEqual(['undoable', 'undoable', 'expired', 'expired']);
  await expect(undo(game, 2)).rejects.toMatchObject({ code: 'expired' });
});

it('refuses a stored file that has been damaged', async () => {
  const game = await glowGame();
  const { files } = await update(game, '1', '2');
  writeFiles(game.dir, { [`.loadstone/store/${files[0].before}`]: 'rot' });
  await expect(undo(game)).rejects.toMatchObject({ code: 'expired' });
  expect(modsIn(game)).toEqual(['glow-2.jar']);
});

it('lists and undoes from the command line', async () => {
  const game = await glowGame();
  const run = (...args) => loadstone([...args, '--game-dir', game.dir]);
  await update(game, '1', '2');
  expect((await run('history')).stdout).toMatch(/^1 .*Updated Glow to 2\n {4}Glow 1 -> 2\n$/);
  expect((await run('undo')).stdout).toBe('Undid "Updated Glow to 2".\n    Glow 2 -> 1\n');
  expect((await run('history', '--json')).json.history).toMatchObject([{ id: 2, undoes: 1 }, { state: 'undone' }]);
  expect((await run('undo')).status).toBe(1);
});
