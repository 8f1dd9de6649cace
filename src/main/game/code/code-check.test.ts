import { readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { cacheDir } from '../../system/app-data/home';
import { fabricJar } from '../../testing/jars';
import { compileJava, inShort, madeForJava, under, vetIncoming } from '../../testing/java-mods';
import { forgeJar, gameWithMods, libraryJar } from '../../testing/mod-jars';
import { mutationsOf } from '../../testing/mutations';
import { readFolder } from '../folder/read-folder';
import { checkDeep } from './deep-check';

const MIXIN = 'org/spongepowered/asm/mixin';
const GAME = {
  'net/minecraft/Block': 'public class Block {}',
  'net/minecraft/client/Screen': 'public class Screen {}',
  'net/fabricmc/api/EnvType': 'public enum EnvType { CLIENT, SERVER }',
  'net/fabricmc/api/Environment': 'public @interface Environment { EnvType value(); }',
  'net/fabricmc/loader/Loader': 'public class Loader { public static EnvType side; public static boolean isModLoaded(String id) { return true; } }'.replace('EnvType', 'net.fabricmc.api.EnvType'),
  'net/minecraftforge/fml/common/Mod': 'public @interface Mod { String value(); }',
  [`${MIXIN}/Mixin`]: 'public @interface Mixin { Class<?>[] value() default {}; String[] targets() default {}; }',
  [`${MIXIN}/Pseudo`]: 'public @interface Pseudo {}',
  [`${MIXIN}/Shadow`]: 'public @interface Shadow {}',
  [`${MIXIN}/gen/Accessor`]: 'public @interface Accessor { String value() default ""; }',
  [`${MIXIN}/injection/Inject`]: 'public @interface Inject { String[] method(); int require() default -1; }',
  'viewer/Plugin': 'public interface Plugin {}',
}; // prettier-ignore
const OLD = {
  'lib/Api': 'public class Api { private int size; private void tick(int x) {} public static void gone() {} public static void kept() {} public void inherited() {} }',
  'lib/Gone': 'public class Gone {}',
  'lib/block/Ore': 'public class Ore extends net.minecraft.Block { public void tick() {} public void use(lib.Api it) {} }',
}; // prettier-ignore
const NOW = {
  'lib/Api': 'public class Api { public static void kept() {} public static void fresh() {} }',
  'lib/block/Ore': 'public class Ore extends net.minecraft.Block {}',
};

const GONE = 'lib.Api.gone();';
const starting = (body, more = '') => `public class Start { public void onInitialize() { ${body} } ${more} }`;
const mixin = (body, head = '@Mixin(lib.Api.class)') => `${head} public abstract class Start { ${body} }`;
const MODS = {
  sure: starting('help();', `private static void help() { ${GONE} }`),
  possible: starting(`if (hashCode() > 0) ${GONE}`),
  later: starting(`Runnable it = () -> { ${GONE} };`),
  kept: starting('lib.Api.kept();'),
  client: `public class Start { public void onInitializeClient() { Help.go(); } } class Help { static void go() { ${GONE} } }`,
  annotated: starting('', `@Environment(EnvType.CLIENT) public void draw() { ${GONE} }`),
  screen: `public class Start extends net.minecraft.client.Screen { void draw() { ${GONE} } }`,
  sided: starting(`if (Loader.side == EnvType.CLIENT) ${GONE}`),
  plugin: `public class Start implements viewer.Plugin { public void show() { ${GONE} } }`,
  guarded: starting('if (Loader.isModLoaded("viewer")) help();', `static void help() { ${GONE} }`),
  returning: starting(`if (!Loader.isModLoaded("viewer")) return; ${GONE}`),
  either: starting(`if (Loader.isModLoaded("lib") || Loader.isModLoaded("viewer")) ${GONE}`),
  versioned: starting(`if (libraryVersion < 2) ${GONE}`, 'static int libraryVersion;'),
  unseen: starting('new lib.block.Ore().tick();'),
  typed: starting('new lib.block.Ore().use(null);'),
  middle: 'public class Start extends lib.Api {}',
  heir: starting('new middle.Start().inherited();'),
  forge: `@net.minecraftforge.fml.common.Mod("mod") public class Start { public Start() { ${GONE} } }`,
  inject: mixin('@Inject(method = "tick(I)V") void hook() {}'),
  optional: mixin('@Inject(method = "tick", require = 0) void hook() {}'),
  several: mixin('@Inject(method = { "tick", "kept" }) void hook() {}'),
  mapped: mixin('@Inject(method = "named") void hook() {}'),
  shadow: mixin('@Shadow int size;'),
  accessor: mixin('@Accessor abstract int getSize();'),
  target: mixin('', '@Mixin(targets = "lib.Gone")'),
  pseudo: mixin('', '@Pseudo @Mixin(targets = "lib.Gone")'),
  adding: mixin('public static void gone() {}'),
};
const IMPORTS = `net.fabricmc.api net.fabricmc.loader ${['', '.gen', '.injection'].map((it) => MIXIN.replaceAll('/', '.') + it).join(' ')}`;

let classes;

beforeAll(() => {
  const imports = IMPORTS.split(' ')
    .map((it) => `import ${it}.*;`)
    .join('');
  const mods = Object.fromEntries(Object.entries(MODS).map(([name, source]) => [`${name}/Start`, imports + source]));
  const sets = { game: GAME, old: OLD, now: NOW, mods, fresh: { 'sure/Start': starting('lib.Api.fresh();') } };
  const against = { old: ['game'], now: ['game'], mods: ['game', 'old'], fresh: ['now'] };
  ({ classes } = compileJava(sets, { against }));
}, 180_000);

const library = (set, entries = {}) =>
  fabricJar('lib', set === 'old' ? '1.0.0' : '2.0.0', { name: 'Core', entries: { ...classes[set], ...entries } });

function mod(name, { id = 'mod', set = 'mods', entries = {}, ...metadata } = {}) {
  const entrypoints = { [['client', 'plugin'].includes(name) ? name : 'main']: [`${name}.Start`] };
  return fabricJar(id, '1.0.0', {
    name: 'Bags',
    entrypoints,
    entries: { ...under(classes[set], `${name}/`), ...entries },
    ...metadata,
  });
}

function mixinMod(name, config = {}, { entries, id } = {}) {
  const json = { required: true, package: name, mixins: ['Start'], injectors: { defaultRequire: 1 }, ...config };
  return mod(name, {
    id,
    entrypoints: {},
    mixins: ['m.json'],
    entries: { 'm.json': JSON.stringify(json), ...entries },
  });
}

const gameOf = (mods, facts) => gameWithMods('fabric_1.20.1', mods, facts);
const update = (jar, facts = {}, others = {}) =>
  vetIncoming(gameOf({ 'lib.jar': library('old'), 'mod.jar': jar, ...others }, facts), { 'lib.jar': library('now') });
const deep = async (mods, facts) => checkDeep(await readFolder(gameOf(mods, facts)));
const HELD = ['error mod lib'];

describe('an update', () => {
  it('is held in the words of a player, with the member for a bug report', async () => {
    const { problems, vetted } = await update(mod('sure'));
    expect(vetted).toEqual({ 'lib.jar': 'code' });
    expect(problems).toMatchObject([
      {
        code: 'broken-link',
        message: 'Bags uses code that this version of Core no longer has.',
        details: ['void lib.Api.gone() is missing (used by sure.Start.help)'],
        files: ['mods/mod.jar', 'mods/lib.jar'],
        fix: { action: 'update', key: 'mod' },
      },
    ]);
  });

  it('is judged with the others that come with it', async () => {
    const game = gameOf({ 'lib.jar': library('old'), 'mod.jar': mod('sure') });
    const { found, problemsOf } = await vetIncoming(game, {
      'lib.jar': library('now'),
      'mod.jar': mod('sure', { set: 'fresh' }),
    });
    expect(found).toEqual([]);
    expect(inShort(problemsOf('lib.jar'))).toEqual(HELD);
    expect(problemsOf('mod.jar')).toMatchObject([
      { message: 'This version of Bags uses code that Core 1.0.0 does not have.', fix: { key: 'lib' } },
    ]);
    expect(problemsOf('lib.jar', 'mod.jar')).toEqual([]);
  });

  it('is not blamed for a link that was broken before', async () => {
    const game = gameOf({ 'lib.jar': library('now'), 'mod.jar': mod('sure') });
    const newer = {
      'lib.jar': library('now', under(classes.old, 'lib/Gone')),
      'mod.jar': mod('sure', { entries: { more: '' } }),
    };
    const { problemsOf } = await vetIncoming(game, newer);
    expect([problemsOf('lib.jar'), problemsOf('mod.jar')]).toEqual([[], []]);
  });

  it.each(['client', 'annotated', 'screen', 'sided'])('breaks %s code only on a client', async (name) => {
    expect((await update(mod(name))).found).toEqual(HELD);
    expect((await update(mod(name), { side: 'server' })).found).toEqual([]);
  });

  it.each(['plugin', 'guarded', 'returning'])('breaks %s code only with the mod that it is for', async (name) => {
    const viewer = fabricJar('viewer', '1.0.0', { entries: under(classes.game, 'viewer/') });
    expect((await update(mod(name), {}, { 'viewer.jar': viewer })).found).toEqual(HELD);
    expect((await update(mod(name))).found).toEqual([]);
  });

  it.each([
    ['either', HELD],
    ['versioned', ['warning mod lib']],
    ['unseen', []],
    ['typed', HELD],
  ])('judges %s code', async (name, expected) => {
    expect((await update(mod(name))).found).toEqual(expected);
  });

  it('is followed through a third mod to one that never names it', async () => {
    expect((await update(mod('heir'), {}, { 'middle.jar': mod('middle', { id: 'middle' }) })).found).toEqual(HELD);
  });

  it('may lose what a mixin adds', async () => {
    expect((await update(mod('sure'), {}, { 'patch.jar': mixinMod('adding', {}, { id: 'patch' }) })).found).toEqual([]);
  });

  it('counts a nested library only if the loader would choose it', async () => {
    const carrier = (id, set) => fabricJar(id, '1.0.0', { nested: { 'lib.jar': library(set) } });
    const older = gameOf({ 'a.jar': carrier('a', 'old'), 'mod.jar': mod('sure') });
    expect((await vetIncoming(older, { 'b.jar': carrier('b', 'now') })).found).toEqual(HELD);
    const newer = gameOf({ 'a.jar': carrier('a', 'now'), 'mod.jar': mod('sure', { set: 'fresh' }) });
    expect((await vetIncoming(newer, { 'b.jar': carrier('b', 'old') })).found).toEqual([]);
  });

  it("reads Forge's nested libraries, which hold no mod", async () => {
    const carrier = (set) =>
      forgeJar('lib', '1.0', { nested: { core: ['1.0', '[1,)', libraryJar([], { entries: classes[set] })] } });
    const mods = {
      'lib.jar': carrier('old'),
      'mod.jar': forgeJar('mod', '1.0', { entries: under(classes.mods, 'forge/') }),
    };
    expect((await vetIncoming(gameWithMods('forge_1.20.1', mods), { 'lib.jar': carrier('now') })).found).toEqual(HELD);
  });

  it("takes a multi-release jar's classes for the game's Java", async () => {
    const later = {
      'META-INF/MANIFEST.MF': 'Multi-Release: true\n',
      'META-INF/versions/21/lib/Api.class': classes.now['lib/Api.class'],
    };
    const on = async (java) =>
      (
        await vetIncoming(gameOf({ 'lib.jar': library('old'), 'mod.jar': mod('sure') }, { java }), {
          'lib.jar': library('old', later),
        })
      ).found;
    expect([await on(17), await on(21)]).toEqual([[], HELD]);
  });

  it("is held where it is made for a later Java than the game's", async () => {
    const jar = mod('kept', { entries: { 'kept/Start.class': madeForJava(21, classes.mods['kept/Start.class']) } });
    const on = async (java) =>
      (await vetIncoming(gameOf({ 'lib.jar': library('old') }, { java }), { 'mod.jar': jar })).problems;
    expect(await on(17)).toMatchObject([
      { severity: 'error', other: 'java', message: expect.stringContaining('made for Java 21') },
    ]);
    expect([await on(21), await on(undefined)]).toEqual([[], []]);
  });
});

describe('a mixin into the library', () => {
  it.each([
    ['inject', {}, HELD],
    ['shadow', {}, HELD],
    ['accessor', {}, HELD],
    ['target', {}, HELD],
    ['optional', {}, []],
    ['several', {}, []],
    ['pseudo', {}, []],
    ['inject', { required: false }, []],
    ['inject', { injectors: {} }, []],
    ['inject', { mixins: [] }, []],
    ['inject', { mixins: [], server: ['Start'] }, []],
    ['inject', { plugin: 'inject.Plugin' }, ['warning mod lib']],
  ])('%s, with %j', async (name, config, expected) => {
    expect((await update(mixinMod(name, config))).found).toEqual(expected);
  });

  it('is read through its refmap', async () => {
    const entries = { 'r.json': JSON.stringify({ mappings: { 'mapped/Start': { named: 'Llib/Api;tick(I)V' } } }) };
    const { problems } = await update(mixinMod('mapped', { refmap: 'r.json' }, { entries }));
    expect(problems[0].details).toEqual(['void lib.Api.tick(int) is missing (changed by the mixin mapped.Start)']);
  });
});

describe('the deep check', () => {
  it('gives an error only for code that is sure to run, and ranks the rest', async () => {
    const health = await deep({
      'lib.jar': library('now'),
      'a.jar': mod('later', { id: 'later' }),
      'b.jar': mod('possible', { id: 'possible', depends: { lib: '*' } }),
      'c.jar': mod('sure', { id: 'sure' }),
      'd.jar': mod('plugin', { id: 'plugin' }),
    });
    expect(inShort(health.problems)).toEqual(['error sure lib', 'warning possible lib', 'warning later lib']);
    expect(health).toMatchObject({ launches: false, code: { jars: 5, classes: 6 } });
  });

  it('warns of a mod that starts with a library that it does not name', async () => {
    expect(inShort((await deep({ 'mod.jar': mod('sure') })).problems)).toEqual(['warning mod null']);
  });

  it('sees a changed jar, and gets over a cache that is damaged or gone', async () => {
    const game = gameOf({ 'lib.jar': library('old'), 'mod.jar': mod('sure') });
    const found = async () => {
      for (const name of ['lib', 'mod']) utimesSync(join(game.dir, `mods/${name}.jar`), 1e9, 1e9);
      return inShort((await checkDeep(await readFolder(game))).problems);
    };
    expect(await found()).toEqual([]);
    writeFileSync(join(game.dir, 'mods/lib.jar'), library('now'));
    expect(await found()).toEqual(HELD);
    const dir = join(cacheDir('code'), readdirSync(cacheDir('code'))[0]);
    for (const name of readdirSync(dir)) writeFileSync(join(dir, name), Buffer.alloc(400, 4));
    expect(await found()).toEqual(HELD);
    rmSync(dir, { recursive: true });
    writeFileSync(dir, 'in the way');
    expect(await found()).toEqual(HELD);
  });
});

describe('a class file that cannot be read', () => {
  it.each([
    ['is damaged or obfuscated', () => classes.now['lib/Api.class'].subarray(0, 90)],
    ['is made for a Java that Loadstone does not know yet', () => madeForJava(60, classes.now['lib/Api.class'])],
    ['holds a class of another name', () => classes.old['lib/Gone.class']],
    ['is over 8', () => Buffer.alloc(9 << 20)],
  ])('is passed over where it %s', async (reason, bytes) => {
    const game = gameOf({ 'lib.jar': library('old'), 'mod.jar': mod('sure') }, { java: 17 });
    const { found, notes } = await vetIncoming(game, { 'lib.jar': library('now', { 'lib/Api.class': bytes() }) });
    expect(found).toEqual([]);
    expect(notes).toEqual([
      expect.stringContaining(`1 class file of Core could not be checked: lib/Api.class ${reason}`),
    ]);
  });

  it('never stops a check, whatever the damage', async () => {
    const samples = {
      ...under(classes.mods, 'later/', 'guarded/', 'inject/', 'shadow/', 'forge/', 'middle/'),
      ...classes.old,
    };
    const damaged = fc.record(
      Object.fromEntries(Object.entries(samples).map(([name, bytes]) => [name, mutationsOf(bytes)])),
    );
    const outcomes = new Set();
    const property = fc.asyncProperty(damaged, async (entries) => {
      const own = Object.fromEntries(Object.entries(entries).filter(([name]) => !name.startsWith('lib/')));
      const mods = {
        'lib.jar': library('old', under(entries, 'lib/')),
        'mod.jar': mixinMod('inject', {}, { entries: own }),
      };
      const { found } = await vetIncoming(gameOf(mods, { java: 17 }), { 'lib.jar': library('now') });
      outcomes.add(found.length > 0);
      expect((await deep(mods)).code.classes).toBe(Object.keys(samples).length);
    });
    await fc.assert(property, { numRuns: 80 });
    expect(outcomes.size).toBe(2);
  });
});
