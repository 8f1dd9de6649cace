import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchDir } from '../../src/main/testing/scratch';
import { expect, press } from '../support/command-line';
import { test } from '../support/waiting-update';

// What `npm run` exports about this checkout must not steer an installation elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local)/.test(name)),
);
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** On Windows npm and what it installs are batch files, which only cmd can start. */
const WINDOWS = process.platform === 'win32';
const throughCmd = (name) => (WINDOWS ? [process.env.ComSpec, '/d', '/c', 'call', `${name}.cmd`] : [name]);

const SOURCES = {
  'npm pack'(dir) {
    // The build is fresh, and building again would pull it from under other tests.
    run('.', ...throughCmd('npm'), 'pack', '--ignore-scripts', `--pack-destination=${dir}`);
    return join(dir, readdirSync(dir)[0]);
  },
  'a git URL'(dir) {
    const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter(existsSync)) cpSync(file, join(dir, file));
    run(dir, 'git', 'init');
    run(dir, 'git', 'add', '--all');
    run(dir, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '--message=Copy');
    return `git+${pathToFileURL(dir)}`;
  },
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it boots, runs the demo and opens the window`, async ({ cli, waiting }) => {
    test.setTimeout(600_000);
    const prefix = scratchDir();
    run(
      prefix,
      ...throughCmd('npm'),
      'install',
      '--global',
      `--prefix=${prefix}`,
      '--no-audit',
      '--prefer-offline',
      source(scratchDir()),
    );
    const command = throughCmd(join(prefix, WINDOWS ? '' : 'bin', 'loadstone'));

    const game = await waiting({ anvils: 'Anvils' });
    const boot = await cli(game.boot, { command, env: game.env });
    await press(await boot.window(), 'Update');
    expect((await boot.ended).status).toBe(0);
    expect(game.installed('anvils')).toBe('1.1.0');

    const demo = await cli(['demo', '--terminal'], { command });
    expect(await demo.ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/undo/i) });

    const open = await cli([], { command });
    await expect((await open.window()).getByRole('button', { name: /sample pack/i }).first()).toBeVisible();
  });
}
