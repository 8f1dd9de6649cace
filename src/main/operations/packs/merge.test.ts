import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readEntries, writeEntry } from '../../game/history/entries';
import { fabricJar } from '../../testing/jars';
import { gameWith, mrpack, mrpackEntry, serveFiles } from '../../testing/packs';
import { fingerprint, readText, writeFiles } from '../../testing/scratch';
import { undo } from '../history/undo';
import { removeMods, setEnabled } from '../mods/toggle';
import { installPack } from './install';

const mod = (id, version, ending = '', metadata = {}) => ({
  [`mods/${id}-${version}.jar${ending}`]: fabricJar(id, version, metadata),
});
const modsOf = (game) => readdirSync(join(game.dir, 'mods')).join(' ');
const textsOf = ({ dir }) => Object.fromEntries(Object.keys(fingerprint(dir)).map((it) => [it, readText(dir, it)]));
const remove = (game, ...paths) => paths.forEach((path) => rmSync(join(game.dir, path)));

function install(game, versionId, files, { name = 'Sky', listed = [], ...options } = {}) {
  const overrides = Object.entries(files).map(([path, content]) => [`overrides/${path}`, content]);
  return installPack(game, { source: mrpack(listed, Object.fromEntries(overrides), { name, versionId }), ...options });
}

/** Leaves the folder as Loadstone 0.1 did, which kept no record. */
async function forgetRecords({ dir }) {
  rmSync(join(dir, '.loadstone/packs'), { recursive: true });
  for (const entry of readEntries(dir)) {
    await writeEntry(dir, { ...entry, files: entry.files.filter(({ path }) => !path.startsWith('.loadstone/')) });
  }
}

describe.each([
  ['its record', () => {}],
  ['the history alone', forgetRecords],
])('merging by %s', (_, age) => {
  // [the old pack's, the player's, the new pack's], and what the folder holds then.
  it.each([
    [['a', 'a', 'b'], { f: 'b' }],
    [['a', 'mine', 'a'], { f: 'mine' }],
    [['a', 'b', 'b'], { f: 'b' }],
    [['a', 'mine', 'b'], { f: 'b', 'f.yours': 'mine' }],
    [[null, 'mine', 'b'], { f: 'b', 'f.yours': 'mine' }],
    [['a', 'a', null], {}],
    [['a', 'mine', null], { f: 'mine' }],
    [['a', null, 'a'], {}],
    [['a', null, 'b'], { f: 'b' }],
  ])('makes of %j %j, says so beforehand, and can be undone', async ([old, mine, next], expected) => {
    const game = await gameWith();
    await install(game, '1.0 Beta', { other: '', ...(old && { f: old }) });
    await age(game);
    if (mine) writeFiles(game.dir, { f: mine });
    else remove(game, 'f');
    const [before, files] = [fingerprint(game.dir), { other: 'new', ...(next && { f: next }) }];
    const preview = await install(game, 'Second try', files, { dryRun: true });
    expect(fingerprint(game.dir)).toEqual(before);
    expect({ ...(await install(game, 'Second try', files)), entry: undefined }).toEqual(preview);
    expect(textsOf(game)).toEqual({ other: 'new', ...expected });
    expect(preview.conflicts).toHaveLength(mine !== old && next && next !== old && mine !== next ? 1 : 0);
    await undo(game);
    expect(fingerprint(game.dir)).toEqual(before);
  });

  it('follows the pack for a mod that only the pack had disabled, and the player for theirs', async () => {
    const game = await gameWith();
    const off = '.disabled';
    await install(game, '1', { ...mod('aa', '1', off), ...mod('bb', '1', off), ...mod('cc', '1'), ...mod('dd', '1') });
    await setEnabled(game, ['mods/bb-1.jar.disabled'], true);
    await setEnabled(game, ['mods/cc-1.jar'], false);
    await age(game);
    for (const v of ['2', '3']) {
      await install(game, v, { ...mod('aa', v), ...mod('bb', v, off), ...mod('cc', v), ...mod('dd', v, off) });
      expect(modsOf(game)).toBe(`aa-${v}.jar bb-${v}.jar cc-${v}.jar.disabled dd-${v}.jar.disabled`);
    }
  });

  it("keeps the player's version of a mod until the pack changes its own, and then keeps a copy", async () => {
    const game = await gameWith();
    await install(game, 'Spring', { ...mod('glow', '1'), ...mod('moss', '1'), ...mod('fern', '1') });
    await age(game);
    remove(game, 'mods/glow-1.jar', 'mods/moss-1.jar');
    writeFiles(game.dir, { ...mod('glow', '5'), ...mod('moss', '5') });
    expect((await install(game, 'Late summer', mod('glow', '1'))).kept).toEqual([
      { path: 'mods/glow-5.jar', reason: 'changed' },
      { path: 'mods/moss-5.jar', reason: 'dropped' },
    ]);
    const before = fingerprint(game.dir);
    const { conflicts } = await install(game, 'Autumn', mod('glow', '2'));
    expect(conflicts).toEqual([{ path: 'mods/glow-2.jar', inUse: 'pack', copy: 'replaced-mods/glow-5.jar' }]);
    expect([modsOf(game), fingerprint(game.dir)[conflicts[0].copy]]).toEqual([
      'glow-2.jar moss-5.jar',
      before['mods/glow-5.jar'],
    ]);
    await undo(game);
    expect(fingerprint(game.dir)).toMatchObject(before);
  });

  it('does not take a pack with a longer name for an earlier version', async () => {
    const game = await gameWith();
    await install(game, '1.0', mod('extra', '1'), { name: 'Sky Extras' });
    await age(game);
    await install(game, '2.0', mod('glow', '1'));
    expect(modsOf(game)).toBe('extra-1.jar glow-1.jar');
  });
});

describe("a pack's next version", () => {
  it("leaves the player's options in use, and never overwrites an earlier copy", async () => {
    const game = await gameWith();
    for (const v of ['1', '2', '3']) {
      await install(game, v, { 'options.txt': v, f: v });
      writeFiles(game.dir, { 'options.txt': 'mine', f: `mine ${v}` });
    }
    const copies = {
      'options.txt.from-pack': '2',
      'options.txt.from-pack-2': '3',
      'f.yours': 'mine 1',
      'f.yours-2': 'mine 2',
    };
    expect(textsOf(game)).toEqual({ 'options.txt': 'mine', f: 'mine 3', ...copies });
  });

  it('merges update settings one by one', async () => {
    const settings = (mods) => ({ 'loadstone.json': JSON.stringify({ version: 1, mods }) });
    const game = await gameWith();
    await install(game, '1', settings({ glow: { mode: 'off' } }));
    writeFiles(game.dir, settings({ glow: { mode: 'off' }, moss: { mode: 'ask' } }));
    expect((await install(game, '2', settings({ glow: { mode: 'automatic' } }))).conflicts).toEqual([]);
    expect(JSON.parse(readText(game.dir, 'loadstone.json')).mods).toEqual({
      glow: { mode: 'automatic' },
      moss: { mode: 'ask' },
    });
  });

  it('brings back a removed mod only when it is needed, or the same version is installed again', async () => {
    const [game, both] = [await gameWith(), { ...mod('base', '1'), ...mod('map', '1') }];
    await install(game, '1', both);
    await removeMods(game, Object.keys(both));
    const next = { ...both, ...mod('glow', '1', '', { depends: { base: '*' } }) };
    expect(await install(game, '2', next)).toMatchObject({
      conflicts: [{ path: 'mods/base-1.jar' }],
      verdict: { launches: true },
    });
    expect(modsOf(game)).toBe('base-1.jar glow-1.jar');
    await install(game, '2', next);
    expect(modsOf(game)).toBe('base-1.jar glow-1.jar map-1.jar');
  });

  it('keeps to the choices about optional files, in both directions', async () => {
    const versions = ['1', '2', '3'].map((v) => ({
      ...mod('zoom', v),
      ...mod('map', v),
      [`resourcepacks/hd-${v}.zip`]: v,
    }));
    const [game, { url }] = [await gameWith(), await serveFiles(Object.assign({}, ...versions))];
    const [first, second, third] = versions.map((files) =>
      Object.entries(files).map(([path, bytes]) =>
        mrpackEntry(path, `${url}/${path}`, bytes, { env: { client: 'optional' } }),
      ),
    );
    await install(game, '1', {}, { listed: first, optional: true });
    await removeMods(game, ['mods/map-1.jar']);
    await install(game, '2', {}, { listed: second });
    expect(Object.keys(fingerprint(game.dir))).toEqual(['mods/zoom-2.jar', 'resourcepacks/hd-2.zip']);
    remove(game, 'resourcepacks/hd-2.zip');
    await install(game, '3', {}, { listed: third, optional: true });
    expect(Object.keys(fingerprint(game.dir))).toEqual(['mods/zoom-3.jar']);
  });

  it('takes nothing out of a world, nor what another pack has too', async () => {
    const game = await gameWith();
    const shared = { ...mod('base', '1'), 'config/base.json': '' };
    await install(game, '1', { ...shared, 'saves/Sky/level.dat': '', 'saves/Sky/region/r.mca': '' });
    await install(game, '1', shared, { name: 'Sea' });
    expect((await install(game, '2', {})).removed).toEqual([]);
    expect((await install(game, '2', {}, { name: 'Sea' })).removed).toEqual(Object.keys(shared));
  });

  it('is known by a name that has its version in it, and when its history is gone', async () => {
    const game = await gameWith();
    await install(game, '1.0', { a: '' }, { name: 'Sky v1.0' });
    rmSync(join(game.dir, '.loadstone/history'), { recursive: true });
    expect((await install(game, '2.0', { b: '' }, { name: 'Sky v2.0' })).removed).toEqual(['a']);
  });

  it('wins everywhere with reset', async () => {
    const [game, files] = [await gameWith(), { ...mod('glow', '1'), a: 'a', b: 'b' }];
    await install(game, '1', files);
    const first = fingerprint(game.dir);
    await setEnabled(game, ['mods/glow-1.jar'], false);
    writeFiles(game.dir, { a: 'mine' });
    remove(game, 'b');
    await install(game, '2', files, { reset: true });
    expect(fingerprint(game.dir)).toEqual(first);
  });

  it('refuses a record from a newer Loadstone', async () => {
    const game = await gameWith({ '.loadstone/packs/0.json': '{"version":2}' });
    await expect(install(game, '1', { a: '' })).rejects.toMatchObject({ code: 'newer-format' });
    expect(existsSync(join(game.dir, 'a'))).toBe(false);
  });
});
