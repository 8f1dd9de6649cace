import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { annotatedClass, checked } from '../../testing/mod-jars';

const OLD = 'Lcpw/mods/fml/common/Mod;';
const manifest = (text) => ({ 'META-INF/MANIFEST.MF': `${text}\n` });
const info = (modid) => ({ 'mcmod.info': JSON.stringify([{ modid }]) });
const mod = (values, entries = {}, type = undefined) =>
  jar({ 'a/Main.class': annotatedClass(values, type), ...entries });
const user = (dependencies, entries = {}) => mod({ modid: 'user', dependencies }, entries);
const needsLib = user('required-after:lib');
const on = (minecraft, mods, facts = {}) =>
  checked(`forge_${minecraft}`, Object.fromEntries(mods.map((it, i) => [`${i}.jar`, it])), {
    loaderVersion: minecraft === '1.12.2' ? '14.23.5.2860' : undefined,
    ...facts,
  });

/** A class that only holds texts, as a mod container holds its id. */
function containerClass(id) {
  const text = (it) => Buffer.concat([Buffer.from([1, 0, it.length]), Buffer.from(it)]);
  const pool = [text('net/minecraftforge/fml/common/DummyModContainer'), text(id), Buffer.from([8, 0, 2])];
  return Buffer.concat([Buffer.from('cafebabe000000340004', 'hex'), ...pool, Buffer.alloc(14)]);
}

const twice = (name) => mod({ modid: 'lib' }, { [name]: annotatedClass({ modid: 'lib' }) });
const artifact = (version) => mod({ modid: 'lib', version }, manifest(`Maven-Artifact: a:lib:${version}`));
const CORE = manifest('FMLCorePlugin: a.Plugin');

it.each([
  ["Scala's second class", '1.12.2', [twice('a/Main$.class')], true],
  ['two classes for one id', '1.12.2', [twice('a/Second.class')], false],
  [
    'one class for each era',
    '1.7.10',
    [mod({ modid: 'lib' }, { 'a/Old.class': annotatedClass({ modid: 'lib' }, OLD) })],
    true,
  ],
  ['an id in a mod container', '1.12.2', [needsLib, jar({ ...CORE, 'a/Box.class': containerClass('lib') })], true],
  ['a container with another id', '1.12.2', [needsLib, jar({ ...CORE, 'a/Box.class': containerClass('x1') })], false],
  [
    "an id in a core mod's info file",
    '1.12.2',
    [needsLib, mod({ modid: 'helper' }, { ...info('lib'), ...CORE })],
    true,
  ],
  ['an info file alone', '1.12.2', [needsLib, jar(info('lib'))], false],
  ['a core mod that does not ask to be searched', '1.12.2', [needsLib, mod({ modid: 'lib' }, CORE)], false],
  [
    'a need of a tweaker that may be skipped',
    '1.12.2',
    [user('required-after:lib', manifest('TweakClass: a.B'))],
    true,
  ],
  ['a dependency made for 1.7', '1.12.2', [needsLib, mod({ modid: 'lib' }, {}, OLD)], false],
  ['a mod for 1.13', '1.12.2', [mod({ value: 'lamp' })], false],
  ['a mod for 1.13', '1.10.2', [mod({ value: 'lamp' })], true],
  ['a capital in an id', '1.10.2', [user('required-after:Lib'), mod({ modid: 'Lib' })], true],
  ['a capital in an id', '1.11.2', [user('required-after:Lib'), mod({ modid: 'Lib' })], false],
  ['a dependency with no order', '1.11.2', [user('required:lib'), mod({ modid: 'lib' })], false],
  ['one artifact twice', '1.12.2', [artifact('1'), artifact('2'), user('required-after:lib@[2,)')], true],
  ['one artifact twice', '1.11.2', [artifact('1'), artifact('2')], false],
  ['going first', '1.12.2', [user('before:*')], true],
  ['going first but after one', '1.12.2', [user('before:*;after:absent')], false],
  [
    'going before one that goes first',
    '1.12.2',
    [user('before:lib'), mod({ modid: 'lib', dependencies: 'before:*' })],
    false,
  ],
  [
    '1.0-beta against 1.0.beta',
    '1.12.2',
    [user('after:lib@[1.1.beta]'), mod({ modid: 'lib', version: '1.1-beta' })],
    true,
  ],
])('judges %s on %s', async (_, minecraft, mods, launches) => {
  expect((await on(minecraft, mods)).launches).toBe(launches);
});

it("skips a jar on the side that its manifest rules out, and a mod that Forge's config switches off", async () => {
  const clientOnly = [user('required-after:lib', manifest('ModSide: CLIENT'))];
  expect((await on('1.12.2', clientOnly)).launches).toBe(false);
  expect((await on('1.12.2', clientOnly, { side: 'server' })).launches).toBe(true);
  expect((await on('1.12.2', [needsLib], { files: { 'config/fmlModState.properties': 'user=false' } })).launches).toBe(
    true,
  );
});

it('stops at an unpacked jar', async () => {
  const files = { 'mods/lamp/META-INF/MANIFEST.MF': '', 'mods/notes/a.txt': '' };
  expect((await on('1.7.10', [], { files })).found).toEqual(['error unpacked-jar']);
});
