// `boot` against a real nginx over the static site: with the manual's configuration, and with none at all.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { buildContainer } from '../../src/main/operations/containers/container';
import { publishRelease } from '../../src/main/operations/server/publish';
import { loadstone } from '../../src/main/testing/cli';
import { LANTERN, LANTERN_JAR, LOADER, bootIn } from '../../src/main/testing/essential';
import { fabricJar } from '../../src/main/testing/jars';
import { fileWith, lantern, stage0 } from '../../src/main/testing/packs';
import { gameFolder, readText, scratchDir, writeFiles } from '../../src/main/testing/scratch';

const NGINX = existsSync('/usr/sbin/nginx') ? '/usr/sbin/nginx' : 'nginx';
const DOCUMENTED = /```nginx\n[^]*?(location[^]*)\n}\n```/.exec(readText('docs', 'pack-authors/containers.md'))[1];

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function startNginx(locations) {
  const [dir, port] = [scratchDir(), await freePort()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((it) => `${it}_temp_path ${it};`);
  const server = `server { listen 127.0.0.1:${port}; root site; ${locations} }`;
  writeFiles(dir, {
    'nginx.conf': `daemon off; master_process off; pid nginx.pid; events {}
      http { access_log access.log; ${temporary.join(' ')} ${server} }`,
  });
  const nginx = spawn(NGINX, ['-p', `${dir}/`, '-c', 'nginx.conf', '-e', 'error.log'], { stdio: 'inherit' });
  await once(nginx, 'spawn');
  onTestFinished(() => void nginx.kill());
  const url = `http://127.0.0.1:${port}`;
  await vi.waitFor(() => fetch(url), { timeout: 10_000 });
  return { url, site: join(dir, 'site'), log: () => readText(dir, 'access.log') };
}

it.each([
  ["the manual's configuration", DOCUMENTED, ['1.2.0+mc1.20', '1.1.0']],
  ['no configuration', '', ['1.2.0+mc1.20']],
])('boot installs and updates from nginx with %s', async (_, locations, changelogs) => {
  const [{ url, site, log }, dir, game] = [await startNginx(locations), scratchDir(), gameFolder()];
  process.env.ESSENTIAL_DOWNLOAD_URL = url;
  const run = async (...args) => {
    const { status, stderr, json } = await loadstone([...args, '--json']);
    expect([status, json.errors ?? []], stderr).toEqual([0, []]);
    return json;
  };
  const publish = async (slug, bytes) =>
    (await publishRelease({ dir, slug, jar: fileWith('a.jar', bytes), platforms: ['fabric_1.20.1'], notes: 'New' }))[0];
  const inGame = ['--game-dir', game, '--platform', 'fabric_1.20.1'];
  const deploy = () => run('pack', 'publish', dir, '--static', site, '--base-url', url);
  const deployAndBoot = async (...flags) => {
    await deploy();
    const { components } = await run('boot', ...inGame, ...flags);
    return Object.fromEntries(components.map(({ slug, version }) => [slug, version]));
  };

  await buildContainer({ stage0: stage0(), slug: LANTERN, out: join(game, 'mods/lantern.jar') });
  await publish(LOADER, fabricJar('stage2', '1.7.4'));
  await publish('essential:essential', fabricJar('essential', '1.3.0'));
  await publish(LANTERN, lantern('1.0.0'));
  expect(await deployAndBoot()).toEqual({ [LOADER]: '1.7.4', 'essential:essential': '1.3.0', [LANTERN]: '1.0.0' });

  await publish(LANTERN, lantern('1.1.0'));
  const newest = await publish(LANTERN, lantern('1.2.0+mc1.20'));
  await deploy();
  const ask = vi.fn(async () => ({ [LANTERN]: 'accept' }));
  await bootIn(game, { ask, askNow: true, properties: { 'acme_lantern.autoUpdate': 'with-prompt' } });
  expect(ask.mock.calls[0][0].items[0].notes).toMatchObject(changelogs.map((version) => ({ version, text: 'New' })));
  expect(readFileSync(join(game, LANTERN_JAR))).toEqual(readFileSync(newest.file));
  const served = [...log().matchAll(/GET (\S+) \S+ 200/g)].map(([, path]) => decodeURIComponent(path));
  expect(served.filter((path) => path.startsWith('/files/acme'))).toEqual([
    '/files/acme/lantern/1.0.0/fabric_1.20.1.jar',
    '/files/acme/lantern/1.2.0+mc1.20/fabric_1.20.1.from-1.0.0.diff',
  ]);

  // A version works as a branch, which is how a player goes back.
  expect((await deployAndBoot('-Dacme_lantern.branch=1.1.0'))[LANTERN]).toBe('1.1.0');
});
