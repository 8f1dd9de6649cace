import { createServer, request as forward } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadstone } from '../../testing/cli';
import { LANTERN, container, essentialApi } from '../../testing/essential';
import { selfSigned } from '../../testing/java';
import { listen } from '../../testing/loopback';
import { gameFolder } from '../../testing/scratch';
import { Http } from './http';
import { proxyFor, useSystemProxy } from './proxy';
import { bypasses } from './no-proxy';
import { READERS } from './system-proxy';

async function startProxy() {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request.url);
    forward(request.url, (answer) => answer.pipe(response.writeHead(answer.statusCode))).end();
  }).on('connect', (request, socket) => {
    seen.push(`CONNECT ${request.headers['proxy-authorization']}`);
    const target = connect(Number(request.url.split(':')[1]), '127.0.0.1', () =>
      socket.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    for (const end of [socket, target]) onTestFinished(() => void end.on('error', () => {}).destroy());
    socket
      .on('error', () => {})
      .pipe(target.on('error', () => {}))
      .pipe(socket);
  });
  return { url: await listen(server), seen };
}

/** The Essential API, with its download links, behind a self-signed certificate. */
async function secureApi() {
  const [api, { options, pem }] = [await essentialApi(), selfSigned()];
  const plain = api.url;
  const relay = (request, response) =>
    forward(plain + request.url, (it) => it.pipe(response.writeHead(it.statusCode))).end();
  api.url = await listen(createSecureServer(options, relay), 'https');
  api.publish(LANTERN, '1.0.0');
  return { api, pem };
}

async function bootWith(env) {
  const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN) });
  const { json } = await loadstone(['boot', '--game-dir', dir, '--platform', 'fabric_1.20.1', '--json'], {
    env: { NO_PROXY: '', ...env },
  });
  return json.components[0];
}

describe('a player behind a proxy', () => {
  it('gets API calls and downloads through HTTPS_PROXY, with its password, unless NO_PROXY says otherwise', async () => {
    const [{ api, pem }, proxy] = [await secureApi(), await startProxy()];
    const env = {
      ESSENTIAL_DOWNLOAD_URL: api.url,
      NODE_EXTRA_CA_CERTS: pem,
      HTTPS_PROXY: proxy.url.replace('//', '//me:p%40ss@'),
    };
    expect((await bootWith(env)).version).toBe('1.0.0');
    expect(proxy.seen).toEqual(api.seen.map(() => `CONNECT Basic ${btoa('me:p@ss')}`));
    expect((await bootWith({ ...env, NO_PROXY: 'example.invalid, 127.0.0.1' })).version).toBe('1.0.0');
    expect([proxy.seen.length, api.seen.length]).toEqual([3, 6]);
  });

  it('gets plain requests through HTTP_PROXY', async () => {
    const [api, proxy] = [await essentialApi(), await startProxy()];
    api.publish(LANTERN, '1.0.0');
    expect((await bootWith({ http_proxy: proxy.url.replace('http://', '') })).version).toBe('1.0.0');
    expect(proxy.seen).toEqual(api.seen.map((path) => api.url + path));
  });

  it('sends a plain POST so that a strict proxy can read it', async () => {
    const proxy = await listen((request, response) => setTimeout(() => request.pipe(response), 20));
    const http = new Http({ HTTP_PROXY: proxy });
    expect(await http.json('http://127.0.0.1:1/', { body: { hashes: [] } })).toEqual({ hashes: [] });
  });

  it('is told when the proxy is the trouble, without its password', async () => {
    const http = new Http({ HTTPS_PROXY: 'http://me:secret@127.0.0.1:1' });
    await expect(http.json('https://127.0.0.1:1/')).rejects.toThrow(
      '127.0.0.1:1 cannot be reached through the proxy 127.0.0.1:1.',
    );
  });

  it("gets the system's proxy where no variable names one", async () => {
    useSystemProxy(async () => 'PROXY proxy.invalid:8080; DIRECT');
    const hostFor = async (url, env) => (await proxyFor(new URL(url), env))?.host;
    expect(await hostFor('https://mods.invalid', {})).toBe('proxy.invalid:8080');
    expect(await hostFor('https://mods.invalid', { HTTPS_PROXY: 'other.invalid:1' })).toBe('other.invalid:1');
    expect(await hostFor('https://mods.invalid', { no_proxy: '.invalid' })).toBeUndefined();
    expect(await hostFor('http://localhost:9', { HTTP_PROXY: 'other.invalid:1' })).toBeUndefined();
    await expect(hostFor('https://mods.invalid', { ALL_PROXY: 'socks5://a.invalid' })).rejects.toMatchObject({
      code: 'bad-proxy',
    });
  });
});

it.each([
  ['b.invalid', true],
  ['*.b.invalid', true],
  ['x, A.B.invalid:443', true],
  ['a.b.invalid:80', false],
  ['.invalid.b', false],
  ['a.invalid', false],
  ['', false],
])('NO_PROXY=%j covers a.b.invalid: %s', (list, covers) =>
  expect(bypasses(list, new URL('https://a.b.invalid'))).toBe(covers),
);

it.each([
  [
    'win32',
    '    ProxyEnable    REG_DWORD    0x1\r\n    ProxyServer    REG_SZ    http=a:1;https=p.invalid:8080\r\n    ProxyOverride    REG_SZ    *.lan\r\n',
    '0x1',
  ],
  [
    'darwin',
    '<dictionary> {\n  ExceptionsList : <array> {\n    0 : *.lan\n  }\n  HTTPSEnable : 1\n  HTTPSPort : 8080\n  HTTPSProxy : p.invalid\n}',
    ': 1',
  ],
  [
    'linux',
    "org.gnome.system.proxy ignore-hosts ['*.lan']\norg.gnome.system.proxy mode 'manual'\norg.gnome.system.proxy.https host 'p.invalid'\norg.gnome.system.proxy.https port 8080\n",
    'manual',
  ],
])("reads %s's proxy settings, when they are switched on", (platform, output, on) => {
  expect(READERS[platform].parse(output)).toEqual({ address: 'p.invalid:8080', exceptions: '*.lan' });
  expect(READERS[platform].parse(output.replace(on, '0'))).toBeUndefined();
});

it('reports an untrusted certificate as that, even where the environment says not to check', async () => {
  const { api } = await secureApi();
  const { version, errors } = await bootWith({ ESSENTIAL_DOWNLOAD_URL: api.url, NODE_TLS_REJECT_UNAUTHORIZED: '0' });
  expect([version, errors.map(({ code }) => code), api.seen]).toEqual([null, ['untrusted-certificate'], []]);
});
