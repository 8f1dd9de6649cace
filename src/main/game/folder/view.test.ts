import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LIMITS } from '../../../shared/limits';
import { hashBytes } from '../../system/files/hash';
import { commit } from '../transaction/transaction';
import { withZip } from '../../formats/zip/zip-reader';
import { fabricJar, jar } from '../../testing/jars';
import { checked, gameWithMods } from '../../testing/mod-jars';
import { DEPENDENCIES_JAR, essentialDependenciesEdit } from './essential-dependencies';
import { readIcon } from './icons';
import { scanMods } from './scan';
import { readFolderView } from './view';

const PLATFORM = 'fabric_1.20.1';

it('tells what a mod needs, what needs it and what it contains', async () => {
  const { mods } = await checked(PLATFORM, {
    'api.jar': fabricJar('api', '1', {
      name: 'The API',
      nested: { 'a.jar': fabricJar('module', '2'), 'b.jar': fabricJar('module', '1') },
    }),
    'user.jar': fabricJar('user', '1', { depends: { module: '*', api: '1.x' } }),
  });
  expect(mods).toMatchObject([
    {
      name: 'The API',
      neededBy: [{ id: 'user' }],
      nested: [
        { version: '2', loaded: true },
        { version: '1', loaded: false },
      ],
    },
    {
      id: 'user',
      relations: [{ id: 'module' }, { name: 'The API', kind: 'needs', versions: '1.x' }],
      settings: { mode: { value: 'ask' } },
    },
  ]);
});

it("shows a launcher's pin as a setting that outranks ours", async () => {
  const files = {
    'mods/.index/a.pw.toml': 'filename = "a.jar"\npin = true\n',
    'loadstone.json': '{"mods": {"aa": {"autoUpdate": "automatic"}}}',
  };
  const { mods } = await checked(PLATFORM, { 'a.jar': fabricJar('aa', '1') }, { files });
  expect(mods[0].settings.mode).toMatchObject({
    value: 'off',
    source: 'launcher',
    outranksFile: true,
    inFile: 'automatic',
  });
});

it('shows the mods read so far during a slow scan, with no verdict and no environment', async () => {
  const game = gameWithMods(PLATFORM, {
    'a.jar': fabricJar('aa', '1', { depends: { bb: '*' } }),
    'b.jar': fabricJar('bb', '1'),
  });
  let now = Date.now();
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
  onTestFinished(() => clock.mockRestore());
  const partial = [];
  const view = await readFolderView(game, { onPartial: (it) => partial.push(it) });
  expect(partial[0]).toMatchObject({ isPartial: true, mods: [{ id: 'aa' }], health: { problems: [] } });
  expect([view.isPartial, view.mods.length, view.game.env]).toEqual([undefined, 2, undefined]);
});

it('gives an icon only for a picture within the limits, and only from the game folder', () => {
  const png = (width, padding = 0) =>
    Buffer.concat([Buffer.from(`89504e470d0a1a0a0000000d49484452${width}${width}`, 'hex'), Buffer.alloc(padding)]);
  const entries = {
    'a.png': png('00000080'),
    'heavy.png': png('00000080', LIMITS.iconBytes),
    'vast.png': png('00010000'),
    'a.svg': '<svg/>',
  };
  const deep = Object.fromEntries(Object.entries(entries).map(([name, bytes]) => [`a/b/${name}`, bytes]));
  const game = gameWithMods(PLATFORM, { 'a.jar': jar(deep) });
  const icon = (name, file = 'mods/a.jar') => readIcon(game, { file, entry: `/a/b/${name}` });
  expect(icon('a.png')).toBe(`data:image/png;base64,${entries['a.png'].toString('base64')}`);
  expect(['heavy.png', 'vast.png', 'a.svg', 'absent.png'].filter((entry) => icon(entry))).toEqual([]);
  expect(() => icon('a.png', '../a.jar')).toThrow(expect.objectContaining({ code: 'unsafe-path' }));
});

describe('a container mod', () => {
  const INSTALLED = `essential/mods/acme_lantern/${PLATFORM}.jar`;
  const DECLARATION = 'publisherSlug=acme\nmodSlug=lantern\ndisplayName=Lantern\n';
  const container = (more = '', entries = {}) =>
    fabricJar('lantern-container', '1', { entries: { 'essential-loader.properties': DECLARATION + more, ...entries } });
  const installed = (bytes) => ({
    files: {
      [INSTALLED]: bytes,
      [`${INSTALLED}.meta`]: `Essential-Mod-Version: 2.0\r\nEssential-Mod-Checksum: ${hashBytes(bytes, 'md5')}\r\n`,
    },
  });

  it('appears as the mod that it loads, whose relations count', async () => {
    const lantern = fabricJar('lantern', '2.0', { depends: { oil: '>=2' }, description: 'Glows' });
    const { mods, problems } = await checked(
      PLATFORM,
      { 'c.jar': container(), 'oil.jar': fabricJar('oil', '1') },
      installed(lantern),
    );
    expect(mods).toMatchObject([
      {
        key: 'acme:lantern',
        id: 'lantern',
        version: '2.0',
        file: 'mods/c.jar',
        description: 'Glows',
        settings: { mode: { value: 'automatic' } },
      },
      { id: 'oil', neededBy: [{ id: 'lantern' }] },
    ]);
    expect(problems).toMatchObject([{ code: 'wrong-version', mod: 'lantern', files: ['mods/c.jar', 'mods/oil.jar'] }]);
  });

  it('is checked by its pinned jar before the first start', async () => {
    const pinned = fabricJar('lantern', '1.0', { depends: { minecraft: '1.21' } });
    const pin = `pinnedFile=/pin.jar\npinnedFileMd5=${hashBytes(pinned, 'md5')}\npinnedFileVersion=1.0\n`;
    expect(await checked(PLATFORM, { 'c.jar': container(pin, { 'pin.jar': pinned }) })).toMatchObject({
      found: ['error wrong-minecraft lantern minecraft'],
      mods: [{ version: '1.0' }],
    });
  });

  it('comes too late for Fabric to count it as a dependency', async () => {
    const mods = { 'c.jar': container(), 'addon.jar': fabricJar('addon', '1', { depends: { lantern: '*' } }) };
    expect((await checked(PLATFORM, mods, installed(fabricJar('lantern', '2.0')))).messages).toEqual([
      'addon 1 needs lantern, which its container loads only after Fabric has checked the mods.',
    ]);
  });

  it('is flagged when its jar is truncated under an intact sidecar', async () => {
    const { files } = installed(fabricJar('lantern', '2.0'));
    const { problems, mods } = await checked(
      PLATFORM,
      { 'c.jar': container() },
      { files: { ...files, [INSTALLED]: files[INSTALLED].subarray(0, 80) } },
    );
    expect(problems).toMatchObject([
      { severity: 'error', code: 'damaged-jar', fix: { action: 'update', key: 'acme:lantern' } },
    ]);
    expect(mods[0].fault.message).toBe('The installed jar of Lantern is damaged.');
  });

  it('keeps its name while it is disabled', async () => {
    expect((await checked(PLATFORM, { 'c.jar.disabled': container() })).mods).toMatchObject([
      { id: 'lantern', name: 'Lantern', enabled: false },
    ]);
  });

  it('gets newer libraries into Essential Dependencies.jar, once, beside what is there', async () => {
    const library = (id, version, nested) => fabricJar(id, version, { nested });
    const wrapper = library('wrapper', '3', { 'k.jar': library('kotlin', '2.0') });
    const lantern = library('lantern', '2.0', {
      'w.jar': wrapper,
      'new.jar': library('unheard-of', '1'),
      'old.jar': library('oil', '0.5'),
    });
    const game = gameWithMods(
      PLATFORM,
      {
        'c.jar': container(),
        'kotlin.jar': library('user', '1', { 'k.jar': library('kotlin', '1.9'), 'o.jar': library('oil', '1') }),
        'Essential Dependencies.jar': library('essential-dependencies', '0', { 'kept@1.jar': library('kept', '1') }),
      },
      installed(lantern),
    );
    const edit = async (given = game) =>
      essentialDependenciesEdit(given, await scanMods(given), [`${game.dir}/${INSTALLED}`]);
    expect(await edit({ ...game, platform: { loader: 'forge', minecraft: '1.20.1' } })).toBeUndefined();
    await commit(game, { kind: 'update', title: 'Libraries', items: [], edits: [await edit()] });

    withZip(`${game.dir}/${DEPENDENCIES_JAR}`, (zip) => {
      const { id, version, depends } = JSON.parse(zip.read('fabric.mod.json'));
      expect([id, version, depends]).toEqual(['essential-dependencies', '0', { kept: '>=1', wrapper: '>=3' }]);
      expect(zip.read('META-INF/jars/wrapper@3.jar')).toEqual(wrapper);
    });
    expect(await edit()).toBeUndefined();
    expect((await readFolderView(game)).health).toMatchObject({ problems: [], loads: { kotlin: '2.0', oil: '1' } });
  });
});
