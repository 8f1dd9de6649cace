import { describe, expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { checked, quiltJar } from '../../testing/mod-jars';

const fabric = (id, version, fields = {}, entries = {}) =>
  jar({ 'fabric.mod.json': JSON.stringify({ schemaVersion: 1, id, version, ...fields }), ...entries });
const launches = async (mods, facts) => (await checked('quilt_1.20.1', mods, facts)).launches;

it.each([
  ['>=1.2', '1.5b', true],
  ['^1.2', '2.0.0-beta.1', false],
  ['1.2.x', '1.2.0-beta.1', true],
  ['<1.2', '1.5b', false],
])("takes Fabric's range %s for %s", async (range, version, expected) => {
  const mods = { 'a.jar': fabric('mill', '1', { depends: { lib: range } }), 'b.jar': fabric('lib', version) };
  expect(await launches(mods)).toBe(expected);
});

it.each([
  ['~1.2.0', '1.3.0-beta.1', true],
  ['~1.2.0', '1.3.0', false],
  ['1.2.x', '1.2.0-beta.1', false],
])('takes its own range %s for %s', async (versions, version, expected) => {
  const mods = {
    'a.jar': quiltJar('mill', '1', { depends: [{ id: 'lib', versions }] }),
    'b.jar': fabric('lib', version),
  };
  expect(await launches(mods)).toBe(expected);
});

it.each([
  ['0.26.4', true],
  ['0.25.0', false],
  ['0.29.0', true],
])('on Quilt %s meets a need for Fabric Loader 0.16: %s', async (loaderVersion, expected) => {
  const mods = { 'a.jar': fabric('mill', '1', { depends: { fabricloader: '>=0.16' } }) };
  expect(await launches(mods, { loaderVersion })).toBe(expected);
});

it('waives a need that a client mod would meet, but not one that it would not', async () => {
  const hud = fabric('hud', '1.0.0', { environment: 'client' });
  const needing = (versions) => ({
    'a.jar': quiltJar('mill', '1', { depends: [{ id: 'hud', versions }] }),
    'b.jar': hud,
  });
  expect(await launches(needing('>=1'), { side: 'server' })).toBe(true);
  expect(await launches(needing('>=2'), { side: 'server' })).toBe(false);
});

it('loads a library out of a client mod on a server', async () => {
  const hud = fabric('hud', '1', { environment: 'client', jars: [{ file: 'l.jar' }] }, { 'l.jar': fabric('lib', '1') });
  expect((await checked('quilt_1.20.1', { 'a.jar': hud }, { side: 'server' })).loads).toEqual({ lib: '1' });
});

it.each([
  ['1.20.1', true],
  ['~1.20', true],
  ['1.20', false],
  ['~1.20 ^2', false],
])('enters the subfolder %s: %s', async (name, enters) => {
  expect(await launches({ [`${name}/a.jar`]: fabric('mill', '1', { depends: { absent: '*' } }) })).toBe(!enters);
});

describe('quilt-loader-overrides.json', () => {
  const mods = { 'a.jar': fabric('mill', '1', { depends: { absent: '>=2' } }), 'b.jar': fabric('lib', '1') };
  const exact = { id: 'absent', versions: '>=2' };
  const found = async (text) =>
    (await checked('quilt_1.20.1', mods, { files: { 'config/quilt-loader-overrides.json': text } })).found;
  const MISSING = ['error missing-dependency mill absent'];

  it.each([
    [{ id: 'mill', depends: { remove: exact } }, []],
    [{ pattern: 'm.*', depends: [{ replace: exact, with: 'lib' }] }, []],
    [{ path: '<mods>/a.jar', depends: { remove: 'absent' } }, []],
    [{ id: 'mill', depends: { remove: 'absent' } }, MISSING],
    [{ id: 'lib', depends: { remove: exact } }, MISSING],
    [{ id: 'mill', depends: { remove: exact }, breaks: { add: 'lib' } }, ['error incompatible mill lib']],
    [{ depends: { remove: exact } }, ['error bad-overrides', ...MISSING]],
    [{ pattern: '(m|m)*x' }, [...MISSING, 'warning bad-overrides']],
  ])('follows %j', async (override, expected) => {
    expect(await found(JSON.stringify({ schema_version: 1, overrides: [override] }))).toEqual(expected);
  });
});
