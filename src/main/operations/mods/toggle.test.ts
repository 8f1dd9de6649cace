import { expect, it } from 'vitest';
import { undo } from '../history/undo';
import { fabricJar } from '../../testing/jars';
import { gameWithMods } from '../../testing/mod-jars';
import { fingerprint } from '../../testing/scratch';
import { applyFix, previewToggle, removeMods, setEnabled } from './toggle';
import { readFolderView } from '../../game/folder/view';

const sodium = (version) => fabricJar('sodium', version, { name: 'Sodium' });
const iris = fabricJar('iris', '1', { name: 'Iris', depends: { sodium: '*' } });
const filesOf = (game) => Object.keys(fingerprint(game.dir));

it('tells what switching a mod would break, either way', async () => {
  const rival = fabricJar('rival', '1', { breaks: { iris: '*' } });
  const game = gameWithMods('fabric_1.20.1', {
    'iris.jar': iris,
    'sodium.jar': sodium('1'),
    'rival.jar.disabled': rival,
  });
  expect(await previewToggle(game, ['mods/sodium.jar'], false)).toMatchObject([{ message: 'Iris 1 needs Sodium.' }]);
  expect(await previewToggle(game, ['mods/sodium.jar', 'mods/iris.jar'], false)).toEqual([]);
  expect(await previewToggle(game, ['mods/rival.jar.disabled'], true)).toMatchObject([{ code: 'incompatible' }]);
});

it('carries out the fixes that the check offers, and each can be undone', async () => {
  const game = gameWithMods('fabric_1.20.1', {
    'iris.jar': iris,
    'iris (1).jar': iris,
    'sodium.jar.disabled': sodium('1'),
  });
  const before = fingerprint(game.dir);
  for (const { fix } of (await readFolderView(game)).health.problems) await applyFix(game, fix);
  expect((await readFolderView(game)).health.problems).toEqual([]);
  expect(filesOf(game)).toEqual(['mods/iris.jar', 'mods/sodium.jar']);
  await undo(game);
  await undo(game);
  expect(fingerprint(game.dir)).toEqual(before);
});

it('never overwrites a jar of the same name, and touches nothing but jars', async () => {
  const game = gameWithMods(
    'fabric_1.20.1',
    { 's.jar': sodium('1'), 's.jar.disabled': sodium('2') },
    { files: { 'options.txt': '' } },
  );
  const before = fingerprint(game.dir);
  await expect(setEnabled(game, ['mods/s.jar'], false)).rejects.toThrow('mods/s.jar.disabled is there already');
  await expect(removeMods(game, ['options.txt'])).rejects.toMatchObject({ code: 'folder-changed' });
  expect(await setEnabled(game, ['mods/s.jar'], true)).toBeUndefined();
  expect(fingerprint(game.dir)).toEqual(before);
});

it("disables in the launcher's own way", async () => {
  const game = gameWithMods('fabric_1.20.1', { 's.jar': sodium('1') }, { instance: { launcher: 'atlauncher' } });
  expect((await setEnabled(game, ['mods/s.jar'], false)).title).toBe('Disabled Sodium');
  expect((await readFolderView(game)).mods).toMatchObject([{ file: 'disabledmods/s.jar', enabled: false }]);
});

it("keeps Prism's record of a mod until its last jar is removed", async () => {
  const files = { 'mods/.index/sodium.pw.toml': 'filename = "s.jar"\n' };
  const game = gameWithMods('fabric_1.20.1', { 's.jar': sodium('1'), 's.jar.disabled': sodium('2') }, { files });
  await removeMods(game, ['mods/s.jar.disabled']);
  expect(filesOf(game)).toEqual(['mods/.index/sodium.pw.toml', 'mods/s.jar']);
  await removeMods(game, ['mods/s.jar']);
  expect(filesOf(game)).toEqual([]);
});
