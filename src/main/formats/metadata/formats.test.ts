import fc from 'fast-check';
import { stringify } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { checkMods } from '../../rules/verdict/check';
import { Zip } from '../zip/zip-reader';
import { ABOUT, HOME, SAMPLES } from '../../testing/format-samples';
import { jar } from '../../testing/jars';
import { mutationsOf } from '../../testing/mutations';
import { FORMATS } from './formats';
import { identifyJar } from './identify-jar';

const serialise = (file, value) => (file.endsWith('.toml') ? stringify(value) : JSON.stringify(value));
const identify = (entries, dialect) => identifyJar(Zip.fromBuffer(jar(entries)), dialect, 'lamp.jar', false);

/** Every way to one value inside `value`. */
const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])])
    : [];

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, replacement) });
}

describe.each(Object.entries(SAMPLES))('%s', (file, [dialect, sample, expected]) => {
  it('is read into the one model', () => {
    const { mods, fault } = identify({ [file]: serialise(file, sample) }, dialect);
    expect(fault).toBeUndefined();
    expect(mods).toMatchObject([{ ...ABOUT, ...expected }]);
    expect(mods[0].relations[0]).toMatchObject({ kind: 'needs', id: 'oil' });
    expect(Object.values(mods[0].contact).filter((link) => link !== HOME)).toEqual([]);
  });

  it('gives a mod or a named fault whatever is done to it, and the health check copes with either', () => {
    const toml = fc.oneof(
      fc.string(),
      fc.integer(),
      fc.boolean(),
      fc.array(fc.string()),
      fc.constant({}),
      fc.constant([{}]),
    );
    const value = fc.oneof(
      file.endsWith('.toml') ? toml : fc.jsonValue(),
      fc.constantFrom('__proto__', 'constructor', '[', '>'),
    );
    const retyped = fc
      .tuple(fc.constantFrom(...pathsIn(sample)), value)
      .map(([path, other]) => serialise(file, replaced(sample, path, other)));
    fc.assert(
      fc.property(fc.oneof(retyped, mutationsOf(Buffer.from(serialise(file, sample)))), (content) => {
        const found = identify({ [file]: content }, dialect);
        expect([undefined, 'bad-metadata', 'not-a-mod']).toContain(found.fault?.code);
        expect(found.mods.length > 0 || Boolean(found.fault ?? found.blemish)).toBe(true);
        for (const { id, name, version } of found.mods)
          expect([id, name, version].map((it) => typeof it)).toEqual(['string', 'string', 'string']);
        const stored = JSON.parse(JSON.stringify({ ...found, nested: [], file: 'mods/lamp.jar', enabled: true }));
        for (const { message } of checkMods([stored], { dialect, minecraft: '1.20.1', side: 'client', java: 17 })
          .problems) {
          expect(message).not.toMatch(/undefined|\[object/);
        }
      }),
      { numRuns: 300 },
    );
  });
});

it('has a sample above for every format with relations', () => {
  expect(FORMATS.map(({ file }) => file).filter((file) => !(file in SAMPLES))).toEqual([
    'manifest.json',
    'essential.mod.json',
  ]);
});

it('reads essential.mod.json with its jars, and the manifest of later Minosoft', () => {
  const essential = { id: 'a:lamp', version: '1', jars: [{ file: 'x.jar' }, { builtin: 'essential' }] };
  expect(identify({ 'essential.mod.json': JSON.stringify(essential) }, 'legacy-forge')).toMatchObject({
    role: 'mod',
    mods: [{ id: 'a:lamp' }],
    nested: [{ entry: 'x.jar' }],
  });
  expect(
    identify({ 'manifest.json': '{"name": "lamp", "version": "1", "main": "a.B"}' }, 'minosoft').mods,
  ).toMatchObject([{ id: 'lamp' }]);
});

it('takes package.json only where nothing else describes the jar', () => {
  const entries = { 'package.json': '{"name": "web-ui", "version": "1.0.0"}', 'mcmod.info': '[{"modid": "lamp"}]' };
  for (const dialect of ['legacy-forge', 'fabric', undefined])
    expect(identify(entries, dialect).mods[0].id).toBe('lamp');
});

it('reads a raw line break in a description, in JSON and in TOML', () => {
  const json = '{"schemaVersion": 1, "id": "lamp", "version": "1", "description": "One\nTwo"}';
  const toml = `# it's "odd\nmodLoader="javafml"\nloaderVersion="[1,)"\n[[mods]]\nmodId="lamp"\ndescription="One\r\nTwo"`;
  for (const dialect of ['fabric', 'forge']) {
    expect(identify({ 'fabric.mod.json': json, 'META-INF/mods.toml': toml }, dialect)).toMatchObject({
      fault: undefined,
      mods: [{ description: 'One\nTwo' }],
    });
  }
});

it.each([
  '{"modListVersion": 2.0, "modList": [{"modid": "lamp", "version": "1.10"}]}',
  '{"modListVersion": "1.7.10-5", "modList": [{"modid": "lamp", "version": "1.10"}]}',
  '{"modinfoversion": 2, "modlist": [{"modid": "lamp", "version": "1.10"}]}',
  "[{modid: 'lamp', version: 1.10},]",
])('reads the mcmod.info %s normally', (text) => {
  expect(identify({ 'mcmod.info': text }, 'legacy-forge')).toMatchObject({
    fault: undefined,
    blemish: undefined,
    mods: [{ id: 'lamp', version: '1.10' }],
  });
});
