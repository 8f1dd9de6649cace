import { expect, it } from 'vitest';
import { safeFileName, safePath, staysInGameFolder } from './safe-path';

it.each([
  '',
  '/etc/x',
  '../x',
  'a/../../x',
  'a\\b',
  'C:/x',
  'a//b',
  'mods/NUL.jar',
  'con',
  'a./b',
  'a\0',
  'x'.repeat(256),
])('refuses the path %j', (path) =>
  expect(() => safePath(path)).toThrow(expect.objectContaining({ code: 'unsafe-path' })),
);

it('takes the names that mods really have', () => {
  const name = "[1.20.1] Émile's mod+fabric (2) & more.jar";
  expect([safeFileName(name), safePath(`mods/.index/${name}`)]).toEqual([name, `mods/.index/${name}`]);
  expect(() => safeFileName('mods/a.jar')).toThrow();
});

it("allows a player's own odd names only where the system does", () => {
  expect(['linux', 'win32'].map((platform) => staysInGameFolder('mods/..\\what?.jar', platform))).toEqual([
    true,
    false,
  ]);
});
