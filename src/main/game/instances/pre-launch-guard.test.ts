import { describe, expect, it } from 'vitest';
import { splitLikeQt } from '../../testing/pre-launch-words';
import { launchCommand } from './launch-command';
import { guardedCommand, withoutGuard } from './pre-launch-guard';

const GAME = 'C:\\Prism\\instances\\Pack(1)\\minecraft';
const PROGRAM = 'C:\\Program Files (x86)\\Loadstone\\Loadstone.exe';
const PACKWIZ = '"$INST_JAVA" -jar packwiz.jar https://example.org/pack.toml';

describe.each(['linux', 'win32'])('on %s', (platform) => {
  it.each([undefined, PACKWIZ])('finds the command inside its guard, with the own command %s', (own) => {
    for (const self of [[PROGRAM], ['C:\\Tom&Jerry\\node.exe', '--no-sandbox', 'C:\\100%\\cli.cjs']]) {
      const line = guardedCommand(self, GAME, own, platform);
      expect(line).not.toBe(launchCommand(self, own));
      expect(withoutGuard(line)).toBe(launchCommand(self, own));
    }
  });
});

it('gives a path with a character of cmd a space, so that the launcher quotes it', () => {
  const words = splitLikeQt(guardedCommand(['C:\\Tom&Jerry\\Loadstone.exe'], GAME, undefined, 'win32'));
  expect(words.slice(-3)).toEqual(['C:\\Tom&Jerry\\a b\\..\\Loadstone.exe', 'boot', '--ask-now']);
});

it.each([
  ['a command with an operator', PROGRAM, GAME, 'cmd /c backup & sync'],
  ["a variable that holds the folder's name", PROGRAM, GAME, 'backup $INST_DIR'],
  ['a Java in such a folder', PROGRAM, 'C:\\Tom&Jerry\\instances\\a\\minecraft', PACKWIZ],
  ['a path that names a variable', 'C:\\%OS%\\Loadstone.exe', GAME, undefined],
  ['a network folder', PROGRAM, '\\\\nas\\games\\minecraft', undefined],
])('keeps %s away from cmd', (_, program, gameDir, own) => {
  expect(guardedCommand([program], gameDir, own, 'win32')).toBe(launchCommand([program], own));
});
