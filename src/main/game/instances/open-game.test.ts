import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { formatPlatform } from '../../../shared/platform';
import { homeWith, prismInstance } from '../../testing/launchers';
import { gameFolder } from '../../testing/scratch';
import { choosePlatform } from './chosen-platform';
import { managedPackWarning } from './managed-pack';
import { openGame } from './open-game';

const FORGE_LOG = '[main/INFO]: Forge mod loading, version 43.2.0, for MC 1.19.2 with MCP 20220805.130853\n';
const summary = ({ platform, loaderVersion, java }) => [formatPlatform(platform), loaderVersion, java].join(' ').trim();
const open = (files, options = {}) => openGame({ gameDir: gameFolder(files), env: homeWith().env, ...options });

describe('which folder is opened', () => {
  it("is INST_MC_DIR, else the current one if it is a game folder, else the official launcher's", async () => {
    const { home, env } = homeWith({ '.minecraft/options.txt': '' });
    const [launched, current, cwd] = [gameFolder(), gameFolder(), process.cwd()];
    onTestFinished(() => process.chdir(cwd));
    process.chdir(current);
    expect((await openGame({ env: { ...env, INST_MC_DIR: launched } })).dir).toBe(launched);
    expect((await openGame({ env })).dir).toBe(current);
    process.chdir(home);
    expect((await openGame({ env, system: 'linux' })).dir).toBe(join(home, '.minecraft'));
    await expect(openGame({ env, system: 'darwin' })).rejects.toMatchObject({ code: 'no-game-folder' });
    process.chdir(cwd);
  });

  it.each(['a', 'a/.minecraft', 'a/.minecraft/mods'])('is the game folder when given %s', async (given) => {
    const { home, env } = homeWith({ ...prismInstance('a', undefined, '.minecraft'), 'a/.minecraft/mods/x.jar': '' });
    const game = await openGame({ gameDir: join(home, given), env });
    expect(game).toMatchObject({ dir: join(home, 'a/.minecraft'), name: 'Survival', platformSource: 'launcher' });
  });

  it.each([
    ['bare/mods', 'bare'],
    ['new/minecraft', 'new/minecraft'],
  ])("is not the official launcher's for someone who stands in %s", async (current, expected) => {
    const { home, env } = homeWith({
      '.minecraft/options.txt': '',
      'bare/mods/x.jar': '',
      'new/instance.cfg': '',
      'new/minecraft/icon.png': '',
    });
    const cwd = process.cwd();
    process.chdir(join(home, current));
    const game = await openGame({ env, system: 'linux' }).finally(() => process.chdir(cwd));
    expect(game.dir).toBe(join(home, expected));
  });

  it('must exist', async () => {
    const { home, env } = homeWith();
    await expect(openGame({ gameDir: join(home, 'nope'), env })).rejects.toMatchObject({ code: 'no-game-folder' });
  });
});

describe('what is detected', () => {
  const settings = 'OverrideJavaArgs=true\nJvmArgs=-Da=1 -Db=1\nManagedPack=true\nManagedPackName=Skyline\n';

  it("is the launcher's word before the log's, and the user's before both", async () => {
    const { home, env } = homeWith({ ...prismInstance('a', settings), 'a/minecraft/logs/latest.log': FORGE_LOG });
    const gameDir = join(home, 'a/minecraft');
    const launching = { ...env, INST_MC_DIR: gameDir, INST_JAVA_ARGS: '-Xmx2G -Da=0 -Dc=0' };
    const game = await openGame({ env: launching, properties: { b: '2' } });
    expect([summary(game), game.properties]).toEqual(['fabric_1.20.1 0.15.11', { a: '1', b: '2', c: '0' }]);
    expect(managedPackWarning(game)).toContain('"Skyline"');
    expect(summary(await openGame({ gameDir, env, platform: 'fabric_1.20.1' }))).toBe('fabric_1.20.1 0.15.11');
    expect(summary(await openGame({ gameDir, env, platform: 'forge_1.20.1' }))).toBe('forge_1.20.1');
  });

  it("comes from the official launcher's profile for a folder elsewhere", async () => {
    const gameDir = gameFolder();
    const profiles = { a: { name: 'Mine', gameDir, lastVersionId: 'quilt-loader-0.26.0-beta.1-1.21' } };
    const { env } = homeWith({ '.minecraft/launcher_profiles.json': JSON.stringify({ profiles }) });
    expect(summary(await openGame({ gameDir, env, system: 'linux' }))).toBe('quilt_1.21 0.26.0-beta.1');
  });

  it.each([
    ['fabric_1.21 0.16.0 21', 'Loading Minecraft 1.21 with Fabric Loader 0.16.0\r\nLoading 3 mods:\r\n\t- java 21\r\n'],
    ['quilt_24w14a 0.26.0', 'Loading Minecraft 24w14a with Quilt Loader 0.26.0\n'],
    ['forge_1.19.2 43.2.0 17', `ModLauncher 10.0.8 starting: java version 17.0.8 by Microsoft\n${FORGE_LOG}`],
    ['neoforge_1.21.1 21.1.77', 'NeoForge mod loading, version 21.1.77, for MC 1.21.1\n'],
    ['forge_1.20.1 47.2.0', 'args [--fml.forgeVersion, 47.2.0, --fml.mcVersion, 1.20.1]\n'],
    ['neoforge_1.20.4 20.4.9', 'args [--fml.neoForgeVersion, 20.4.9, --fml.mcVersion, 1.20.4]\n'],
    [
      'forge_1.12.2 14.23.5.2860 8',
      'Forge Mod Loader version 14.23.5.2860 for Minecraft 1.12.2 loading\nJava is HotSpot VM, version 1.8.0_51, running',
    ],
  ])('is %s from a log', async (expected, log) => {
    const game = await open({ 'logs/latest.log': log });
    expect([summary(game), game.platformSource]).toEqual([expected, 'log']);
  });

  it.each([
    ['fabric_1.20.1 0.15.11', { '.fabric/remappedJars/minecraft-1.20.1-0.15.11/client.jar': '' }],
    ['neoforge_1.21.1 21.1.77', { 'libraries/net/neoforged/neoforge/21.1.77/unix_args.txt': '' }],
    ['forge_1.8.9', { 'essential/Essential (forge_1.8.9).jar': '' }],
    [
      'fabric_1.21',
      {
        'essential/mods/a/fabric_1.21.4.jar': '',
        'essential/mods/a/fabric_1.21.4.jar.meta': 'Essential-Mod-Platform: fabric_1-21\r\n',
      },
    ],
  ])('is %s from files that a loader left', async (expected, files) => {
    const game = await open({ ...files, 'logs/latest.log': 'Setting user: Player\n' });
    expect([summary(game), game.platformSource]).toEqual([expected, 'files']);
  });

  it('gives way to a platform that the user chose, until they take it back', async () => {
    const options = { gameDir: gameFolder({ 'logs/latest.log': FORGE_LOG }), env: homeWith().env };
    await choosePlatform(options.gameDir, 'fabric_1.21');
    expect(await openGame(options)).toMatchObject({ platform: { loader: 'fabric' }, platformSource: 'chosen' });
    expect((await open({})).platform).toBeUndefined();
    await choosePlatform(options.gameDir, null);
    expect(summary(await openGame(options))).toBe('forge_1.19.2 43.2.0');
  });

  it('follows the newest of several clues', async () => {
    const [old, recent] = ['essential/Essential (fabric_1.21).jar', 'essential/Essential (fabric_1.20.1).jar'];
    const gameDir = gameFolder({ [old]: '', [recent]: '' });
    utimesSync(join(gameDir, old), 1, 1);
    expect(summary(await openGame({ gameDir, env: homeWith().env }))).toBe('fabric_1.20.1');
  });

  it('is nothing, and no failure, among damaged files', async () => {
    const game = await open({ 'instance.json': '{', 'minecraftinstance.json': 'null', 'logs/latest.log/x': '' });
    expect(game).toMatchObject({ name: 'My Päck', platform: undefined, side: 'client' });
  });

  it('is a server where only a server has run', async () => {
    expect((await open({ 'server.properties': '' })).side).toBe('server');
    expect((await open({ 'server.properties': '', 'options.txt': '' })).side).toBe('client');
  });
});
