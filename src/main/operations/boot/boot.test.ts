import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readFolderView } from '../../game/folder/view';
import { readHistory } from '../../game/history/history';
import { undo } from '../history/undo';
import { Zip } from '../../formats/zip/zip-reader';
import { changeSettings } from '../settings/change';
import { LANTERN, LANTERN_DIR, LANTERN_JAR, LOADER, STAGE0 } from '../../testing/essential';
import { bootIn, container, essentialApi, fabricGame, md5, pinKeys, releaseJar } from '../../testing/essential';
import { fabricJar, jar } from '../../testing/jars';
import { fingerprint, gameFolder, readText, writeFiles } from '../../testing/scratch';
import { formatProperties } from '../../../shared/properties';

const thin = (files = {}) => gameFolder({ 'mods/lantern.jar': container(LANTERN), ...files });
const filesUnder = (dir) =>
  Object.keys(fingerprint(dir)).filter((path) => path.startsWith('essential/') && path.endsWith('.jar'));

describe('the files that the game reads', () => {
  it('has the sidecar of a download, and the nested libraries', async () => {
    const api = await essentialApi();
    const bytes = api.publish(LANTERN, '1.0.0', {
      bytes: releaseJar(LANTERN, '1.0.0', { nested: { 'glow.jar': fabricJar('glow', '1') } }),
    });
    const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN, { keys: { publisherId: 'p1' } }) });
    await bootIn(dir);
    expect(readText(dir, `${LANTERN_JAR}.meta`).split('\r\n')).toEqual([
      'Manifest-Version: 1',
      'Essential-Mod-Publisher-Id: p1',
      'Essential-Mod-Publisher-Slug: acme',
      'Essential-Mod-Slug: lantern',
      'Essential-Mod-Version-Id: id-1.0.0',
      'Essential-Mod-Version: 1.0.0',
      'Essential-Mod-Platform: fabric_1-20-1',
      `Essential-Mod-Checksum: ${md5(bytes)}`,
      '',
      '',
    ]);
    const library = join(dir, LANTERN_DIR, 'libraries/fabric_1.20.1/glow.jar');
    rmSync(library);
    await bootIn(dir);
    expect(readFileSync(library)).toEqual(fabricJar('glow', '1'));
  });

  it.each([
    ['quilt_1.20.1', 'fabric_1.20.1', 'fabric/stage2.fabric_1.20.1'],
    ['forge_1.16.2', 'forge_1.16.5', 'modlauncher8/stage2.forge_1.16.5'],
    ['forge_1.20.1', 'forge_1.20.1', 'modlauncher9/stage2.forge_1.17.1'],
    ['neoforge_1.21.1', 'neoforge_1.21.1', 'modlauncher9/stage2.forge_1.17.1'],
    ['forge_1.8.9', 'forge_1.8.9', undefined],
  ])('stand where %s looks for them', async (platform, build, loader) => {
    const api = await essentialApi();
    for (const slug of [LANTERN, LOADER, 'essential:essential']) api.publish(slug, '1.0.0');
    const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN, { entries: STAGE0 }) });
    await bootIn(dir, { platform });
    const ofLoader = loader ? [`essential/loader/stage1/${loader}.jar`] : [];
    expect(filesUnder(dir)).toEqual([`essential/Essential (${build}).jar`, ...ofLoader, `${LANTERN_DIR}/${build}.jar`]);
    expect(api.seen).toContain(`/v1/acme:lantern/versions/stable/platforms/${build.replaceAll('.', '-')}`);
  });

  it('are not touched by a boot that finds everything current', async () => {
    (await essentialApi()).publish(LANTERN, '1.0.0');
    const dir = thin();
    await bootIn(dir);
    const stamps = () => readdirSync(dir, { recursive: true }).map((path) => statSync(join(dir, path)).ctimeMs);
    const before = stamps();
    expect([(await bootIn(dir)).of(), stamps()]).toMatchObject([{ version: '1.0.0', installed: false }, before]);
  });
});

describe('discovery', () => {
  const carrier = (entries = {}) =>
    fabricJar('tiny', '1.0.0', {
      name: 'Tiny Mod',
      entries,
      nested: { 'loader.jar': fabricJar('essential-loader', '1', { entries: STAGE0 }) },
    });

  it('lists Essential as brought in by the small mod that carries the loader, and lets its mode be changed', async () => {
    (await essentialApi()).publish('essential:essential', '1.3.0');
    const dir = gameFolder({ 'mods/tiny.jar': carrier() });
    expect((await bootIn(dir)).of('essential:essential')).toMatchObject({
      version: '1.3.0',
      broughtInBy: ['Tiny Mod'],
    });
    const game = await fabricGame(dir);
    await changeSettings(game, { 'essential:essential': { mode: 'off' } });
    const row = (await readFolderView(game)).mods.find(({ key }) => key === 'essential:essential');
    expect(row).toMatchObject({ component: { broughtInBy: ['Tiny Mod'] }, settings: { mode: { value: 'off' } } });
    expect(readText(dir, 'essential/essential-loader.properties')).toBe('autoUpdate=false\n');
  });

  it('on launchwrapper, lets essential.mod.json decide whether Essential comes', async () => {
    const slugsWith = async (jars) => {
      const dir = gameFolder({
        'mods/a.jar': jar({ ...STAGE0, 'essential.mod.json': JSON.stringify({ id: 'a', version: '1', jars }) }),
      });
      return (await bootIn(dir, { platform: 'forge_1.8.9' })).components.map(({ slug }) => slug);
    };
    expect([await slugsWith([]), await slugsWith([{ builtin: 'essential' }])]).toEqual([[], ['essential:essential']]);
  });

  it('finds a pinned container inside another mod, and passes over a disabled one', async () => {
    const outer = fabricJar('outer', '1', { nested: { 'inner.jar': container(LANTERN, { pin: '1.0.0' }) } });
    const dir = gameFolder({ 'mods/outer.jar': outer, 'mods/off.jar.disabled': container('acme:off') });
    expect((await bootIn(dir)).components).toMatchObject([{ slug: LANTERN, version: '1.0.0' }]);
    expect(readText(dir, `${LANTERN_JAR}.meta`)).not.toContain('Platform');
  });

  it('fetches a pin that is a URL', async () => {
    const api = await essentialApi();
    const keys = pinKeys(api.publish(LANTERN, '1.0.0'), '1.0.0', `${api.url}/files/${LANTERN}/1.0.0`);
    expect((await bootIn(gameFolder({ 'mods/a.jar': container(LANTERN, { keys }) }))).of().version).toBe('1.0.0');
  });

  it('updates no container mod while Essential is a regular mod', async () => {
    const api = await essentialApi();
    const regular = fabricJar('essential', '1', { entries: { 'gg/essential/api/tweaker/EssentialTweaker.class': '' } });
    const { warnings } = await bootIn(thin({ 'mods/essential.jar': regular }));
    expect([api.seen, warnings]).toEqual([[], [expect.stringContaining('installed as a regular mod')]]);
  });

  const loaderPin = (file, version) => {
    const bytes = releaseJar(LOADER, version);
    return fabricJar(`m${md5(bytes)}`, '1', {
      entries: { ...STAGE0, [file]: formatProperties(pinKeys(bytes, version)), 'pinned.jar': bytes },
    });
  };

  it("takes the highest of the loader's pins", async () => {
    const [a, b] = ['1.10.0', '1.9.0'].map((version) => loaderPin('essential-loader-stage2.properties', version));
    expect((await bootIn(gameFolder({ 'mods/a.jar': a, 'mods/b.jar': b }))).of(LOADER).version).toBe('1.10.0');
  });

  it('leaves the loader as it is on a relaunch, even beside an older pin', async () => {
    const pinnedTo = (version) => ({ 'mods/a.jar': loaderPin('essential-loader-stage2.properties', version) });
    const dir = gameFolder(pinnedTo('1.7.0'));
    await bootIn(dir);
    writeFiles(dir, pinnedTo('1.6.0'));
    const relaunch = await bootIn(dir, { properties: { 'essential.loader.relaunched': 'true' } });
    expect([relaunch.of(LOADER).version, (await bootIn(dir)).of(LOADER).version]).toEqual(['1.7.0', '1.6.0']);
  });

  it('reads the places that the published docs name, and says that the game does not', async () => {
    const dir = gameFolder({
      'mods/a.jar': loaderPin('gg/essential/loader/stage1/stage2.properties', '1.6.0'),
      'essential/loader/stage1/fabric/config.properties': 'autoUpdate=false',
    });
    const report = await bootIn(dir);
    expect(report.of(LOADER)).toMatchObject({ version: '1.6.0', mode: 'off' });
    expect(report.warnings).toEqual([
      expect.stringContaining('the game ignores'),
      expect.stringContaining('The game ignores'),
    ]);
  });
});

it('checks components at the same time', async () => {
  const api = await essentialApi();
  const held = [];
  api.intercept = (_, response) => (held.push(response) === 5 && held.forEach((it) => it.end('null')), true);
  const dir = gameFolder(Object.fromEntries([...'abcde'].map((id) => [`mods/${id}.jar`, container(`acme:mod${id}`)])));
  expect((await bootIn(dir)).components.map(({ errors }) => errors[0].code)).toEqual(Array(5).fill('no-release'));
});

describe('a diff', () => {
  const wholeJars = (api) => api.seen.filter((path) => path.endsWith('/download')).length;

  it.each([
    ['spares the whole download', () => false, 1],
    [
      'that is damaged falls back to the whole jar',
      (request, response) => request.url.endsWith('/1.0.0/1.1.0') && response.end('junk'),
      2,
    ],
  ])('%s', async (_, intercept, downloads) => {
    const [api, dir] = [Object.assign(await essentialApi(), { diffs: true, intercept }), thin()];
    api.publish(LANTERN, '1.0.0');
    await bootIn(dir);
    const bytes = api.publish(LANTERN, '1.1.0');
    await bootIn(dir);
    expect([readFileSync(join(dir, LANTERN_JAR)), wholeJars(api)]).toEqual([bytes, downloads]);
  });
});

describe('a mod that needs a newer loader', () => {
  const LOADER_SETTINGS = 'essential/loader/stage1/fabric/stage2.fabric_1.20.1.properties';

  async function setUp() {
    const api = await essentialApi();
    const dir = gameFolder({
      'mods/lantern.jar': container(LANTERN, { entries: STAGE0 }),
      [LOADER_SETTINGS]: 'autoUpdate=false\n',
    });
    api.publish(LOADER, '1.5.0');
    api.publish(LANTERN, '1.0.0');
    await bootIn(dir);
    const entries = { 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\r\nRequires-Essential-Stage2-Version: 1.7.0\r\n' };
    api.publish(LANTERN, '2.0.0', { bytes: releaseJar(LANTERN, '2.0.0', { entries }) });
    return { api, dir };
  }

  it('gets it in the same boot, though the loader was set to Off', async () => {
    const { api, dir } = await setUp();
    api.publish(LOADER, '1.7.4');
    expect((await bootIn(dir)).of(LOADER)).toMatchObject({ version: '1.7.4', prompted: false, errors: [] });
    expect(readText(dir, LOADER_SETTINGS)).toBe('autoUpdate=with-prompt\noverridePinnedVersion=1.7.4\n');
  });

  it('leaves the loader Off again when that is undone', async () => {
    const { api, dir } = await setUp();
    const before = readText(dir, LOADER_SETTINGS);
    api.publish(LOADER, '1.7.4');
    await bootIn(dir);
    await undo(await fabricGame(dir));
    expect(readText(dir, LOADER_SETTINGS)).toBe(before);
    expect((await bootIn(dir)).of(LOADER)).toMatchObject({ mode: 'off', installed: false });
  });

  it('is reported where there is none, and the consent waits for one', async () => {
    const { dir } = await setUp();
    expect((await bootIn(dir)).of(LOADER).errors).toMatchObject([{ code: 'loader-too-old' }]);
    expect(readText(dir, LOADER_SETTINGS)).toBe('autoUpdate=with-prompt\npendingUpdateResolution=true\n');
  });
});

it('writes Essential Dependencies.jar ahead of the game, in the same change and only once', async () => {
  const api = await essentialApi();
  api.publish(LANTERN, '1.0.0', {
    bytes: releaseJar(LANTERN, '1.0.0', { nested: { 'glow.jar': fabricJar('glow', '2.0.0') } }),
  });
  const [dir, without] = [
    thin({ 'mods/glow.jar': fabricJar('user', '1', { nested: { 'g.jar': fabricJar('glow', '1.0.0') } }) }),
    thin(),
  ];
  for (const folder of [dir, dir, without]) await bootIn(folder);
  const written = Zip.fromBuffer(readFileSync(join(dir, 'mods/Essential Dependencies.jar')));
  expect(JSON.parse(written.read('fabric.mod.json'))).toMatchObject({
    id: 'essential-dependencies',
    depends: { glow: '>=2.0.0' },
  });
  expect([readHistory({ dir }).length, existsSync(join(without, 'mods/Essential Dependencies.jar'))]).toEqual([
    1,
    false,
  ]);
});

it('warns when an automatic update stops the game from starting', async () => {
  const [api, dir] = [await essentialApi(), thin()];
  api.publish(LANTERN, '1.0.0');
  await bootIn(dir);
  api.publish(LANTERN, '2.0.0', { bytes: releaseJar(LANTERN, '2.0.0', { breaks: { glow: '*' } }) });
  writeFiles(dir, { 'mods/glow.jar': fabricJar('glow', '1.0.0') });
  expect((await bootIn(dir)).warnings).toEqual([expect.stringMatching(/^After this update: .*glow.*Undo goes back/i)]);
});
