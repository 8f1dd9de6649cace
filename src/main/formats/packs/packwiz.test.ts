import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fabricJar } from '../../testing/jars';
import { savedForms } from '../../testing/launchers';
import { link } from '../../testing/links';
import { gameWith, fileWith, serveFiles } from '../../testing/packs';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { installPack } from '../../operations/packs/install';

const GLOW = fabricJar('glow', '1.0');
const PACK = 'name = "Café"\n[index]\nfile = "index.toml"\n[versions]\nminecraft = "1.20.1"\nfabric = "0.15.11"\n';

const metafile = (download, filename = 'glow.jar', rest = '') =>
  `filename = "${filename}"\n[download]\nhash-format = "SHA1"\nhash = "${hashBytes(GLOW, 'sha1')}"\n${download}\n${rest}`;

/** `files` is `{ path: [content, more lines for its entry] }`. */
function pack(files) {
  const entries = Object.entries(files).map(
    ([file, [content, more = '']]) =>
      `[[files]]\nfile = "${file}"\nhash = "${hashBytes(content, 'sha256')}"\nmetafile = ${file.endsWith('.pw.toml')}\n${more}\n`,
  );
  const contents = Object.fromEntries(Object.entries(files).map(([file, [content]]) => [file, content]));
  return { ...contents, 'pack.toml': PACK, 'index.toml': `hash-format = "sha256"\n${entries.join('')}` };
}

const install = async (files, game?) =>
  installPack(game ?? (await gameWith()), { source: writeFiles(scratchDir(), files) });

describe('a packwiz pack', () => {
  it('installs from a web server, with aliases, preserved files and options', async () => {
    const files = { 'glow.jar': GLOW };
    const { url } = await serveFiles(files);
    const contents = pack({
      'mods/glow.pw.toml': [metafile(`url = "${url}/glow.jar"`)],
      'mods/extra.pw.toml': [metafile('', 'extra.jar', '[option]\noptional = true')],
      'defaults/a #1.txt': ['a', 'alias = "config/a.txt"'],
      'options.txt': ['theirs', 'preserve = true'],
    });
    for (const [path, content] of Object.entries(contents)) files[`pack/${path}`] = content;
    const game = await gameWith({ 'options.txt': 'mine' });
    const { added, skipped } = await installPack(game, { source: `${url}/pack/pack.toml` });
    expect([added, skipped]).toEqual([
      ['mods/glow.jar', 'config/a.txt'],
      ['mods/extra.jar', 'options.txt'],
    ]);
    expect(readText(game.dir, 'options.txt')).toBe('mine');
  });

  it('names the CurseForge files to get by hand, and goes on once they are there', async () => {
    const [files, game] = [
      pack({ 'mods/glow.pw.toml': [metafile('mode = "metadata:curseforge"')], a: ['a'] }),
      await gameWith(),
    ];
    await expect(install(files, game)).rejects.toThrow('no address for mods/glow.jar');
    writeFiles(game.dir, { 'mods/glow.jar': GLOW });
    expect((await install(files, game)).added).toEqual(['a']);
  });

  it('refuses an edited file, but not a metafile whose line ends Git changed', async () => {
    const text = metafile(`url = "${(await serveFiles({ a: GLOW })).url}/a"`);
    const files = pack({ 'mods/glow.pw.toml': [text], a: ['a'] });
    for (const edit of [{ a: 'b' }, { 'mods/glow.pw.toml': `# edited\n${text}` }]) {
      await expect(install({ ...files, ...edit })).rejects.toMatchObject({ code: 'bad-checksum' });
    }
    expect((await install({ ...files, 'mods/glow.pw.toml': text.replaceAll('\n', '\r\n') })).added).toHaveLength(2);
  });

  it('neither writes outside the game folder nor reads outside the pack', async () => {
    const game = await gameWith();
    for (const filename of ['../../glow.jar', '/glow.jar']) {
      const files = pack({ 'mods/glow.pw.toml': [metafile('', filename)] });
      await expect(install(files, game)).rejects.toMatchObject({ code: 'unsafe-path' });
    }
    const outside = pack({ '../private': ['private', 'alias = "a"'] });
    const source = writeFiles(join(scratchDir(), 'pack'), outside);
    await expect(installPack(game, { source })).rejects.toMatchObject({ code: 'unsafe-path' });
    writeFiles(source, pack({ a: ['private'] }));
    rmSync(join(source, 'a'));
    link(fileWith('private', 'private'), join(source, 'a'));
    await expect(installPack(game, { source })).rejects.toMatchObject({ code: 'unsafe-path' });
    expect(fingerprint(join(game.dir, '..'))).toEqual({});
  });

  it.each(Object.entries(savedForms(PACK)))('is read when saved with %s', async (_, bytes) => {
    expect(await install({ ...pack({}), 'pack.toml': bytes })).toMatchObject({
      name: 'Café',
      platform: 'fabric_1.20.1',
    });
  });

  it('does not take an unquoted 1.20 for 1.2', async () => {
    const files = { ...pack({}), 'pack.toml': PACK.replace('"1.20.1"', '1.20') };
    await expect(install(files)).rejects.toMatchObject({ remedy: 'Put its value in quotes.' });
  });
});
