// Names that Windows reads otherwise than Linux does.
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { filesUnder } from '../../src/main/system/files/paths';
import { Zip } from '../../src/main/formats/zip/zip-reader';
import { loadstone as here } from '../../src/main/testing/cli';
import { fabricJar } from '../../src/main/testing/jars';
import { modrinthPack } from '../../src/main/testing/modrinth';
import { fileWith, mrpack } from '../../src/main/testing/packs';
import { fingerprint, gameFolder, readText, scratchDir, writeFiles } from '../../src/main/testing/scratch';
import { bellsUpdatingTo } from './releases';
import { inGame, loadstone, onWindows } from './windows';

const install = (dir, files, fields = {}) => {
  const entries = Object.entries(files).map(([path, content]) => [`overrides/${path}`, content]);
  return inGame(dir, 'pack', 'install', onWindows(mrpack([], Object.fromEntries(entries), fields)));
};

/** Undoing an update leaves a note to skip that version, outside this folder. */
const jarsIn = (dir) => fingerprint(join(dir, 'mods'));

describe('names that differ only in case', () => {
  it('updates a jar to such a name, and back', async () => {
    const bells = bellsUpdatingTo('Bells-1.0.0.jar');
    const { dir, mods } = await modrinthPack([bells]);
    const before = jarsIn(dir);
    expect((await inGame(dir, 'update', '--yes')).updated).toMatchObject([{ id: 'bells', to: '1.1.0' }]);
    expect(mods().map((name) => readFileSync(join(dir, 'mods', name)))).toEqual([bells.releases[1].files[0].content]);
    await inGame(dir, 'undo');
    expect(jarsIn(dir)).toEqual(before);
  });

  it("does not add a mod over another's jar", async () => {
    const dir = gameFolder({ 'mods/Core.jar': fabricJar('anvils', '1.0.0') });
    await inGame(dir, 'add', onWindows(fileWith('core.jar', fabricJar('bells', '1.0.0'))), '--yes');
    expect((await inGame(dir, 'check')).loads).toEqual({ anvils: '1.0.0', bells: '1.0.0' });
  });

  it('says so where a pack has two such files, of which only one can be there', async () => {
    const dir = gameFolder();
    const report = await install(dir, { 'config/Bells.json': 'one', 'config/bells.json': 'two' });
    expect(JSON.stringify(report)).toContain('config/Bells.json');
    expect(Object.keys(fingerprint(dir))).toEqual(['config/bells.json']);
  });

  it("keeps a file whose name a pack's next version writes otherwise", async () => {
    const dir = gameFolder();
    await install(dir, { 'config/Bells.json': 'same', 'Scripts/a.zs': 'one' });
    const first = fingerprint(dir);
    const next = await install(dir, { 'config/bells.json': 'same', 'scripts/a.zs': 'two' }, { versionId: '3.0' });
    expect(next.error).toBeUndefined();
    const contents = Object.keys(fingerprint(dir)).map((path) => [path.toLowerCase(), readText(dir, path)]);
    expect(Object.fromEntries(contents)).toEqual({ 'config/bells.json': 'same', 'scripts/a.zs': 'two' });
    await inGame(dir, 'undo');
    expect(fingerprint(dir)).toEqual(first);
  });

  it('takes a folder in other letters for the same, Mods included', async () => {
    const dir = writeFiles(join(scratchDir(), 'Pack'), { 'Mods/bells.jar': fabricJar('bells', '1.0.0') });
    expect((await inGame(dir, 'disable', 'bells')).status).toBe(0);
    expect((await loadstone(['undo', '--game-dir', onWindows(dir).toLowerCase()])).status).toBe(0);
    expect(Object.keys(fingerprint(dir))).toEqual(['Mods/bells.jar']);
  });
});

describe('names that Windows cannot keep', () => {
  it.each(['config/aux.json', 'config/NUL', 'config/bells.', 'config/bells.json:hidden', 'C:/bells.json'])(
    'refuses a pack with %s, and writes nothing',
    async (path) => {
      const dir = gameFolder();
      expect((await install(dir, { 'config/fine.json': '{}', [path]: '{}' })).error?.code).toBe('unsafe-path');
      expect(fingerprint(dir)).toEqual({});
    },
  );

  it.each(['con.jar', 'bells:fabric.jar'])('never writes a release to %s', async (fileName) => {
    const { dir, mods } = await modrinthPack([bellsUpdatingTo(fileName)]);
    await inGame(dir, 'update', '--yes');
    expect(mods()).toEqual([expect.stringMatching(/bells.*\.jar$/)]);
    expect((await inGame(dir, 'check')).loads).toEqual({ bells: '1.1.0' });
  });
});

it('installs, updates and undoes beyond 260 characters', async () => {
  const { dir: short } = await modrinthPack([bellsUpdatingTo('bells-1.1.0.jar')]);
  const dir = join(scratchDir(), ...Array(3).fill('a long name '.repeat(8).trim()));
  mkdirSync(dirname(dir), { recursive: true });
  renameSync(short, dir);
  const before = jarsIn(dir);
  expect((await inGame(dir, 'update', '--yes')).updated).toHaveLength(1);
  expect((await install(dir, { [`config/${'deep/'.repeat(30)}bells.json`]: '{}' })).status).toBe(0);
  for (let i = 0; i < 2; i++) expect((await inGame(dir, 'undo')).status).toBe(0);
  expect([jarsIn(dir), Object.keys(fingerprint(dir)).filter((path) => path.startsWith('config/'))]).toEqual([
    before,
    [],
  ]);
});

it('writes a static site as an archive, since no folder can be named after a slug', async () => {
  const [releases, site] = [scratchDir(), scratchDir()];
  const release = [
    'acme:lantern',
    onWindows(fileWith('l.jar', fabricJar('lantern', '1.0.0'))),
    '--platform=fabric_1.20.1',
  ];
  const where = ['--static', onWindows(site), '--base-url=https://updates.example.org'];
  const report = await loadstone(['pack', 'publish', onWindows(releases), ...release, ...where]);
  expect(report.static?.archive).toBe(onWindows(join(site, 'site.zip')));
  const names = Zip.fromBuffer(readFileSync(join(site, 'site.zip'))).names();
  expect(names.filter((name) => name.includes('acme:lantern/versions/'))).not.toEqual([]);
  expect(names.filter((name) => name.includes('\\'))).toEqual([]);
});

describe('drive letters and backslashes', () => {
  it('are in nothing that the game folder stores, so another system can undo', async () => {
    const { dir, flags } = await modrinthPack([bellsUpdatingTo('bells-1.1.0.jar')]);
    const before = jarsIn(dir);
    const changes = [
      () => inGame(dir, 'update', '--yes'),
      () => inGame(dir, 'add', onWindows(fileWith('anvils.jar', fabricJar('anvils', '1.0.0'))), '--yes'),
      () => inGame(dir, 'set', 'bells', '--auto-update=off'),
      () => install(dir, { 'config/deep/bells.json': '{}' }),
    ];
    for (const change of changes) expect((await change()).error).toBeUndefined();

    const records = filesUnder(dir).filter((path) => path.endsWith('.json'));
    expect(records.length).toBeGreaterThan(changes.length);
    for (const path of records) expect(readText(dir, path), path).not.toMatch(/\\\\|\b[A-Z]:[\\/]/);
    for (let i = 0; i < changes.length; i++) expect((await here(['undo', ...flags])).status).toBe(0);
    expect([jarsIn(dir), existsSync(join(dir, 'config/deep/bells.json'))]).toEqual([before, false]);
  });

  it('are understood in what the user types, and are in no exported pack', async () => {
    const dir = gameFolder({ 'mods/bells.jar': fabricJar('bells', '1.0.0'), 'config/deep/bells.json': '{}' });
    const out = scratchDir();
    const flags = ['--include', 'config\\deep', '--loader-version=0.15.11'];
    const exported = await inGame(dir, 'pack', 'export', onWindows(join(out, 'a.mrpack')), '--embed', ...flags);
    expect(exported.error).toBeUndefined();
    const zip = Zip.fromBuffer(readFileSync(join(out, 'a.mrpack')));
    expect(['config/deep/bells.json', 'mods/bells.jar'].filter((path) => !zip.has(`overrides/${path}`))).toEqual([]);

    await inGame(dir, 'pack', 'export', onWindows(join(out, 'wiz')), '--format=packwiz', '--embed', ...flags);
    expect(readText(out, 'wiz/index.toml')).toContain('"config/deep/bells.json"');
    const copy = gameFolder();
    await inGame(copy, 'pack', 'install', onWindows(join(out, 'wiz/pack.toml')));
    expect(fingerprint(copy)).toEqual(fingerprint(dir));

    expect((await inGame(dir, 'disable', 'mods\\bells.jar')).error).toBeUndefined();
    expect(readdirSync(join(dir, 'mods'))).toEqual(['bells.jar.disabled']);
  });
});
