import { chmodSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readHistory } from '../history/history';
import { fingerprint, gameFolder, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { link } from '../../testing/links';
import { hashBytes } from '../../system/files/hash';
import { commit, recover } from './transaction';

const change = (...edits) => ({ kind: 'update', title: 'A change', items: [], edits });
const write = (path, content = 'new') => ({ action: 'write', path, content });
const append = (path, text) => ({ action: 'rewrite', path, change: (current) => `${current ?? ''}${text}` });
const BATCH = ['a', 'b', 'c'].flatMap((id) => [
  { action: 'remove', path: `mods/${id}-1.jar` },
  write(`mods/${id}-2.jar`, id),
]);
const THREE_MODS = { 'mods/a-1.jar': 'a1', 'mods/b-1.jar': 'b1', 'mods/c-1.jar': 'c1' };

/** Runs `before` ahead of every call of a file operation; it may throw in the operation's place. */
function watch(operation, before) {
  const original = fs[operation];
  vi.spyOn(fs, operation).mockImplementation(async (...args) => (before(...args), original(...args)));
}
const fail = (code) => {
  throw Object.assign(new Error(code), { code });
};

afterEach(() => vi.restoreAllMocks());

it('writes, replaces, moves and removes as one recorded change, and leaves nothing behind', async () => {
  const dir = gameFolder(THREE_MODS);
  const move = { action: 'move', path: 'mods/b-1.jar', to: 'off/b-1.jar' };
  const entry = await commit(
    { dir },
    change(write('mods/a-1.jar'), move, { action: 'remove', path: 'mods/c-1.jar' }, write('x/y/z')),
  );
  expect(Object.keys(fingerprint(dir))).toEqual(['mods/a-1.jar', 'off/b-1.jar', 'x/y/z']);
  expect(readHistory({ dir })).toEqual([{ ...entry, state: 'undoable' }]);
  expect(entry.files).toContainEqual({
    path: 'mods/a-1.jar',
    before: hashBytes('a1', 'sha1'),
    after: hashBytes('new', 'sha1'),
  });
});

it('records nothing for edits that change nothing', async () => {
  const dir = gameFolder(THREE_MODS);
  expect(
    await commit({ dir }, change(write('mods/a-1.jar', 'a1'), { action: 'remove', path: 'mods/none.jar' })),
  ).toBeUndefined();
  expect(readHistory({ dir })).toEqual([]);
});

describe('a jar in use', () => {
  it('is waited for briefly', async () => {
    const dir = gameFolder(THREE_MODS);
    let refusals = 2;
    watch('rename', (from) => from.endsWith('b-1.jar') && refusals-- > 0 && fail('EBUSY'));
    await commit({ dir }, change(...BATCH));
    expect(readdirSync(join(dir, 'mods'))).toEqual(['a-2.jar', 'b-2.jar', 'c-2.jar']);
  });

  it.each(['EBUSY', 'EPERM'])('undoes the whole batch and is named (%s), and two copies never meet', async (code) => {
    const dir = gameFolder(THREE_MODS);
    const before = fingerprint(dir);
    let mostCopies = 0;
    watch('rename', (_, to) => {
      mostCopies = Math.max(mostCopies, readdirSync(join(dir, 'mods')).filter((name) => name.startsWith('a-')).length);
      if (to.endsWith('c-2.jar')) fail(code);
    });
    await expect(commit({ dir }, change(...BATCH))).rejects.toMatchObject({
      code: 'file-locked',
      message: expect.stringContaining('mods/c-2.jar'),
    });
    expect([fingerprint(dir), mostCopies, readHistory({ dir })]).toEqual([before, 1, []]);
  });

  it('leaves nothing behind on Windows, where no name of an open file can be deleted', async () => {
    const dir = gameFolder(THREE_MODS);
    const [before, { ino }] = [fingerprint(dir), statSync(join(dir, 'mods/a-1.jar'))];
    const isOpen = (path) => statSync(path, { throwIfNoEntry: false })?.ino === ino;
    vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    for (const operation of ['rename', 'unlink']) watch(operation, (...paths) => paths.some(isOpen) && fail('EBUSY'));
    await expect(commit({ dir }, change(write('mods/a-1.jar')))).rejects.toMatchObject({ code: 'file-locked' });
    expect(fingerprint(dir)).toEqual(before);
  });
});

it('stages beside the destination, so that no rename crosses drives', async () => {
  const dir = gameFolder(THREE_MODS);
  const source = join(writeFiles(scratchDir(), { 'download.jar': 'bytes' }), 'download.jar');
  watch('rename', (from, to) => dirname(from) !== dirname(to) && fail('EXDEV'));
  await commit({ dir }, change(write('mods/a-1.jar', { file: source }), ...BATCH.slice(2)));
  expect(readText(dir, 'mods/a-1.jar')).toBe('bytes');
});

it('works on a drive without hard links', async () => {
  const dir = gameFolder(THREE_MODS);
  watch('link', () => fail('ENOTSUP'));
  watch('rename', (_, to) => to.endsWith('b-1.jar') && fail('EIO'));
  await expect(commit({ dir }, change(write('mods/a-1.jar'), write('mods/b-1.jar')))).rejects.toMatchObject({
    code: 'disk-error',
  });
  expect(fingerprint(dir)).toEqual(fingerprint(gameFolder(THREE_MODS)));
});

it('refuses a copy that does not match its hash', async () => {
  const dir = gameFolder(THREE_MODS);
  const content = { file: join(dir, 'mods/b-1.jar'), sha1: hashBytes('other', 'sha1') };
  await expect(commit({ dir }, change(write('mods/a-1.jar', content)))).rejects.toMatchObject({ code: 'bad-copy' });
  expect(readText(dir, 'mods/a-1.jar')).toBe('a1');
});

it.each([
  ['a file that is not the expected one', { ...write('mods/a-1.jar'), expect: null }, 'folder-changed'],
  ['a move onto another file', { action: 'move', path: 'mods/a-1.jar', to: 'mods/b-1.jar' }, 'file-exists'],
  ['a second file of one name', write('mods/first.jar', 'other'), 'file-exists'],
  ['a path that climbs out', write('mods/../../x'), 'unsafe-path'],
  ['an absolute path', write('/x'), 'unsafe-path'],
  ["Loadstone's own records", write('.Loadstone/journal/done.json'), 'unsafe-path'],
])('refuses %s, and does none of the rest', async (_, edit, code) => {
  const dir = gameFolder(THREE_MODS);
  await expect(commit({ dir }, change(write('mods/first.jar'), edit))).rejects.toMatchObject({ code });
  expect(fingerprint(dir)).toEqual(fingerprint(gameFolder(THREE_MODS)));
});

it('keeps what the game writes into a settings file while we do', async () => {
  const dir = gameFolder({ 'a.properties': 'old\n' });
  let hasWritten = false;
  watch(process.platform === 'win32' ? 'copyFile' : 'link', () => {
    if (!hasWritten) writeFileSync(join(dir, 'a.properties'), 'from the game\n');
    hasWritten = true;
  });
  await commit({ dir }, change(append('a.properties', 'ours\n')));
  expect(readText(dir, 'a.properties')).toBe('from the game\nours\n');
});

it('loses none of many changes made at once', async () => {
  const dir = gameFolder();
  await Promise.all([...'abcdef'].map((letter) => commit({ dir }, change(append('list', letter)))));
  expect([...readText(dir, 'list')].sort().join('')).toBe('abcdef');
  expect(readHistory({ dir }).map(({ id }) => id)).toEqual([6, 5, 4, 3, 2, 1]);
});

it('works through a linked mods folder and a linked settings file, and keeps the links and the mode', async () => {
  const [dir, elsewhere] = [gameFolder(), writeFiles(scratchDir(), { 'shared/a-1.jar': 'a1', settings: 'old ' })];
  rmSync(join(dir, 'mods'), { recursive: true });
  link(join(elsewhere, 'shared'), join(dir, 'mods'));
  link(join(elsewhere, 'settings'), join(dir, 'settings'));
  chmodSync(join(elsewhere, 'settings'), 0o600);
  const { mode } = statSync(join(elsewhere, 'settings'));
  await commit({ dir }, change(...BATCH.slice(0, 2), append('settings', 'new')));
  expect([readdirSync(join(elsewhere, 'shared')), readText(elsewhere, 'settings')]).toEqual([['a-2.jar'], 'old new']);
  expect(['mods', 'settings'].map((name) => lstatSync(join(dir, name)).isSymbolicLink())).toEqual([true, true]);
  expect(statSync(join(elsewhere, 'settings')).mode).toBe(mode);
});

it('changes nothing when it is cancelled', async () => {
  const [dir, controller] = [gameFolder(THREE_MODS), new AbortController()];
  const task = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(commit({ dir }, change(...BATCH, write('new/folder/file')), task)).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect([fingerprint(dir), readdirSync(dir)]).toEqual([fingerprint(gameFolder(THREE_MODS)), ['.loadstone', 'mods']]);
});

describe('recovery', () => {
  it('finishes a rollback that could not be done at the time, and spares what was written since', async () => {
    const dir = gameFolder({ ...THREE_MODS, settings: 'old' });
    let isBroken = false;
    watch('rename', (_, to) => (isBroken ||= to.endsWith('c-2.jar')) && fail('EIO'));
    await expect(commit({ dir }, change(write('settings'), ...BATCH))).rejects.toMatchObject({ code: 'interrupted' });
    vi.restoreAllMocks();
    rmSync(join(dir, 'settings'));
    writeFileSync(join(dir, 'settings'), 'by hand');
    expect(await recover({ dir })).toBe('rolled-back');
    expect(fingerprint(dir)).toEqual(fingerprint(gameFolder({ ...THREE_MODS, settings: 'by hand' })));
  });

  it('writes nothing into a folder with no journal', async () => {
    const dir = gameFolder();
    expect([await recover({ dir }), readdirSync(dir)]).toEqual([undefined, ['mods']]);
  });

  it('does not follow a journal out of the folder', async () => {
    const dir = gameFolder();
    writeFileSync(join(dir, '../outside'), 'mine');
    mkdirSync(join(dir, '.loadstone/journal'), { recursive: true });
    const steps = [{ path: '../outside', before: null, after: hashBytes('mine', 'sha1') }];
    writeFileSync(
      join(dir, '.loadstone/journal/swapping.json'),
      JSON.stringify({ version: 1, token: 'a', steps, folders: [] }),
    );
    await expect(recover({ dir })).rejects.toMatchObject({ code: 'damaged-file' });
    expect(readText(dir, '../outside')).toBe('mine');
  });
});

it("writes a pack's first record, and no other of Loadstone's own files", async () => {
  const dir = gameFolder();
  const write = (path) =>
    commit({ dir }, { kind: 'pack', title: 'Pack', items: [], edits: [{ action: 'write', path, content: '{}' }] });
  await write('.loadstone/packs/0a.json');
  expect([readText(dir, '.loadstone/packs/0a.json'), readdirSync(join(dir, '.loadstone/journal'))]).toEqual(['{}', []]);
  await expect(write('.loadstone/journal/staging.json')).rejects.toMatchObject({ code: 'unsafe-path' });
});
