import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeComputer } from '../../game/instances/computer';
import { IniFile } from '../../game/instances/ini';
import { CLI, loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_JAR, container } from '../../testing/essential';
import { homeWith, prismInstance } from '../../testing/launchers';
import { preLaunchWords } from '../../testing/pre-launch-words';
import { readText, writeFiles } from '../../testing/scratch';

function prismWith(settings, files = {}) {
  const { home, env } = homeWith({ 'usb/prismlauncher.cfg': '', ...prismInstance('usb/instances/a', settings) });
  const gameDir = writeFiles(join(home, 'usb/instances/a/minecraft'), files);
  return { home, gameDir, env: { ...env, XDG_DATA_HOME: undefined } };
}

describe('instances', () => {
  it("lists Prism's and the Modrinth App's, with no JVM arguments and no escape codes", async () => {
    const { home, gameDir, env } = prismWith(
      'name=Sky\x1b[2J\nOverrideJavaArgs=true\nJvmArgs=-Dhttp.proxyPassword=hush\n',
    );
    writeFiles(join(describeComputer(env).data, 'ModrinthApp'), {
      'app.db': readFileSync('src/main/game/launchers/fixtures/app.db'),
      'profiles/first/options.txt': '',
    });
    const args = ['instances', '--root', join(home, 'usb'), join(home, 'typo')];
    const [plain, { json, stdout }] = [await loadstone(args, { env }), await loadstone([...args, '--json'], { env })];
    expect(json.instances).toMatchObject([
      { name: 'First', launcher: 'modrinth', platform: 'fabric_1.20.1' },
      { launcher: 'prism', gameDir, platform: 'fabric_1.20.1', loaderVersion: '0.15.11' },
    ]);
    expect(plain.stdout).toMatch(/Sky.*Prism Launcher +Fabric 1.20.1/);
    expect(plain.stderr).toMatch(/no folder at .*typo/);
    for (const unwanted of ['hush', '\x1b']) expect(plain.stdout + stdout).not.toContain(unwanted);
  });
});

describe('pre-launch', () => {
  it('switches on and off', async () => {
    const { gameDir, env } = prismWith('name=Sky\n');
    const run = async (word) => (await loadstone(['pre-launch', word, '--game-dir', gameDir, '--json'], { env })).json;
    expect((await run('on')).line).toMatch(/cli\.cjs"? boot --ask-now$/);
    expect([(await run('status')).on, (await run('off')).on]).toEqual([true, false]);
    expect(readText(gameDir, '../instance.cfg')).toBe('name=Sky\n');
  });

  it.each([0, 3])("runs the user's own command first, and passes on its status %i", async (status) => {
    const script = `require('fs').writeFileSync('ran', process.argv.slice(2).join('|')); process.exit(${status})`;
    const files = { 'own.cjs': script, 'mods/c.jar': container(LANTERN, { pin: '1.0.0' }) };
    const { gameDir, env } = prismWith('name=Sky\n', files);
    const args = ['pre-launch', 'run', '--', process.execPath, 'own.cjs', 'a b', '--help'];
    const run = await loadstone(args, { cwd: gameDir, env: { ...env, INST_MC_DIR: gameDir } });
    expect([run.status, readText(gameDir, 'ran')]).toEqual([status, 'a b|--help']);
    expect(existsSync(join(gameDir, LANTERN_JAR))).toBe(status === 0);
  });

  it("leaves a --json in the user's own command to that command", async () => {
    const { gameDir, env } = prismWith('name=Sky\n', {
      'own.cjs': '',
      'mods/c.jar': container(LANTERN, { pin: '1.0.0' }),
    });
    const args = [CLI, 'pre-launch', 'run', '--', process.execPath, 'own.cjs', '--json'];
    const options = {
      cwd: gameDir,
      env: { ...process.env, ...env, INST_MC_DIR: gameDir },
      encoding: 'utf8',
      stdio: 'pipe',
    };
    expect(execFileSync(process.execPath, args, options)).toMatch(/^[^{]*Lantern/);
  });

  it.each(['', 'own.cjs "a b"'])('lets the game start once Loadstone is gone, and still runs "%s"', async (own) => {
    const files = {
      'own.cjs': "require('fs').appendFileSync('ran', process.argv.slice(2).join('|') + ';')",
      'mods/c.jar': container(LANTERN, { pin: '1.0.0' }),
    };
    const settings = new IniFile(Buffer.from('OverrideCommands=true\n'));
    settings.set('PreLaunchCommand', own && `"${process.execPath}" ${own}`);
    const { home, gameDir, env } = prismWith(settings.toBytes(), files);
    const installed = join(home, "Zoë's apps & (games)");
    cpSync(dirname(CLI), installed, { recursive: true });
    const options = {
      cwd: gameDir,
      env: { ...process.env, ...env, INST_MC_DIR: gameDir },
      encoding: 'utf8',
      stdio: 'pipe',
    };
    execFileSync(process.execPath, [join(installed, 'cli.cjs'), 'pre-launch', 'on'], options);
    const [program, ...args] = preLaunchWords(gameDir);

    expect(execFileSync(program, args, options)).toContain('Lantern');
    rmSync(installed, { recursive: true });
    const output = execFileSync(program, args, options);
    if (own) expect(readText(gameDir, 'ran')).toBe('a b;a b;');
    else expect(output).toContain('Loadstone was not found.');
  });
});
