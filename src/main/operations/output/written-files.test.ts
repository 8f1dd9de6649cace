import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fabricJar } from '../../testing/jars';
import { fileWith, gameWith, lantern, stage0 } from '../../testing/packs';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { buildContainer, repinContainer } from '../containers/container';
import { exportPack } from '../packs/export';
import { writeFolder } from './written-files';

const TAKEN = { code: 'file-exists' };
const write = (out, files, kind: 'export' | 'static' = 'export', task = {}) =>
  writeFolder(out, kind, new Map(Object.entries(files)), task);
const visible = (out) => Object.keys(fingerprint(out)).filter((path) => !path.startsWith('.'));

describe('an output folder', () => {
  it('can hold a pack and a static site side by side', async () => {
    const out = scratchDir();
    await write(out, { 'pack.toml': 'a' });
    await write(out, { 'v1/old': 'b' }, 'static');
    await write(out, { 'v1/new': 'c' }, 'static');
    expect(visible(out)).toEqual(['pack.toml', 'v1/new']);
  });

  it('neither replaces nor removes a file that was edited since', async () => {
    const out = scratchDir();
    await write(out, { a: '1', b: '1', c: '1' });
    const before = fingerprint(writeFiles(out, { b: 'mine' }));
    await expect(write(out, { a: '2', b: '2' })).rejects.toMatchObject(TAKEN);
    expect(fingerprint(out)).toEqual(before);
    await write(out, { a: '2' });
    expect([visible(out), readText(out, 'b')]).toEqual([['a', 'b'], 'mine']);
  });

  it('is brought up to date after a run that was cut short', async () => {
    const [out, stop] = [scratchDir(), new AbortController()];
    await write(out, { a: '1', b: '1' });
    const task = { signal: stop.signal, onProgress: () => stop.abort() };
    await expect(write(out, { a: '2', b: '2' }, 'export', task)).rejects.toThrow();
    expect([readText(out, 'a'), readText(out, 'b')]).toEqual(['2', '1']);
    await write(out, { a: '3', b: '3' });
    expect([readText(out, 'a'), readText(out, 'b')]).toEqual(['3', '3']);
  });
});

describe('what is there already', () => {
  it('is replaced by an export only if it is a pack', async () => {
    const [game, dir] = [await gameWith(), writeFiles(scratchDir(), { 'notes.txt': 'mine', 'folder/a': '' })];
    const to = (name, format) => exportPack(game, { format, out: join(dir, name) });
    await expect(to('notes.txt', 'mrpack')).rejects.toMatchObject(TAKEN);
    await expect(to('notes.txt', 'packwiz')).rejects.toMatchObject(TAKEN);
    await expect(to('folder', 'mrpack')).rejects.toMatchObject(TAKEN);
    for (let run = 0; run < 2; run++) await to('a.mrpack', 'mrpack');
    expect([visible(dir), readText(dir, 'notes.txt')]).toEqual([['a.mrpack', 'folder/a', 'notes.txt'], 'mine']);
  });

  it('is replaced by a container only if it is one', async () => {
    const [mod, container] = [fileWith('mod.jar', lantern('1.0.0')), join(scratchDir(), 'c.jar')];
    const build = (out) => buildContainer({ stage0: stage0(), slug: 'acme:lantern', out });
    await expect(build(fileWith('a.jar', fabricJar('aa', '1')))).rejects.toMatchObject(TAKEN);
    for (let run = 0; run < 2; run++) await build(container);
    await expect(repinContainer({ container, pin: { jar: mod }, out: mod })).rejects.toMatchObject(TAKEN);
  });
});
