import { rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fabricJar } from '../../testing/jars';
import { forgeJar, gameWithMods } from '../../testing/mod-jars';
import { writeFiles } from '../../testing/scratch';
import { healthOf, readFolder } from './read-folder';

const READY = '[10:00:30] [Render thread/INFO]: Sound engine started\n';
const FABRIC = '[10:00:00] [main/INFO]: Loading Minecraft 1.20.1 with Fabric Loader 0.15.0\n';
const listing = (...mods) =>
  `[10:00:01] [main/INFO]: Loading 3 mods:\n${['minecraft 1.20.1', ...mods].map((it) => `\t- ${it}\n`).join('')}`;
const mods = { 'mill.jar': fabricJar('mill', '1', { depends: { ghost: '*' } }), 'rope.jar': fabricJar('rope', '1') };

const gameWith = (log, facts = {}) =>
  gameWithMods('fabric_1.20.1', mods, { files: { 'logs/latest.log': log }, ...facts });
const launches = async (game) => healthOf(await readFolder(game)).launches;

describe('a log that lists its mods', () => {
  const SAME = FABRIC + listing('mill 1', 'rope 1');

  it('turns an error into a warning that says why', async () => {
    const { problems } = healthOf(await readFolder(gameWith(SAME + READY)));
    expect(problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('started with these same jars') },
    ]);
  });

  it.each([
    ['the launch failed', SAME, {}],
    ['a mod has gone since', FABRIC + listing('mill 1', 'rope 1', 'ghost 1') + READY, {}],
    ['a mod was another version', FABRIC + listing('mill 0.9', 'rope 1') + READY, {}],
    ['a mod is new', FABRIC + listing('mill 1') + READY, {}],
    ['the loader was another', SAME + READY, { loaderVersion: '0.14.0' }],
    ['the question is about a server', SAME + READY, { side: 'server' }],
  ])('proves nothing where %s', async (_, log, facts) => {
    expect(await launches(gameWith(log, facts))).toBe(false);
  });

  it('does not excuse what a change breaks, nor blame a change for the old warning', async () => {
    const more = { ...mods, 'sails.jar': fabricJar('sails', '1', { depends: { rope: '*' } }) };
    const files = { 'logs/latest.log': FABRIC + listing('mill 1', 'rope 1', 'sails 1') + READY };
    const folder = await readFolder(gameWithMods('fabric_1.20.1', more, { files }));
    expect(healthOf(folder, { remove: ['mods/sails.jar'] }).launches).toBe(true);
    expect(healthOf(folder, { remove: ['mods/rope.jar'] }).launches).toBe(false);
  });

  it("goes by file names on Forge, and excuses a jar's own fault though other jars have gone", async () => {
    const found = (name) =>
      `[10:00:00] [main/INFO]: Found mod file ${name} of type MOD with provider {mods folder locator at x}\n`;
    const files = { 'logs/latest.log': found('a.jar') + found('gone.jar') + READY };
    const jars = { 'a.jar': forgeJar('mill', 'v1', { needs: { gone: '[1,)' } }) };
    const { problems } = healthOf(await readFolder(gameWithMods('forge_1.20.1', jars, { files })));
    expect(problems.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
      'error missing-dependency',
      'warning bad-metadata',
    ]);
  });
});

describe('a log with no list', () => {
  function played() {
    const game = gameWith(FABRIC + READY);
    for (const path of ['mods/mill.jar', 'mods/rope.jar', 'mods']) utimesSync(join(game.dir, path), 1e9, 1e9);
    return game;
  }

  it('counts where nothing has changed since the launch', async () => {
    expect(await launches(played())).toBe(true);
  });

  it.each([
    ['removed', (dir) => rmSync(join(dir, 'mods/rope.jar'))],
    ['overwritten', (dir) => writeFiles(dir, { 'mods/rope.jar': fabricJar('rope', '2') })],
  ])('does not once a jar was %s', async (_, change) => {
    const game = played();
    change(game.dir);
    expect(await launches(game)).toBe(false);
  });
});
