import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { hashBytes } from '../files/hash';
import { listen } from '../../testing/loopback';
import { download } from './download';
import { Http } from './http';
import { segment, webUrl } from './url';

const client = (task = {}) => new Http(process.env, task);
const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error.code,
  );

function endlessly(response, chunk, everyMs) {
  const timer = setInterval(() => response.write(chunk), everyMs);
  response.on('close', () => clearInterval(timer));
}

it('names itself, posts JSON and follows a redirect with it', async () => {
  const url = await listen(async (request, response) => {
    if (request.url === '/old') return response.writeHead(307, { location: 'new' }).end();
    const body = Buffer.concat(await request.toArray()).toString();
    response.end(JSON.stringify([request.url, request.headers['user-agent'], body]));
  });
  expect(await client().json(`${url}/old`, { body: { a: 1 } })).toEqual([
    '/new',
    expect.stringMatching(/^loadstone\/loadstone\/\d/),
    '{"a":1}',
  ]);
});

describe('a server that misbehaves', () => {
  it.each([
    ['never answers', () => {}, 'timeout'],
    ['stalls in the body', (_, response) => response.write('{'), 'timeout'],
    ['drips', (_, response) => endlessly(response, ' ', 20), 'timeout'],
    ['hangs up', (request) => request.socket.destroy(), 'offline'],
    ['breaks off', (request, response) => response.write('{', () => request.socket.destroy()), 'cut-off'],
    ['loops redirects', (_, response) => response.writeHead(302, { location: '/' }).end(), 'redirect-loop'],
    ['redirects to a file', (_, response) => response.writeHead(302, { location: 'file:///x' }).end(), 'bad-url'],
    ['sends an endless body', (_, response) => endlessly(response, Buffer.alloc(65536), 1), 'too-large'],
    [
      'sends a compressed bomb',
      (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(4e6))),
      'too-large',
    ],
    [
      'announces too much',
      (_, response) => response.writeHead(200, { 'content-length': 1e12 }).write('{'),
      'too-large',
    ],
    ['shows a sign-in page', (_, response) => response.end('<html>Sign in'), 'captive-portal'],
    ['sends nonsense', (_, response) => response.end('{nonsense'), 'bad-response'],
    ['fails', (_, response) => response.writeHead(503).end(), 'http-error'],
    [
      'asks for an hour of patience',
      (_, response) => response.writeHead(429, { 'retry-after': 3600 }).end(),
      'rate-limited',
    ],
    ['answers 429 for ever', (_, response) => response.writeHead(429, { 'retry-after': 0 }).end(), 'rate-limited'],
  ])('%s', async (_, handler, code) => {
    const patienceMs = code === 'timeout' ? 300 : undefined;
    expect(await failureOf(client({ patienceMs }).json(await listen(handler), { limit: 1e6 }))).toBe(code);
  });
});

it('does not blame the server for the time in which this process was busy, as with a large diff', async () => {
  const url = await listen((_, response) => {
    response.end('1');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  });
  expect(await client({ patienceMs: 500 }).json(url)).toBe(1);
});

it("waits out Modrinth's kind of rate limit", async () => {
  let requests = 0;
  const url = await listen((_, response) =>
    response.writeHead(requests++ ? 200 : 429, { 'x-ratelimit-reset': 0 }).end('1'),
  );
  expect([await client().json(url), requests]).toEqual([1, 2]);
});

it('tries again where the server dropped a connection that was being reused', async () => {
  const used = new Set();
  const url = await listen(({ socket }, response) =>
    used.has(socket) ? socket.destroy() : (used.add(socket), response.end('1')),
  );
  expect([await client().json(url), await client().json(url), used.size]).toEqual([1, 1, 2]);
});

it('takes plain http only for loopback or an address that the user set', () => {
  expect(() => webUrl('http://mods.invalid/a')).toThrow(expect.objectContaining({ code: 'insecure-url' }));
  expect(() => webUrl('http://127.0.0.1.invalid/a')).toThrow(expect.objectContaining({ code: 'insecure-url' }));
  expect([webUrl('http://mods.invalid/a', true).host, webUrl('http://[::1]:1/').host]).toEqual([
    'mods.invalid',
    '[::1]:1',
  ]);
});

it('keeps text to one segment of a path', () => {
  expect(segment('../a?b#c%2e')).toBe('..%2Fa%3Fb%23c%252e');
  expect(() => segment('..')).toThrow(expect.objectContaining({ code: 'bad-url' }));
});

describe('downloads', () => {
  const BYTES = Buffer.alloc(300_000, 'jar');
  const wanted = (...urls) => ({
    urls,
    hashes: { sha1: hashBytes(BYTES, 'sha1').toUpperCase() },
    subject: 'a',
    name: 'A',
  });
  const inCache = () => readdirSync(join(process.env.LOADSTONE_HOME, 'cache/downloads'));

  it('report progress, pass over a bad mirror, and are fetched once', async () => {
    const [seen, progress] = [[], []];
    const url = await listen(
      (request, response) => (seen.push(request.url), response.end(request.url === '/good' ? BYTES : 'other')),
    );
    const http = client({ onProgress: (it) => progress.push(it) });
    const path = await download(http, wanted(`${url}/bad`, `${url}/good`));
    expect([readFileSync(path).equals(BYTES), await download(http, wanted(`${url}/good`)), seen]).toEqual([
      true,
      path,
      ['/bad', '/good'],
    ]);
    expect(progress.at(-1)).toMatchObject({ label: 'Downloading A', done: BYTES.length, total: BYTES.length });
  });

  it('must match every hash, and have one', async () => {
    const url = await listen((_, response) => response.end(BYTES));
    const { hashes } = wanted();
    expect(await failureOf(download(client(), { ...wanted(url), hashes: { ...hashes, md5: '0'.repeat(32) } }))).toBe(
      'bad-checksum',
    );
    expect(await failureOf(download(client(), { ...wanted(url), hashes: { sha1: '../../x' } }))).toBe('no-checksum');
    expect(inCache()).toEqual([]);
  });

  it('stop far past their stated size', async () => {
    const url = await listen((_, response) => endlessly(response, BYTES, 1));
    expect(await failureOf(download(client(), { ...wanted(url), size: BYTES.length }))).toBe('bad-checksum');
  });

  it('can be cancelled, and leave nothing', async () => {
    const controller = new AbortController();
    const url = await listen((_, response) => response.write(BYTES));
    const http = client({ signal: controller.signal, onProgress: () => controller.abort() });
    expect([await failureOf(download(http, wanted(url, url))), inCache()]).toEqual(['cancelled', []]);
  });
});
