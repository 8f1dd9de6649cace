import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, lstatSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../src/main/system/files/probe';
import { prismInstance } from '../../src/main/testing/launchers';
import { preLaunchWords } from '../../src/main/testing/pre-launch-words';
import { fingerprint, scratchDir, writeFiles } from '../../src/main/testing/scratch';
import { expect, press } from '../support/command-line';
import { test as base } from '../support/waiting-update';

const [OLDER, CURRENT] = JSON.parse(process.env.LOADSTONE_E2E_DEBS ?? '[]');
const MENU_ENTRY = '/usr/share/applications/loadstone.desktop';
const NOBODY = 65534;
/** With this, Chromium does what it does where user namespaces are restricted. */
const AS_ON_UBUNTU = '--disable-namespace-sandbox';

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
const giveAway = (dir) => run('chown', '-R', `${NOBODY}:${NOBODY}`, dir);

const test = base.extend({
  /** `user.type(line, ...args)` runs a line of `sh` as an ordinary user, with only the system's PATH and a new home. */
  user: async ({ cli }, use) => {
    const home = scratchDir();
    if (process.env.XAUTHORITY) copyFileSync(process.env.XAUTHORITY, join(home, '.Xauthority'));
    giveAway(home);
    const env = { HOME: home, XAUTHORITY: join(home, '.Xauthority'), PATH: '/usr/bin:/bin', LOADSTONE_HOME: undefined };
    const shell = [
      'setpriv',
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      '--clear-groups',
      'env',
      '-C',
      home,
      'sh',
      '-c',
    ];
    await use({ home, env, type: (line, ...args) => cli([line, 'sh', ...args], { command: shell, env }) });
  },
});

test.describe.configure({ mode: 'serial' });

test.beforeAll(() => {
  if (!process.env.LOADSTONE_E2E_THROWAWAY) throw new Error('These tests install a package: run `npm run test:deb`.');
  run('dpkg', '--install', OLDER);
});

/** The status, from /proc, of each process that draws a page for the installed app. */
function renderers() {
  const read = (pid, name) => attempt(() => readFileSync(`/proc/${pid}/${name}`, 'utf8')) ?? '';
  const ours = readdirSync('/proc').filter((pid) => /^\/opt\/Loadstone\/.*--type=renderer/s.test(read(pid, 'cmdline')));
  return ours.map((pid) => read(pid, 'status'));
}

for (const [how, flag] of Object.entries({ 'as this system allows': '', 'through its helper': AS_ON_UBUNTU })) {
  test(`the menu entry opens the window, in the sandbox ${how}`, async ({ user }) => {
    run('desktop-file-validate', MENU_ENTRY);
    const [, command] = /^Exec=(.*)$/m.exec(readFileSync(MENU_ENTRY, 'utf8'));
    const page = await (await user.type(`exec ${command} ${flag} $LOADSTONE_ELECTRON_FLAGS`)).window();
    await expect(page.getByRole('button', { name: /sample pack/i }).first()).toBeVisible();
    expect(renderers()).not.toEqual([]);
    for (const status of renderers()) {
      expect(status).toMatch(/^Seccomp:\s+2$/m);
      // Its own process numbers, inside ours.
      expect(status).toMatch(/^NSpid:(\s+\d+){2,}$/m);
    }
  });
}

test('where the sandbox cannot start, the remedy that is printed works', async ({ user }) => {
  chmodSync('/opt/Loadstone/chrome-sandbox', 0o755);
  const open = () => user.type(`LOADSTONE_ELECTRON_FLAGS="$LOADSTONE_ELECTRON_FLAGS ${AS_ON_UBUNTU}" exec loadstone`);
  const { status, stderr } = await (await open()).ended;
  expect(status).toBe(1);
  run('sh', '-c', /sudo chown .*chrome-sandbox/.exec(stderr)[0].replaceAll('sudo ', ''));
  await expect((await (await open()).window()).getByRole('main')).toBeVisible();
});

test('a launcher runs it, an upgrade keeps what the user has, and the game starts after removal', async ({
  user,
  waiting,
}) => {
  const game = await waiting({ anvils: 'Anvils' });
  const prism = writeFiles(join(user.home, '.local/share/PrismLauncher'), {
    'prismlauncher.cfg': '',
    ...prismInstance('instances/a'),
    'instances/a/minecraft/mods/anvils.jar': readFileSync(join(game.dir, 'mods/anvils.jar')),
  });
  const gameDir = join(prism, 'instances/a/minecraft');
  giveAway(user.home);
  Object.assign(user.env, game.env, { INST_MC_DIR: gameDir });
  const loadstone = async (words) => JSON.parse((await (await user.type(`loadstone ${words} --json`)).ended).stdout);
  const play = () => user.type('exec "$@"', ...preLaunchWords(gameDir));

  expect(await loadstone('pre-launch on')).toMatchObject({ on: true });
  await (
    await user.type('loadstone sources off modrinth')
  ).ended;
  const first = await play();
  await press(await first.window(), 'Update');
  expect((await first.ended).status).toBe(0);
  expect((await loadstone('boot')).components).toMatchObject([{ version: '1.1.0' }]);

  const known = async () => [await loadstone('sources list'), await loadstone('history'), fingerprint(user.home)];
  const before = await known();
  expect(readdirSync(join(user.home, '.local/share/loadstone'))).not.toEqual([]);
  run('dpkg', '--install', CURRENT);
  expect(run('dpkg-query', '--show', 'loadstone')).toContain(run('dpkg-deb', '--field', CURRENT, 'Version').trim());
  expect(await known()).toEqual(before);
  expect(await loadstone('pre-launch status')).toMatchObject({ on: true, stale: false });
  expect(await (await play()).ended).toMatchObject({ status: 0, stdout: expect.stringContaining('Anvils') });

  const files = run('dpkg', '--listfiles', 'loadstone')
    .split('\n')
    .filter((path) => /loadstone/i.test(path));
  const owned = fingerprint(user.home);
  run('dpkg', '--purge', 'loadstone');
  expect(files.filter((path) => attempt(() => lstatSync(path)))).toEqual([]);
  expect(await (await play()).ended).toMatchObject({ status: 0, stdout: 'Loadstone was not found.\n' });
  expect(fingerprint(user.home)).toEqual(owned);
});
