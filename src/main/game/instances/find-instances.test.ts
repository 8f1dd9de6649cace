import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatPlatform } from '../../../shared/platform';
import { homeWith, prismInstance, savedForms } from '../../testing/launchers';
import { link } from '../../testing/links';
import { writeFiles } from '../../testing/scratch';
import { findInstances } from './find-instances';

const json = JSON.stringify;
const prismAt = (config, game) => (root) => ({
  [`${root}/${config}`]: '',
  ...prismInstance(`${root}/instances/a`, undefined, game),
});
const LAYOUTS = {
  official: (root) => ({
    [`${root}/launcher_profiles.json`]: json({ profiles: { a: { lastVersionId: 'fabric-loader-0.15.11-1.20.1' } } }),
  }),
  prism: prismAt('prismlauncher.cfg', 'minecraft'),
  polymc: prismAt('polymc.cfg', '.minecraft'),
  multimc: prismAt('multimc.cfg', '.minecraft'),
  curseforge: (root) => ({
    [`${root}/Instances/a/minecraftinstance.json`]: json({
      gameVersion: '1.20.1',
      baseModLoader: { name: 'fabric-0.15.11-1.20.1' },
    }),
  }),
  modrinth: (root) => ({
    [`${root}/profiles/a/profile.json`]: json({
      metadata: { game_version: '1.20.1', loader: 'fabric', loader_version: { id: '0.15.11' } },
    }),
  }),
  atlauncher: (root) => ({
    [`${root}/instances/a/instance.json`]: json({
      id: '1.20.1',
      launcher: { name: 'a', loaderVersion: { type: 'LegacyFabric', version: '0.15.11' } },
    }),
  }),
  gdlauncher: (root) => ({
    [`${root}/instances/a/instance.json`]: json({
      game_configuration: { version: { release: '1.20.1', modloaders: [{ type: 'Fabric', version: '0.15.11' }] } },
    }),
  }),
};
const [WIN, MAC, LINUX, FLAT] = ['AppData/Roaming', 'Library/Application Support', '.local/share', '.var/app'];

async function find(files, system = 'linux') {
  const { home, env } = homeWith(files);
  return { home, ...(await findInstances({ env, system })) };
}

describe('findInstances', () => {
  it.each([
    ['win32', 'official', `${WIN}/.minecraft`],
    ['darwin', 'official', `${MAC}/minecraft`],
    ['linux', 'official', '.minecraft'],
    ['linux', 'official', `${FLAT}/com.mojang.Minecraft/.minecraft`],
    ['win32', 'prism', `${WIN}/PrismLauncher`],
    ['darwin', 'prism', `${MAC}/PrismLauncher`],
    ['linux', 'prism', `${LINUX}/PrismLauncher`],
    ['linux', 'prism', `${FLAT}/org.prismlauncher.PrismLauncher/data/PrismLauncher`],
    ['win32', 'polymc', `${WIN}/PolyMC`],
    ['darwin', 'polymc', `${MAC}/PolyMC`],
    ['linux', 'polymc', `${LINUX}/polymc`],
    ['linux', 'polymc', `${FLAT}/org.polymc.PolyMC/data/PolyMC`],
    ['win32', 'multimc', 'Desktop/MultiMC'],
    ['darwin', 'multimc', 'Applications/MultiMC.app/Data'],
    ['linux', 'multimc', `${LINUX}/multimc`],
    ['win32', 'curseforge', 'curseforge/minecraft'],
    ['darwin', 'curseforge', 'Documents/curseforge/minecraft'],
    ['linux', 'curseforge', 'Documents/curseforge/minecraft'],
    ['win32', 'modrinth', `${WIN}/com.modrinth.theseus`],
    ['darwin', 'modrinth', `${MAC}/ModrinthApp`],
    ['linux', 'modrinth', `${FLAT}/com.modrinth.ModrinthApp/data/ModrinthApp`],
    ['win32', 'atlauncher', `${WIN}/ATLauncher`],
    ['darwin', 'atlauncher', 'Applications/ATLauncher.app/Contents/Java'],
    ['linux', 'atlauncher', `${LINUX}/atlauncher`],
    ['linux', 'atlauncher', `${FLAT}/com.atlauncher.ATLauncher/data`],
    ['win32', 'gdlauncher', `${WIN}/gdlauncher_carbon/data`],
  ])('on %s finds %s in %s', async (system, launcher, root) => {
    const { home, instances } = await find(LAYOUTS[launcher](root), system);
    const platform = { loader: 'fabric', minecraft: '1.20.1' };
    expect(instances).toMatchObject([{ launcher, platform, loaderVersion: '0.15.11' }]);
    expect(instances[0].gameDir.startsWith(join(home, root))).toBe(true);
  });

  it("does not look in another system's places", async () => {
    expect((await find(LAYOUTS.prism(`${WIN}/PrismLauncher`), 'darwin')).instances).toEqual([]);
  });

  it('follows a moved launcher and a moved instance folder, and lists a linked folder once', async () => {
    const { home, env } = homeWith({ 'usb/multimc.cfg': 'InstanceDir=../packs\n', ...prismInstance('packs/a') });
    link(join(home, 'packs/a'), join(home, 'packs/b'));
    const { instances } = await findInstances({ env, system: 'linux', roots: [join(home, 'usb')] });
    expect(instances).toMatchObject([{ launcher: 'multimc', gameDir: join(home, 'packs/a/minecraft') }]);
  });

  it("takes Java and -D settings from the instance only where it overrides Prism's", async () => {
    const own = 'JvmArgs=-Da=own "-Db=two words" -Xmx4G\nJavaVersion=21.0.3\n';
    const root = `${LINUX}/PrismLauncher`;
    const { instances } = await find({
      [`${root}/prismlauncher.cfg`]: '[General]\nConfigVersion=1.2\nJvmArgs="-Da=shared"\nJavaVersion=1.8.0_51\n',
      ...prismInstance(`${root}/instances/1`, own),
      ...prismInstance(
        `${root}/instances/2`,
        `${own}OverrideJavaArgs=true\nOverrideJavaLocation=true\nManagedPack=true`,
      ),
    });
    expect(instances.map(({ java, properties, managedPack }) => [java, properties, managedPack])).toEqual([
      [8, { a: 'shared' }, undefined],
      [21, { a: 'own', b: 'two words' }, '2'],
    ]);
  });

  it('gives a shared folder to the modded profile that was played last, and drops a folder that is gone', async () => {
    const profiles = {
      a: { name: 'Plain', lastVersionId: 'latest-release', lastUsed: '2026-03-01' },
      b: { name: 'Old', lastVersionId: '1.12.2-forge-14.23.5.2860', lastUsed: '2024-01-01' },
      c: { name: 'New', lastVersionId: 'neoforge-21.0.167', lastUsed: '2026-01-01', javaArgs: '-Dx=1' },
      d: { name: 'Gone', lastVersionId: '1.21', gameDir: 'nowhere' },
    };
    const { instances } = await find({ '.minecraft/launcher_profiles.json': json({ profiles }) });
    expect(instances).toMatchObject([
      { name: 'New', platform: { loader: 'neoforge', minecraft: '1.21' }, sharedWith: ['Old'], properties: { x: '1' } },
    ]);
  });

  it.each([
    ['fabric_1.20.1 0.16.0', ['net.fabricmc:fabric-loader:0.16.0'], []],
    ['quilt_1.20.1 0.26.0', ['org.quiltmc:quilt-loader:0.26.0'], []],
    ['forge_1.20.1 47.2.0', ['net.minecraftforge:fmlloader:1.20.1-47.2.0'], []],
    ['neoforge_1.20.1 47.1.9', ['net.neoforged.fancymodloader:loader:47'], ['--fml.forgeVersion', '47.1.9']],
    ['neoforge_1.20.1 20.2.1', [], ['--fml.neoForgeVersion', '20.2.1']],
  ])("reads %s from the official launcher's version files", async (expected, names, game) => {
    const version = { inheritsFrom: '1.20.1', libraries: names.map((name) => ({ name })), arguments: { game } };
    const { instances } = await find({
      '.minecraft/launcher_profiles_microsoft_store.json': json({ profiles: { a: { lastVersionId: 'mine' } } }),
      '.minecraft/versions/mine/mine.json': json(version),
      '.minecraft/versions/1.20.1/1.20.1.json': json({ javaVersion: { majorVersion: 17 } }),
    });
    const [{ platform, loaderVersion, java }] = instances;
    expect([`${formatPlatform(platform)} ${loaderVersion}`, java]).toEqual([expected, 17]);
  });

  const curseForge = json({ Name: 'Café', gameVersion: '1.20.1', baseModLoader: { name: 'forge-47.2.0' } }, null, 2);
  it.each(Object.entries({ ...savedForms(curseForge), 'a comment': `// mine\n${curseForge}` }))(
    'reads a file saved with %s',
    async (_, bytes) => {
      const { instances } = await find({ 'curseforge/minecraft/Instances/a/minecraftinstance.json': bytes });
      expect(instances).toMatchObject([{ name: 'Café', loaderVersion: '47.2.0' }]);
    },
  );

  it('lets no damaged launcher hide another', async () => {
    const { home, env } = homeWith(LAYOUTS.prism(`${LINUX}/PrismLauncher`));
    writeFiles(home, {
      '.minecraft/launcher_profiles.json': '{"profiles": [',
      [`${LINUX}/atlauncher/instances/a/instance.json`]: '[null]',
      [`${LINUX}/ModrinthApp/app.db`]: 'not a database, whatever its name says',
    });
    const { instances, failures } = await findInstances({ env, system: 'linux' });
    expect(instances.map(({ gameDir }) => relative(home, gameDir))).toEqual([
      join(LINUX, 'PrismLauncher/instances/a/minecraft'),
    ]);
    const failure = { code: 'unreadable-launcher' };
    expect(failures).toMatchObject(['modrinth', 'official'].map((launcher) => ({ launcher, failure })));
  });
});
