// Installs each of this system's installers silently, runs `boot` from it as a launcher would, and removes it.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { prismInstance } from '../../src/main/testing/launchers';
import { preLaunchWords } from '../../src/main/testing/pre-launch-words';
import { readText, scratchDir, writeFiles } from '../../src/main/testing/scratch';
import { expect } from '../support/command-line';
import { test } from '../support/waiting-update';

const RELEASE = resolve(process.env.LOADSTONE_E2E_INSTALLERS ?? 'release');

const run = (program, ...args) => execFileSync(program, args, { stdio: 'inherit' });
const asRoot = (...command) => (process.getuid() === 0 ? run(...command) : run('sudo', ...command));

function singleFile(file, dir) {
  const program = join(dir, basename(file));
  copyFileSync(file, program);
  chmodSync(program, 0o755);
  return { program, remove: () => rmSync(program) };
}

/** By the end of its file's name. Each installs into `dir` if it can, and gives the program and how to remove it. */
const INSTALLERS = {
  win32: {
    '-setup.exe'(file, dir) {
      run(file, '/S', `/D=${join(dir, 'Loadstone')}`);
      const remove = () => run(join(dir, 'Loadstone', 'Uninstall Loadstone.exe'), '/S');
      return { program: join(dir, 'Loadstone', 'Loadstone.exe'), remove };
    },
    '-portable.exe': singleFile,
  },
  darwin: {
    [`-${process.arch}.dmg`](file, dir) {
      const [volume, app] = [join(dir, 'volume'), join(dir, 'Loadstone.app')];
      run('hdiutil', 'attach', '-nobrowse', '-mountpoint', volume, file);
      run('ditto', join(volume, 'Loadstone.app'), app);
      run('hdiutil', 'detach', volume);
      return { program: join(app, 'Contents/Resources/bin/loadstone'), remove: () => rmSync(app, { recursive: true }) };
    },
  },
  linux: {
    '.deb'(file) {
      asRoot('dpkg', '--install', file);
      return { program: '/usr/bin/loadstone', remove: () => asRoot('dpkg', '--purge', 'loadstone') };
    },
    '.AppImage': singleFile,
  },
};

for (const [ending, install] of Object.entries(INSTALLERS[process.platform])) {
  test(`*${ending} installs, boots a game, and lets it start after removal`, async ({ cli, waiting }) => {
    test.setTimeout(300_000);
    if (!process.env.LOADSTONE_E2E_THROWAWAY) throw new Error('This installs Loadstone: use a throwaway computer.');
    const file = readdirSync(RELEASE).find((name) => name.endsWith(ending));
    expect(file, `an installer in ${RELEASE}`).toBeDefined();
    const { program, remove } = install(join(RELEASE, file), scratchDir());
    const status = async (command, args, env) => (await (await cli(args, { command, env })).ended).status;

    const game = await waiting({ anvils: 'Anvils' });
    expect(await status([program], [...game.boot, '--answer=accept'], game.env)).toBe(0);
    expect(game.installed('anvils')).toBe('1.1.0');

    const instance = join(writeFiles(scratchDir(), prismInstance('a')), 'a');
    const env = { INST_MC_DIR: join(instance, 'minecraft') };
    expect(await status([program], ['pre-launch', 'on'], env)).toBe(0);
    expect(readText(instance, 'instance.cfg')).toContain('boot --ask-now');
    const play = async () => (await cli([], { command: preLaunchWords(env.INST_MC_DIR), env })).ended;
    expect(await play()).toMatchObject({ status: 0, stdout: expect.not.stringContaining('was not found') });

    remove();
    // NSIS's uninstaller goes on in a copy of itself.
    await expect.poll(() => existsSync(program), { timeout: 60_000 }).toBe(false);
    expect(await play()).toMatchObject({ status: 0, stdout: expect.stringContaining('Loadstone was not found.') });
  });
}
