import { mkdirSync, readFileSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../shared/limits';
import { cacheDir } from '../../system/app-data/home';
import { fabricJar, jar } from '../../testing/jars';
import { checked, gameWithMods } from '../../testing/mod-jars';
import { link } from '../../testing/links';
import { fingerprint } from '../../testing/scratch';
import { scanMods } from './scan';

const good = fabricJar('good', '1');

describe('a jar with a good fabric.mod.json beside broken files for other loaders', () => {
  const entries = {
    'quilt.mod.json': '{"schema_version": 1, "quilt_loader": {',
    'META-INF/mods.toml': 'modLoader="javafml"\nloaderVersion="${range}"\n[[mods]]\nmodId="${mod_id}"',
  };
  const mods = { 'both.jar': fabricJar('both', '1', { entries }), 'good.jar': good };

  it('is fine on Fabric', async () => {
    expect(await checked('fabric_1.20.1', mods)).toMatchObject({ found: [], loads: { both: '1', good: '1' } });
  });

  it.each([
    ['quilt_1.20.1', 'both.jar has a broken quilt.mod.json: it ends too soon.'],
    ['forge_1.20.1', 'both.jar has a broken mods.toml: "${mod_id}" is not a valid mod id.'],
  ])('is at fault on %s, and hides no other jar', async (platform, message) => {
    const { launches, messages, mods: rows } = await checked(platform, mods);
    expect([launches, messages[0]]).toEqual([false, expect.stringContaining(message)]);
    expect(rows.map(({ id }) => id)).toContain('good');
  });

  it('goes by most of the folder where the loader is not known', async () => {
    const { found, notes } = await checked(undefined, mods);
    expect([found, notes[0]]).toEqual([[], 'The loader is not known, so Fabric is assumed from the mods.']);
  });
});

it('flags an empty and a truncated jar, without calling their mods missing as well', async () => {
  const user = fabricJar('user', '1', { depends: { sodium: '*', lithium: '*' } });
  const { messages, mods } = await checked('fabric_1.20.1', {
    'empty.jar': '',
    'sodium-fabric-0.5.8+mc1.20.1.jar': good.subarray(0, -30),
    'user.jar': user,
  });
  expect(messages).toEqual([
    'empty.jar is damaged: it is empty. Download it again.',
    'sodium-fabric-0.5.8+mc1.20.1.jar is damaged: it is cut short, or it is not a jar. Download it again.',
    'user 1 needs lithium, which is not installed.',
  ]);
  expect(mods.map(({ fault }) => fault?.code)).toEqual(['damaged-jar', 'damaged-jar', undefined]);
});

it('lists what the loader would look at, with a reason for a jar that is no mod, and writes nothing', async () => {
  const game = gameWithMods('fabric_1.20.1', {
    'a.jar': jar({ 'readme.txt': '' }),
    'b.jar.disabled': good,
    '._b.jar': 'x',
    'notes.txt': '',
    'sub/c.jar': good,
  });
  mkdirSync(join(game.dir, 'mods/folder.jar'));
  const before = fingerprint(game.dir);
  expect((await scanMods(game)).map(({ file, enabled, fault }) => [file, enabled, fault?.code])).toEqual([
    ['mods/a.jar', true, 'not-a-mod'],
    ['mods/b.jar.disabled', false, undefined],
  ]);
  expect(fingerprint(game.dir)).toEqual(before);
});

it('follows a link to a jar, and survives one that leads nowhere', async () => {
  const game = gameWithMods('fabric_1.20.1', {}, { files: { 'store/good.jar': good } });
  link(join(game.dir, 'store/good.jar'), join(game.dir, 'mods/a.jar'));
  link(join(game.dir, 'store/gone.jar'), join(game.dir, 'mods/b.jar'));
  expect((await scanMods(game)).map(({ mods, fault }) => mods[0]?.id ?? fault.code)).toEqual(['good', 'not-found']);
});

it('stops when it is cancelled', async () => {
  await expect(
    scanMods(gameWithMods('fabric_1.20.1', { 'a.jar': good }), { signal: AbortSignal.abort() }),
  ).rejects.toThrow('aborted');
});

describe('past a limit', () => {
  const nestedDeep = (depth) =>
    depth === 0 ? good : fabricJar('shell', '1', { nested: { 'a.jar': nestedDeep(depth - 1) } });
  const many = Object.fromEntries(Array.from({ length: LIMITS.nestedJars + 1 }, (_, i) => [`${i}.jar`, good]));

  const wordy = Object.fromEntries(
    [...'abcdef'].map((name) => [`${name}.jar`, fabricJar('wordy', '1', { license: name.repeat(3e6) })]),
  );

  /** Makes the index of a jar claim another size for its last entry. */
  function claiming(bytes, size) {
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    return bytes;
  }

  it.each([
    [
      'metadata',
      () => jar({ 'fabric.mod.json': ' '.repeat(LIMITS.metadataBytes + 1) }),
      'holds fabric.mod.json, which is over 4 MB',
    ],
    ['nesting', () => nestedDeep(LIMITS.nestingDepth + 1), 'nests jars more than 8 deep'],
    ['nested jars', () => fabricJar('shell', '1', { nested: many }), 'holds over 2000 other jars'],
    [
      'all metadata together',
      () => fabricJar('shell', '1', { nested: wordy }),
      'holds jars with over 16 MB of metadata',
    ],
    [
      'inflated size',
      () => claiming(nestedDeep(1), LIMITS.entryBytes + 1),
      'holds META-INF/jars/a.jar, which is over 256 MB',
    ],
  ])('on %s, a jar is left out with the reason', async (_, make, reason) => {
    const { found, messages, loads } = await checked('fabric_1.20.1', { 'big.jar': make(), 'good.jar': good });
    expect([found, loads]).toEqual([['warning not-checked'], { good: '1' }]);
    expect(messages[0]).toContain(`big.jar ${reason}`);
  });

  it('reads a jar right at the nesting limit, and does not trust a size that is too small', async () => {
    expect((await checked('fabric_1.20.1', { 'a.jar': nestedDeep(LIMITS.nestingDepth) })).found).toEqual([]);
    const liar = claiming(jar({ 'fabric.mod.json': ' '.repeat(1e7) }), 100);
    expect((await checked('fabric_1.20.1', { 'a.jar': liar })).found).toEqual(['error damaged-jar']);
  });
});

describe('the cache', () => {
  const cacheFile = () => join(cacheDir('scans'), readdirSync(cacheDir('scans'))[0]);
  const versionIn = async (game) => (await scanMods(game))[0].mods[0].version;

  function put(game, version) {
    writeFileSync(join(game.dir, 'mods/a.jar'), fabricJar('good', version));
    utimesSync(join(game.dir, 'mods/a.jar'), 1e9, 1e9);
    return game;
  }

  it('answers for an unchanged jar, but not for one replaced under the same name, size and date', async () => {
    const game = put(gameWithMods('fabric_1.20.1', {}), '1');
    expect(await scanMods(game)).toEqual(await scanMods(game));
    writeFileSync(cacheFile(), readFileSync(cacheFile(), 'utf8').replace('"version":"1"', '"version":"cached"'));
    expect(await versionIn(game)).toBe('cached');
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(await versionIn(put(game, '2'))).toBe('2');
  });

  it('is kept apart for each loader', async () => {
    const game = put(gameWithMods('fabric_1.20.1', {}), '1');
    await scanMods(game);
    expect((await scanMods({ ...game, platform: { loader: 'forge', minecraft: '1.20.1' } }))[0].fault.code).toBe(
      'wrong-loader',
    );
  });

  it('is done without when it is garbled or cannot be written', async () => {
    const game = put(gameWithMods('fabric_1.20.1', {}), '1');
    await scanMods(game);
    writeFileSync(cacheFile(), '{"entries": [');
    expect(await versionIn(game)).toBe('1');
    process.env.LOADSTONE_HOME = cacheFile();
    expect(await versionIn(game)).toBe('1');
  });
});
