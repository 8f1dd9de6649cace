import { expect, it } from 'vitest';
import { parseLaunch } from './launch';

const packaged = (...args) => parseLaunch(['loadstone', ...args], false);

it("opens the app among Chromium's own switches", () => {
  expect(packaged('--no-sandbox', '--ozone-platform=x11', '--game-dir', 'boot', '--platform=fabric_1.20.1')).toEqual({
    kind: 'app',
    options: { gameDir: 'boot', platform: 'fabric_1.20.1', sample: false },
  });
});

it('hands a command to the command line, without the switch that root needs', () => {
  expect(packaged('--no-sandbox', 'boot', '--game-dir', 'a b')).toEqual({
    kind: 'command',
    args: ['boot', '--game-dir', 'a b'],
  });
  expect(packaged('--help')).toEqual({ kind: 'command', args: ['--help'] });
});

it('takes a command after two dashes, which Electron on Windows needs before a word with a colon', () => {
  const args = ['set', 'essential:essential', '--branch', 'beta'];
  expect(packaged('--', ...args)).toEqual({ kind: 'command', args });
});

it("leaves the user's own pre-launch command as it is", () => {
  const args = ['pre-launch', 'run', '--', 'browser', '--no-sandbox'];
  expect(packaged('--no-sandbox', ...args)).toEqual({ kind: 'command', args });
});

it("does not take a checkout's own folder for a command", () => {
  const checkout = (...args) => parseLaunch(['electron', '--inspect=0', '/src/loadstone', ...args], true);
  expect(checkout('--sample')).toEqual({ kind: 'app', options: { sample: true } });
  expect(checkout('--prompt-dir=/tmp/a=b')).toEqual({ kind: 'prompt', dir: '/tmp/a=b' });
});
