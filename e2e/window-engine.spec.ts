import { spawnSync } from 'node:child_process';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { CLI } from '../src/main/testing/cli';
import { jar } from '../src/main/testing/jars';
import { gameFolder } from '../src/main/testing/scratch';
import { isolatedEnv } from './support/launch';
import { PLATFORM, jarsIn, mod } from './support/packs';
import { agreedHome, button, expect, expectAccessible, test } from './support/window';

test('goes through the proxy that Chromium is set to use', async ({ launch, listen }) => {
  const files = { 'mods/maps.jar': mod('maps', '1.0.0') };
  const asked = [];
  const proxy = await listen(createServer((request, response) => response.end(asked.push(request.url) && '{}')));
  // Loopback addresses skip every proxy. This one is the same server, under a name that does not.
  const service = proxy.replace('127.0.0.1', '0.0.0.0');
  const noVariables = Object.keys(process.env).filter((name) => /_proxy$/i.test(name));
  await launch({
    args: [`--proxy-server=${proxy}`, `--game-dir=${gameFolder(files)}`, `--platform=${PLATFORM}`],
    env: {
      ...Object.fromEntries([...noVariables, 'NO_PROXY'].map((name) => [name, undefined])),
      LOADSTONE_HOME: agreedHome(),
      LOADSTONE_MODRINTH_URL: service,
    },
  });

  // Only a request to a proxy names the whole address.
  await expect.poll(() => asked).toContain(`${service}/v2/version_files`);
});

test('settles a change that was killed halfway when it opens the folder', async ({ launch }) => {
  const files = { 'mods/maps.jar': mod('maps', '1.0.0'), 'mods/shelf.jar': mod('shelf', '1.0.0') };
  const [before, after] = [
    ['maps.jar', 'shelf.jar'],
    ['maps.jar.disabled', 'shelf.jar.disabled'],
  ].map(String);
  let dir;
  for (let at = 1; !dir || String(jarsIn(dir)) === before; at++) {
    dir = gameFolder(files);
    const env = isolatedEnv({ FAULT: 'kill', FAULT_AT: String(at), FAULT_DIR: dir });
    const command = [CLI, 'disable', 'maps', 'shelf', '--game-dir', dir, '--platform', PLATFORM];
    const { stderr } = spawnSync(process.execPath, ['-r', resolve('src/main/testing/fault-preload.cjs'), ...command], {
      env,
    });
    expect(String(stderr)).toContain('[fault at');
  }
  expect(String(jarsIn(dir))).not.toBe(after);

  const { page } = await launch({ args: [`--game-dir=${dir}`, `--platform=${PLATFORM}`] });
  await expect(page.getByRole('tab', { name: 'Mods 2' })).toBeVisible();
  expect([before, after]).toContain(String(jarsIn(dir)));
});

test('links to a Forge mod’s download page, and asks about a container set to Off only on request', async ({
  launch,
  listen,
}) => {
  const asked = [];
  const updates = {
    homepage: 'https://example.org/gears',
    promos: { '1.20.1-recommended': '1.1.0' },
    '1.20.1': { '1.1.0': 'Quieter gears' },
  };
  const url = await listen(
    createServer((request, response) => {
      asked.push(request.url);
      if (request.url === '/gears.json') response.end(JSON.stringify(updates));
      else if (request.url.startsWith('/v2/')) response.end('{}');
      else response.writeHead(404).end();
    }),
  );
  const toml = `modLoader="lowcodefml"\nloaderVersion="[47,)"\nlicense="MIT"\n[[mods]]\nmodId="gears"\nversion="1.0.0"\ndisplayName="Gears"\nupdateJSONURL="${url}/gears.json"\n`;
  const dir = gameFolder({
    'mods/gears.jar': jar({ 'META-INF/mods.toml': toml }),
    'mods/lantern.jar': jar({
      'essential-loader.properties': 'publisherSlug=acme\nmodSlug=lantern\ndisplayName=Lantern\n',
    }),
    'essential/mods/acme_lantern/essential-loader.properties': 'autoUpdate=false\n',
    'essential/mods/acme_lantern/forge_1.20.1.jar': jar({ 'lantern.txt': '' }),
  });
  const env = { LOADSTONE_HOME: agreedHome(), LOADSTONE_MODRINTH_URL: url, ESSENTIAL_DOWNLOAD_URL: url };
  const { page } = await launch({ args: [`--game-dir=${dir}`, '--platform=forge_1.20.1'], env });
  await expect(page.getByRole('link', { name: 'Download page' })).toHaveAttribute('href', updates.homepage);
  await button(page, 'Changelog of Gears').click();
  await expect(page.getByRole('listitem', { name: 'Gears' })).toContainText('Quieter gears');
  await expectAccessible(page, 'forge-notice');
  expect(asked.join()).not.toContain('lantern');

  await button(page, 'Check Lantern').click();
  await expect(page.getByRole('dialog')).toContainText('Lantern could not be checked');
  await expectAccessible(page, 'review-failed');
  expect(asked.join()).toContain('lantern');
});
