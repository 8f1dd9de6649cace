import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { readFileSync } from 'node:fs';
import { rootFlags } from '../../src/main/system/runtime/runtime';
import { expect, press } from '../support/command-line';
import { test } from '../support/waiting-update';

// The other specs run against the packaged app too. These are about the package itself.
const APP = process.env.LOADSTONE_E2E_PACKAGED;
const NO_DISPLAY = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined };

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(APP);
  const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
  const names = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'OnlyLoadAppFromAsar',
    'EnableEmbeddedAsarIntegrityValidation',
  ];
  const others = ['EnableNodeCliInspectArguments', 'GrantFileProtocolExtraPrivileges'];
  expect([...names, ...others].filter(isOn)).toEqual(names);
});

test('the command line runs the sample pack with no Node and no display', async ({ cli }) => {
  const { status, stdout } = await (await cli(['demo', '--terminal'], { env: NO_DISPLAY })).ended;
  expect(status).toBe(0);
  expect(stdout).toMatch(/undo/i);
});

test('the program itself takes commands, and passes their exit status on', async ({ cli }) => {
  const options = { command: [APP, ...rootFlags()], env: NO_DISPLAY };
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(await (await cli(['--version'], options)).ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(version),
  });
  expect(await (await cli(['bot'], options)).ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('boot'),
  });
});

test('the program itself, as a pre-launch command, forks the prompt', async ({ cli, waiting }) => {
  const game = await waiting({ anvils: 'Anvils' });
  const run = await cli(game.boot, { command: [APP, ...rootFlags()], env: game.env });
  await press(await run.window(), 'Update');
  expect((await run.ended).status).toBe(0);
  expect(game.installed('anvils')).toBe('1.1.0');
});

test('the command line opens the window', async ({ cli, waiting }) => {
  const game = await waiting({ anvils: 'Anvils' });
  const run = await cli(['--game-dir', game.dir, '--platform', 'fabric_1.20.1'], game);
  await expect((await run.window()).getByRole('main')).toContainText('My Päck');
});
