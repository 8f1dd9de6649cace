import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { listen } from '../../testing/loopback';
import { scratchDir } from '../../testing/scratch';
import { hashFile, hashBytes } from '../files/hash';
import { download } from './download';
import { fingerprintBytes, fingerprintFile } from './fingerprint';
import { Http } from './http';

it.each([
  ['', 1540447798],
  ['a b\tc\r\nd', 3376380438],
  ['Hello, world!\n', 2173663876],
  ['naïve\f', 1844784146],
  ['modzef.jar', 2569820243],
  ['modfvl.jar', 2569820243],
])('gives %j the fingerprint %i', (text, expected) => {
  expect(fingerprintBytes(Buffer.from(text))).toBe(expected);
});

it('gives a file the fingerprint of its bytes, and leaves those as they are', async () => {
  const [path, bytes] = [join(scratchDir(), 'large.jar'), randomBytes(100_001)];
  writeFileSync(path, bytes);
  expect(await fingerprintFile(path)).toBe(fingerprintBytes(bytes));
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

it('holds a download to its fingerprint, and never mistakes two files that share one', async () => {
  const base = await listen(({ url }, response) => response.end(url.slice(1)));
  const get = (name) =>
    download(new Http(process.env), {
      urls: [`${base}/${name}`],
      hashes: {},
      fingerprint: 2569820243,
      subject: name,
      name,
    });
  for (const name of ['modzef.jar', 'modfvl.jar']) {
    expect(await hashFile(await get(name), 'sha1')).toBe(hashBytes(name, 'sha1'));
  }
  await expect(get('other.jar')).rejects.toMatchObject({ code: 'bad-checksum' });
});
