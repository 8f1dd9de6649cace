import { expect, it } from 'vitest';
import { formatPlatform } from '../../../shared/platform';
import { fabricJar, jar } from '../../testing/jars';
import { forgeJar, quiltJar } from '../../testing/mod-jars';
import { gameFolder } from '../../testing/scratch';
import { openGame } from './open-game';

const fabric = (id, minecraft) => fabricJar(id, '1.4.2', { depends: { minecraft } });
const forge = (id, minecraft, more = {}) => forgeJar(id, '1', { ...more, needs: { minecraft, ...more.needs } });
const opened = (mods, options = {}) =>
  openGame({
    gameDir: gameFolder(Object.fromEntries(Object.entries(mods).map(([name, it]) => [`mods/${name}`, it]))),
    env: {},
    ...options,
  });

it.each([
  ['fabric_1.20.1', { 'a.jar': fabric('aa', '~1.20'), 'b.jar': fabric('bb', '>=1.20.1 <1.20.2') }],
  ['fabric_1.20.1', { 'a-1.4.2+1.20.1.jar': fabric('aa', '>=1.19') }],
  ['quilt_1.19.2', { 'a.jar': fabric('aa', '1.19.2'), 'b.jar': fabric('bb', '*'), 'c.jar': quiltJar('cc', '1') }],
  ['forge_1.18.2', { 'a.jar': forge('aa', '[1.18.2,1.19)'), 'b.jar': forge('bb', '[1.18,)') }],
  ['neoforge_1.20.4', { 'a.jar': forge('aa', '[1.20.4]', { needs: { neoforge: '[20,)' } }) }],
  [
    'neoforge_1.21.1',
    { 'a.jar': forge('connector', '[1.21.1]', { neo: true }), 'b.jar': fabric('bb', '*'), 'c.jar': fabric('cc', '*') },
  ],
  ['forge_1.12.2', { 'a.jar': jar({ 'mcmod.info': '[{"modid": "aa", "mcversion": "1.12.2"}]' }) }],
])('guesses %s', async (expected, mods) => {
  const { platform, platformSource } = await opened(mods);
  expect([formatPlatform(platform), platformSource]).toEqual([expected, 'mods']);
});

it('does not guess where no mod declares a version, nor over what the user says', async () => {
  expect((await opened({ 'a-1.20.1.jar': fabric('aa', '*') })).platform).toBeUndefined();
  expect(await opened({ 'a.jar': fabric('aa', '1.20.1') }, { platform: 'quilt_1.20.1' })).toMatchObject({
    platformSource: 'chosen',
  });
});
