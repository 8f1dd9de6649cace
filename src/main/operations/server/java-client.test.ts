import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { normaliseJar } from '../../formats/zip/jar-diff';
import { Zip, withZip } from '../../formats/zip/zip-reader';
import { jar } from '../../testing/jars';
import { fileWith, lantern } from '../../testing/packs';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { fitSummary } from './java-client';
import { publishRelease } from './publish';
import { serveFolder } from './server';
import { writeStaticSite } from './static-site';

const [slug, baseUrl, API] = ['acme:lantern', 'https://updates.example.org', 'v1/acme:lantern/versions'];
const publish = (dir, version, bytes, options = {}) =>
  publishRelease({ dir, slug, version, jar: fileWith('a.jar', bytes), platforms: ['fabric_1.20.1'], ...options });
const withEntry = (name, text) => jar({ 'lantern.jar': lantern('1.0.0'), [name]: text });

async function serve(dir) {
  const { url, close } = await serveFolder(dir);
  onTestFinished(close);
  return (path) => fetch(`${url}/${API}/${path}`);
}

it.each([
  ['a', 1],
  ['\0', 2],
  ['é', 2],
  ['光', 3],
  ['😀', 6],
])('cuts a summary of %j only past what writeUTF takes', (character, bytes) => {
  const most = Math.floor(65_535 / bytes);
  expect(fitSummary(character.repeat(most))).toBe(character.repeat(most));
  expect(fitSummary(character.repeat(most + 1))).toBe(`${character.repeat(Math.floor(65_530 / bytes))}\n\n...`);
});

it('answers in ASCII, from the server and from the archive that Windows gets', async () => {
  const [dir, out] = [scratchDir(), scratchDir()];
  await publish(dir, '1.0.0', lantern('1.0.0'), { notes: 'Café 😀' });
  const expected = '{"summary":"Caf\\u00e9 \\ud83d\\ude00"}';
  expect(await (await (await serve(dir))('1.0.0/changelog')).text()).toBe(expected);
  const { archive, files } = await writeStaticSite({ dir, out, baseUrl }, {}, 'win32');
  withZip(archive, (zip) => {
    expect([zip.read(`${API}/1.0.0/changelog`).toString(), zip.names().length]).toEqual([expected, files]);
    expect(zip.read('files/acme/lantern/1.0.0/fabric_1.20.1.jar')).toEqual(
      readFileSync(join(dir, 'acme/lantern/stable/1.0.0/fabric_1.20.1.jar')),
    );
  });
});

// The loader's own patcher, on Java 17, gave other bytes or an error for each of these but the first.
it.each([
  ['plain/name', ['1.0.0']],
  ...['a\\b', '/a', 'a//b', './a', 'a/../b', 'lantern.jar/a'].map((name) => [name, []]),
])('with an entry %j, makes diffs from %j', async (name, from) => {
  const dir = scratchDir();
  await publish(dir, '1.0.0', withEntry(name, 'old'));
  expect(await publish(dir, '1.1.0', withEntry(name, 'new'))).toMatchObject([{ diffsFrom: from }]);
});

it('makes no diff from a jar without entries for its folders, which Java would not add', async () => {
  const dir = scratchDir();
  await publish(dir, '1.0.0', withEntry('a/b', 'old'), { diffs: false });
  expect(await publish(dir, '1.1.0', withEntry('a/b', 'new'))).toMatchObject([{ diffsFrom: [] }]);
});

it('does not offer such a diff that is in the folder already', async () => {
  const at = 'acme/lantern/stable/1.1.0/fabric_1.20.1';
  const release = normaliseJar(Zip.fromBuffer(withEntry('a\\b', '')));
  const get = await serve(writeFiles(scratchDir(), { [`${at}.jar`]: release, [`${at}.from-1.0.0.diff`]: jar({}) }));
  expect((await get('1.0.0/diff/1.1.0/platforms/fabric_1-20-1')).status).toBe(404);
});

it.each(['my beta/1.0.0', 'bêta/1.0.0', 'beta#2/1.0.0', 'beta/1.0 final'])('refuses a folder %j', async (place) => {
  const dir = scratchDir();
  const get = await serve(dir);
  writeFiles(dir, { [`acme/lantern/${place}/fabric_1.20.1.jar`]: lantern('1.0.0') });
  expect((await get(`${encodeURIComponent(place.split('/')[0])}/platforms/fabric_1-20-1`)).status).toBe(404);
  await expect(serveFolder(dir)).rejects.toMatchObject({ code: 'bad-name' });
  await expect(writeStaticSite({ dir, out: scratchDir(), baseUrl })).rejects.toMatchObject({ code: 'bad-name' });
});

it('publishes under the platform that games ask for', async () => {
  const platformsOf = async (options) =>
    (await publish(scratchDir(), '1.0.0', lantern('1.0.0'), options)).map(({ platform }) => platform);
  const platforms = ['forge_1.16.4', 'neoforge_1.21.1'];
  expect(await platformsOf({ platforms })).toEqual(['forge_1.16.5', 'neoforge_1.21.1']);
  expect(await platformsOf({ platforms, slug: 'essential:loader-stage2' })).toEqual(['forge_1.16.5', 'forge_1.17.1']);
});
