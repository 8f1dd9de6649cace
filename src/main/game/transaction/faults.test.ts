import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createModrinthServer } from '../../operations/sample/modrinth-server';
import { loadstone } from '../../testing/cli';
import {
  LANTERN,
  LANTERN_JAR,
  LANTERN_SETTINGS,
  bootIn,
  container,
  essentialApi,
  releaseJar,
} from '../../testing/essential';
import { atEveryFileOperation } from '../../testing/faults';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { fingerprint, gameFolder, writeFiles } from '../../testing/scratch';

const PLATFORM = ['--platform', 'fabric_1.20.1'];

/** Two mods to update: one changes its file name, and the other keeps it and brings a dependency along. */
async function batch() {
  const release = (id, version, extra = {}) => ({ version, jar: fabricJar(id, version, extra) });
  const needsLib = { ...release('two', '2.0.0', { depends: { lib: '*' } }), requires: ['lib'], fileName: 'two.jar' };
  const projects = [
    { slug: 'one', releases: [release('one', '1.0.0'), release('one', '2.0.0')] },
    { slug: 'two', releases: [release('two', '1.0.0'), needsLib] },
    { slug: 'lib', releases: [release('lib', '1.0.0')] },
  ];
  process.env.LOADSTONE_MODRINTH_URL = await listen(createModrinthServer(projects));
  return gameFolder({ 'mods/one-1.0.0.jar': fabricJar('one', '1.0.0'), 'mods/two.jar': fabricJar('two', '1.0.0') });
}

describe.each([
  ['the process is killed', { fault: 'kill' }],
  ['the disk is full from then on', { fault: 'ENOSPC', lasts: true }],
  ['one operation fails', { fault: 'EIO' }],
])('at every file operation, %s:', { timeout: 300_000 }, (_, fault) => {
  it("a container mod's old or new jar is there, whole", async () => {
    const api = await essentialApi();
    const template = gameFolder({ 'mods/a.jar': container(LANTERN, { pin: '1.0.0' }) });
    await bootIn(template);
    const whole = [releaseJar(LANTERN, '1.0.0'), api.publish(LANTERN, '1.1.0')];
    writeFiles(template, { [LANTERN_SETTINGS]: 'pendingUpdateVersion=1.1.0\npendingUpdateResolution=true\n' });
    const atOnce = (dir, run, where) => {
      expect(whole, where).toContainEqual(readFileSync(join(dir, LANTERN_JAR)));
      if (fault.fault !== 'kill') expect(run.status, where).toBe(0);
    };
    expect(await atEveryFileOperation({ template, args: ['boot', ...PLATFORM], atOnce, ...fault })).toBeGreaterThan(20);
  });

  it('a batch is all or nothing', async () => {
    const args = ['update', '--yes', ...PLATFORM];
    expect(await atEveryFileOperation({ template: await batch(), args, ...fault })).toBeGreaterThan(20);
  });

  it('an undo is all or nothing', async () => {
    const template = await batch();
    await loadstone(['update', '--yes', '--game-dir', template, ...PLATFORM]);
    expect(await atEveryFileOperation({ template, args: ['undo', ...PLATFORM], ...fault })).toBeGreaterThan(20);
  });
});

it('settles an interrupted change before any command looks at the folder', async () => {
  const template = await batch();
  const steps = [{ path: 'mods/one-1.0.0.jar', before: fingerprint(template)['mods/one-1.0.0.jar'], after: null }];
  renameSync(join(template, 'mods/one-1.0.0.jar'), join(template, 'mods/.loadstone-a-0.old'));
  writeFiles(template, {
    '.loadstone/journal/swapping.json': JSON.stringify({ version: 1, token: 'a', steps, folders: [] }),
  });
  const { json, stderr } = await loadstone(['list', '--json', '--game-dir', template, ...PLATFORM]);
  expect([json.mods.map(({ id }) => id), stderr]).toEqual([['one', 'two'], expect.stringContaining('rolled back')]);
});
