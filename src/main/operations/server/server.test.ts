import { mkdirSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fabricJar } from '../../testing/jars';
import { link } from '../../testing/links';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { serveFolder } from './server';

const lantern = (version) => fabricJar('lantern', version);
const at = (branch, version, name = 'fabric_1.20.1.jar') => `acme/lantern/${branch}/${version}/${name}`;
const RELEASES = {
  [at('stable', '1.9.0')]: lantern('1.9.0'),
  [at('stable', '1.9.0', 'forge_1.20.1.jar')]: lantern('1.9.0-forge'),
  [at('stable', '1.10.0+mc1.20')]: lantern('1.10.0'),
  [at('stable', '1.10.0+mc1.20', 'notes.md')]: '# Brighter\n',
  [at('beta', '2.0.0-beta.1')]: lantern('2.0.0-beta.1'),
};

async function serve(files = RELEASES, options = {}) {
  const dir = writeFiles(join(scratchDir(), 'releases'), files);
  const { url, close } = await serveFolder(dir, options);
  onTestFinished(close);
  const ask = (path) => fetch(`${url}/v1/acme:lantern/versions/${path}`);
  return { dir, url, ask, json: async (path) => (await ask(path)).json() };
}

/** `fetch` would tidy the path before sending it. */
const rawStatus = (url, path) => new Promise((done) => get(url, { path }, (it) => done(it.resume().statusCode)));

describe('serveFolder', () => {
  it('offers the newest version that has the platform, on loopback', async () => {
    const { url, json } = await serve();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(await json('stable/platforms/fabric_1-20-1')).toMatchObject({
      id: '1.10.0+mc1.20',
      version: '1.10.0+mc1.20',
      checksum: hashBytes(lantern('1.10.0'), 'md5'),
    });
    expect((await json('stable/platforms/forge_1-20-1')).version).toBe('1.9.0');
    expect(await json('stable/platforms/forge_1-8-9')).toBeNull();
    expect((await json('1.9.0/platforms/fabric_1-20-1')).version).toBe('1.9.0');
  });

  it('includes the safer branches in a bolder one, and knows no misspelt branch', async () => {
    const { ask, json } = await serve();
    const history = await json('staging/platforms/fabric_1-20-1/history');
    expect(history.map((it) => it.version)).toEqual(['2.0.0-beta.1', '1.10.0+mc1.20', '1.9.0']);
    expect((await json('beta/platforms/forge_1-20-1')).version).toBe('1.9.0');
    expect((await ask('bta/platforms/fabric_1-20-1')).status).toBe(404);
  });

  it('links to a download with its size, and to no diff that it lacks', async () => {
    const { ask, json } = await serve();
    const { url, size, checksum } = await json('1.10.0%2Bmc1.20/platforms/fabric_1-20-1/download');
    const bytes = Buffer.from(await (await fetch(url)).arrayBuffer());
    expect([bytes, size, checksum]).toEqual([lantern('1.10.0'), bytes.length, hashBytes(bytes, 'md5')]);
    expect((await ask('1.9.0/diff/1.10.0+mc1.20/platforms/fabric_1-20-1')).status).toBe(404);
  });

  it.each([
    ['a byte-order mark', Buffer.from('\ufeff- Café\r\n- Two\r\n')],
    ['UTF-16', Buffer.from('\ufeff- Café\r\n- Two', 'utf16le')],
    ['a code page', Buffer.from('- Café\n- Two', 'latin1')],
  ])('reads notes saved with %s', async (_, notes) => {
    const { json } = await serve({ ...RELEASES, [at('stable', '1.9.0', 'CHANGES.MD')]: notes });
    expect(await json('1.9.0/changelog')).toEqual({ summary: '- Café\n- Two' });
  });

  it('sees a jar that is added or replaced while it runs', async () => {
    const { dir, json } = await serve();
    await json('stable/platforms/forge_1-20-1');
    writeFiles(dir, { [at('stable', '1.9.0', 'forge_1.20.1.jar')]: 'mended', [at('stable', '3.0')]: 'new' });
    expect((await json('stable/platforms/forge_1-20-1')).checksum).toBe(hashBytes('mended', 'md5'));
    expect((await json('stable/platforms/fabric_1-20-1')).version).toBe('3.0');
  });

  it('gives out nothing but releases inside its folder', async () => {
    const { dir, url, ask, json } = await serve({ ...RELEASES, [at('stable', '1.9.0', 'draft.txt')]: 'private' });
    const outside = writeFiles(join(dir, '..', 'outside'), {
      'a.md': 'private',
      'stable/9.0/fabric_1.20.1.jar': 'private',
    });
    mkdirSync(join(dir, 'acme/lantern/stable/8.0'));
    link(join(outside, 'a.md'), join(dir, at('stable', '8.0')));
    link(join(outside, 'a.md'), join(dir, at('stable', '1.9.0', 'notes.md')));
    link(join(outside, 'stable/9.0'), join(dir, 'acme/lantern/stable/9.0'));
    link(outside, join(dir, 'acme/linked'));
    link(join(dir, at('stable', '1.9.0')), join(dir, at('stable', '1.9.0', 'fabric_1.20.jar')));

    expect((await json('stable/platforms/fabric_1-20-1')).version).toBe('1.10.0+mc1.20');
    expect(await json('1.9.0/changelog')).toEqual({ summary: '' });
    expect((await ask('1.9.0/platforms/fabric_1-20/download')).status).toBe(200);
    for (const path of [
      '/files/acme/lantern/8.0/fabric_1.20.1.jar',
      '/files/acme/lantern/9.0/fabric_1.20.1.jar',
      '/files/acme/linked/9.0/fabric_1.20.1.jar',
      '/files/acme/lantern/1.9.0/draft.txt',
      '/files/../outside/9.0/fabric_1.20.1.jar',
      '/files/%2e%2e/outside/9.0/fabric_1.20.1.jar',
      '/v1/..:outside/versions/stable/platforms/fabric_1-20-1',
      '/v1/acme:%00/versions/stable/platforms/fabric_1-20-1',
    ]) {
      expect([path, await rawStatus(url, path)]).toEqual([path, 404]);
    }
    expect(await rawStatus(url, '/v1/%zz')).toBe(400);
    expect((await fetch(url, { method: 'POST' })).status).toBe(405);
  });

  it('links to its public address behind a proxy', async () => {
    const { json } = await serve(RELEASES, { publicUrl: 'https://updates.example.org/mods/' });
    expect((await json('1.9.0/platforms/fabric_1-20-1/download')).url).toBe(
      'https://updates.example.org/mods/files/acme/lantern/1.9.0/fabric_1.20.1.jar',
    );
  });

  it('explains a missing folder and a port in use', async () => {
    const { dir, url } = await serve();
    await expect(serveFolder(join(dir, 'nope'))).rejects.toMatchObject({ code: 'not-found' });
    await expect(serveFolder(dir, { port: Number(new URL(url).port) })).rejects.toThrow(/another program/);
  });
});
