import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { applyDiff } from '../../formats/zip/jar-diff';
import { Zip } from '../../formats/zip/zip-reader';
import { fileWith, lantern } from '../../testing/packs';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { listReleases, promoteRelease, publishRelease } from './publish';
import { serveFolder } from './server';
import { writeStaticSite } from './static-site';

const slug = 'acme:lantern';
const publish = (dir, version, options = {}) =>
  publishRelease({ dir, slug, jar: fileWith('a.jar', lantern(version)), platforms: ['fabric_1.20.1'], ...options });
const listed = async (dir) => (await listReleases(dir)).map((it) => `${it.branch} ${it.version} ${it.platform}`);

describe('publishRelease', () => {
  it('makes small diffs that give the release, from stable as well as from earlier betas', async () => {
    const dir = scratchDir();
    const [old] = await publish(dir, '1.0.0');
    for (let n = 1; n <= 6; n++) await publish(dir, `2.0.0-beta.${n}`, { branch: 'beta' });
    const [release] = await publish(dir, '2.0.0', { branch: 'beta', notes: 'Brighter' });
    expect(release.diffsFrom).toEqual(['1.0.0', ...[2, 3, 4, 5, 6].map((n) => `2.0.0-beta.${n}`)]);
    const diff = readFileSync(join(release.file, '../fabric_1.20.1.from-1.0.0.diff'));
    expect(diff.length).toBeLessThan(1000);
    expect(applyDiff(Zip.fromBuffer(readFileSync(old.file)), Zip.fromBuffer(diff))).toEqual(readFileSync(release.file));
  });

  it('keeps a jar as it is on request, and makes no diff from it that would give other bytes', async () => {
    const dir = scratchDir();
    const [old] = await publish(dir, '1.0.0', { diffs: false });
    expect(readFileSync(old.file)).toEqual(lantern('1.0.0'));
    // This jar has no entries for its folders, and a diff adds none beside a file that it leaves alone.
    expect(await publish(dir, '1.1.0')).toMatchObject([{ diffsFrom: [] }]);
  });

  it('can be repeated to mend the notes, but never changes a published jar', async () => {
    const dir = scratchDir();
    await publish(dir, '1.0.0', { notes: 'Typo' });
    await publish(dir, '1.0.0', { notes: 'Mended', platforms: ['quilt_1.20.1', 'fabric_1.21'] });
    expect(readText(dir, 'acme/lantern/stable/1.0.0/notes.md')).toBe('Mended\n');
    expect(await listed(dir)).toEqual(['stable 1.0.0 fabric_1.20.1', 'stable 1.0.0 fabric_1.21']);
    const before = fingerprint(dir);
    await expect(publish(dir, '1.0.1', { version: '1.0.0', notes: 'x' })).rejects.toThrow(/other content/);
    await expect(publish(dir, '1.0.0', { branch: 'beta' })).rejects.toThrow(/on stable/);
    expect(fingerprint(dir)).toEqual(before);
  });

  it.each([
    { version: '../1' },
    { branch: 'a/b' },
    { branch: 'NUL' },
    { version: 'beta' },
    { slug: 'acme' },
    { platforms: [] },
  ])('refuses %j', async (options) => {
    const dir = scratchDir();
    await expect(publish(dir, '1.0.0', options)).rejects.toMatchObject({ code: 'usage' });
    expect(fingerprint(dir)).toEqual({});
  });
});

describe('promoteRelease', () => {
  it('moves the newest beta with its notes and diffs, and joins a platform that is stable already', async () => {
    const dir = scratchDir();
    await publish(dir, '1.0.0', { branch: 'beta' });
    await publish(dir, '1.0.0', { platforms: ['fabric_1.21'] });
    await publish(dir, '1.1.0', { branch: 'beta', notes: 'Brighter' });
    expect(await promoteRelease({ dir, slug })).toMatchObject([{ version: '1.1.0', diffsFrom: ['1.0.0'] }]);
    await expect(promoteRelease({ dir, slug, version: '3' })).rejects.toMatchObject({
      remedy: 'That branch has 1.0.0.',
    });
    await promoteRelease({ dir, slug });
    expect(await listed(dir)).toEqual(
      ['1.1.0 fabric_1.20.1', '1.0.0 fabric_1.20.1', '1.0.0 fabric_1.21'].map((it) => `stable ${it}`),
    );
    expect(readText(dir, 'acme/lantern/stable/1.1.0/notes.md')).toBe('Brighter\n');
  });
});

describe('writeStaticSite', () => {
  const baseUrl = 'https://updates.example.org/mods';

  it.runIf(process.platform !== 'win32')(
    'writes what the server answers, and later removes only its own files',
    async () => {
      const [dir, out] = [scratchDir(), writeFiles(scratchDir(), { 'index.html': 'mine' })];
      await publish(dir, '1.0.0');
      await publish(dir, '1.1.0+mc1.20', { branch: 'beta', notes: 'Brighter' });
      await writeStaticSite({ dir, out, baseUrl });
      const server = await serveFolder(dir, { publicUrl: baseUrl });
      onTestFinished(server.close);
      const pages = Object.keys(fingerprint(out)).filter((path) => path.includes('/'));
      expect(pages).toHaveLength(16);
      for (const path of pages) {
        const answer = await fetch(`${server.url}/${path.replace('/index.html', '').replace('.history', '/history')}`);
        expect([path, Buffer.from(await answer.arrayBuffer())]).toEqual([path, readFileSync(join(out, path))]);
      }

      const kept = () => statSync(join(out, 'files/acme/lantern/1.0.0/fabric_1.20.1.jar')).ino;
      const before = kept();
      rmSync(join(dir, 'acme/lantern/beta'), { recursive: true });
      await writeStaticSite({ dir, out, baseUrl });
      expect(Object.keys(fingerprint(out)).filter((path) => path.includes('1.1.0'))).toEqual([]);
      expect(JSON.parse(readText(out, 'v1/acme:lantern/versions/beta/platforms/fabric_1-20-1')).version).toBe('1.0.0');
      expect([readText(out, 'index.html'), kept()]).toEqual(['mine', before]);
    },
  );

  it('refuses an address that is none', async () => {
    const options = { dir: scratchDir(), out: scratchDir(), baseUrl };
    await expect(writeStaticSite({ ...options, baseUrl: 'example.org' })).rejects.toMatchObject({ code: 'usage' });
  });
});
