import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { forgeJar, gameWithMods, libraryJar, moduleInfo } from '../../testing/mod-jars';
import { checkWithClassPath } from './class-path';
import { readFolder } from './read-folder';

const LIBRARIES = {
  'lib/asm-9.5.jar': libraryJar(['org.objectweb.asm']),
  'lib/launcher/10.0/launcher-10.0-all.jar': libraryJar(['boot'], {
    entries: { 'META-INF/services/java.util.function.Consumer': 'boot.A' },
  }),
  'lib/native-tools-1.2.jar': libraryJar(['shared', 'first']),
  'lib/second.jar': libraryJar(['shared', 'second']),
  'lib/declared.jar': libraryJar(['api'], {
    entries: { 'module-info.class': moduleInfo('org.declared', ['api'], ['java.util.function.Consumer']) },
  }),
};
const PATHS = Object.keys(LIBRARIES).slice(0, 4);

async function plan({
  list = PATHS.join('\r\n'),
  properties = {},
  mods = {},
  platform = 'forge_1.20.1',
  file = 'cp.txt',
} = {}) {
  const game = gameWithMods(platform, mods, { files: { ...LIBRARIES, 'cp.txt': list }, properties });
  const health = checkWithClassPath(await readFolder(game), file ? join(game.dir, file) : undefined);
  const modules = Object.fromEntries(health.bootstrap.modules.map(({ name, packages }) => [name, packages]));
  return { ...health, modules, codes: health.problems.map(({ code }) => code) };
}

it('makes a module of each jar that is not ignored, and gives a package to the first', async () => {
  const { launches, modules, bootstrap, codes } = await plan();
  expect(modules).toEqual({ launcher: ['boot'], '_native.tools': ['shared', 'first'], second: ['second'] });
  expect([launches, codes, bootstrap.service, bootstrap.ignored]).toEqual([
    true,
    ['hidden-package'],
    'launcher',
    [expect.stringContaining('asm-9.5')],
  ]);
});

it('reads a list as a Windows editor saves it', async () => {
  const list = Buffer.from(`\ufeff${PATHS.map((path) => ` "${path}" `).join(`${delimiter}\r\n`)}\r\n`, 'utf16le');
  expect((await plan({ list })).modules).toEqual((await plan()).modules);
});

it('merges the jars of a group', async () => {
  const { modules, codes } = await plan({
    properties: { mergeModules: 'native-tools-1.2.jar,second.jar;x.jar,y.jar' },
  });
  expect([modules['_native.tools'], codes]).toEqual([['shared', 'first', 'second'], []]);
});

it('needs the bootstrap service, which a module descriptor can provide too', async () => {
  const properties = { ignoreList: 'launcher,second' };
  expect(await plan({ properties })).toMatchObject({ launches: false, codes: ['no-bootstrap-service'] });
  expect((await plan({ properties, list: 'lib/declared.jar\nlib/gone.jar' })).codes).toEqual(['missing-library']);
});

it('falls back from the file to legacyClassPath to java.class.path', async () => {
  const sourceWith = async (properties) => (await plan({ file: '', properties })).bootstrap.source;
  const lists = { legacyClassPath: PATHS.join(delimiter), 'java.class.path': PATHS[1] };
  expect(await sourceWith({ ...lists, 'legacyClassPath.file': 'cp.txt' })).toMatch(/cp\.txt$/);
  expect(await sourceWith({ ...lists, 'legacyClassPath.file': 'gone.txt' })).toBe('legacyClassPath');
  expect(await sourceWith({ 'java.class.path': PATHS[1] })).toBe('java.class.path');
  await expect(sourceWith({})).rejects.toThrow('There is no class path');
});

it("finds a mod that copies a boot library's package, and a clash that the newer bootstrap does not hide", async () => {
  const { problems } = await plan({ mods: { 'a.jar': forgeJar('aa', '1', { packages: ['second'] }) } });
  expect(problems[0].message).toContain('a.jar and second.jar both contain the Java package second');
  expect((await plan({ platform: 'forge_1.20.4' })).codes).toEqual(['split-package']);
});
