import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { IniFile } from '../../src/main/game/instances/ini';
import { CLI } from '../../src/main/testing/cli';
import { LANTERN, LANTERN_JAR, LANTERN_SETTINGS, container } from '../../src/main/testing/essential';
import { fabricJar } from '../../src/main/testing/jars';
import { prismInstance } from '../../src/main/testing/launchers';
import { preLaunchWords } from '../../src/main/testing/pre-launch-words';
import { readText, scratchDir, writeFiles } from '../../src/main/testing/scratch';
import { NATIVE, NODE, loadstone, onWindows, start, userProfile } from './windows';

it('finds the launchers under %APPDATA%, with the paths that they store', async () => {
  const { appData, env } = userProfile();
  const elsewhere = writeFiles(scratchDir(), { ...prismInstance('Zoë/Sky', 'name=Sky\n'), 'Own/options.txt': '' });
  const profile = { name: 'Own', type: 'custom', lastVersionId: '1.20.1', gameDir: onWindows(join(elsewhere, 'Own')) };
  const prism = new IniFile(Buffer.from('[General]\r\nConfigVersion=1.2\r\n'));
  prism.set('InstanceDir', onWindows(join(elsewhere, 'Zoë')));
  writeFiles(appData, {
    '.minecraft/launcher_profiles.json': JSON.stringify({ profiles: { own: profile } }),
    '.minecraft/mods/bells.jar': fabricJar('bells', '1.0.0'),
    'PrismLauncher/prismlauncher.cfg': prism.toBytes(),
    'ModrinthApp/app.db': readFileSync('src/main/game/launchers/fixtures/app.db'),
    'ModrinthApp/profiles/first/options.txt': '',
    'ATLauncher/instances/Hills/instance.json': '{"id":"1.20.1","launcher":{"name":"Hills"}}',
  });
  const { instances, failures } = await loadstone(['instances'], { env });
  expect(failures).toEqual([]);
  expect(Object.fromEntries(instances.map(({ name, gameDir }) => [name, gameDir]))).toMatchObject({
    Own: profile.gameDir,
    Sky: onWindows(join(elsewhere, 'Zoë/Sky/minecraft')),
    First: onWindows(join(appData, 'ModrinthApp/profiles/first')),
    Hills: onWindows(join(appData, 'ATLauncher/instances/Hills')),
  });

  const { mods } = await loadstone(['list'], { cwd: scratchDir(), env: { ...env, LOADSTONE_HOME: '' } });
  expect(mods).toMatchObject([{ id: 'bells' }]);
});

/** A Prism instance with the switch on, for a Loadstone in a folder of that name. */
async function switchedOn(folder, ownCommand = '', files = {}) {
  const settings = new IniFile(Buffer.from('[General]\r\nConfigVersion=1.2\r\nOverrideCommands=true\r\n'));
  settings.set('PreLaunchCommand', ownCommand);
  const root = writeFiles(scratchDir(), {
    'prismlauncher.cfg': '',
    ...prismInstance('instances/a', settings.toBytes()),
  });
  const gameDir = join(root, 'instances/a/minecraft');
  writeFiles(gameDir, { 'mods/lantern.jar': container(LANTERN, { pin: '1.0.0' }), ...files });
  const installed = join(root, folder);
  cpSync(dirname(CLI), installed, { recursive: true });
  const options = { cwd: gameDir, env: { INST_MC_DIR: onWindows(gameDir) } };
  const preLaunch = async (word) =>
    JSON.parse(
      (await start([NODE, onWindows(join(installed, 'cli.cjs')), 'pre-launch', word, '--json'], options)).stdout,
    );
  expect(await preLaunch('on')).toMatchObject({ on: true, stale: false });
  return {
    gameDir,
    preLaunch,
    original: settings.toBytes(),
    play: () => start(preLaunchWords(gameDir), options),
    booted: () => existsSync(join(gameDir, LANTERN_JAR)),
    remove: () => rmSync(installed, { recursive: true }),
  };
}

describe('the pre-launch line, as Prism splits it', () => {
  it.each(['Zoë & Co (x86)', 'Tom&Jerry', '100%,a=b'])(
    'boots from %s, and lets the game start without',
    async (name) => {
      const { play, booted, remove } = await switchedOn(name);
      expect([(await play()).status, booted()]).toEqual([0, true]);
      remove();
      expect(await play()).toMatchObject({ status: 0, stdout: expect.stringContaining('Loadstone was not found.') });
    },
  );

  it("runs the user's batch file first, with or without Loadstone", async () => {
    const files = { 'my backup.bat': '@echo %~1;>>ran.txt\r\n' };
    const { play, booted, remove, gameDir } = await switchedOn('Loadstone', '"my backup.bat" "a b"', files);
    expect([(await play()).status, booted()]).toEqual([0, true]);
    remove();
    expect((await play()).status).toBe(0);
    expect(readText(gameDir, 'ran.txt')).toBe('a b;\r\na b;\r\n');
  });

  it("stops the launch where the user's command fails, with or without Loadstone", async () => {
    const files = { 'own.cjs': 'process.exit(3)' };
    const { play, booted, remove } = await switchedOn('Loadstone', `"${onWindows(NODE)}" own.cjs`, files);
    expect([(await play()).status, booted()]).toEqual([3, false]);
    remove();
    expect((await play()).status).toBe(3);
  });

  it("passes cmd's own characters to the user's command, warns, and goes off without a trace", async () => {
    const files = { 'own.cjs': "require('fs').writeFileSync('ran.txt', process.argv[2])" };
    const instance = await switchedOn('Loadstone', `"${onWindows(NODE)}" own.cjs a&b>%OS%`, files);
    expect([(await instance.play()).status, readText(instance.gameDir, 'ran.txt')]).toEqual([0, 'a&b>%OS%']);
    expect((await instance.preLaunch('status')).warnings.join()).toContain('before you move or remove');
    await instance.preLaunch('off');
    expect(readFileSync(join(instance.gameDir, '../instance.cfg'))).toEqual(instance.original);
  });
});

const FOLDERS = ['Zoë & Co (x86)', 'Tom&Jerry', '100% Zoë'];

it.for(FOLDERS)('loadstone.cmd in %s passes on its arguments and its status', async (name, { skip }) => {
  skip(name.includes('%') && !NATIVE, "Wine's cmd, unlike Windows', drops a % from the path of any batch file");
  // Node stands in for the program, and a folder for the archive that only Electron reads.
  const app = join(scratchDir(), name);
  mkdirSync(app);
  copyFileSync(NODE, join(app, 'Loadstone.exe'));
  cpSync('assets/bin', join(app, 'resources/bin'), { recursive: true });
  cpSync(dirname(CLI), join(app, 'resources/app.asar/dist'), { recursive: true });
  const gameDir = writeFiles(join(scratchDir(), name), { 'mods/c.jar': container(LANTERN, { pin: '1.0.0' }) });
  const script =
    "process.exit(require('child_process').spawnSync(process.env.TYPED, { shell: true, stdio: 'inherit' }).status)";
  const type = (words) =>
    start([NODE, '-e', script], {
      env: { TYPED: `"${onWindows(join(app, 'resources/bin/loadstone.cmd'))}" ${words}` },
    });

  const set = await type(`set ${LANTERN} --branch beta --platform fabric_1.20.1 --game-dir "${onWindows(gameDir)}"`);
  expect(set).toMatchObject({ status: 0 });
  expect(readText(gameDir, LANTERN_SETTINGS)).toContain('branch=beta');
  expect(await type('bot')).toMatchObject({ status: 2, stderr: expect.stringContaining('boot') });
});
