import { readFileSync, readdirSync, rmSync, truncateSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readFolderView } from '../../game/folder/view';
import { loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_DIR, LANTERN_JAR, LANTERN_SETTINGS } from '../../testing/essential';
import { bootIn, container, essentialApi, fabricGame, releaseJar } from '../../testing/essential';
import { jar } from '../../testing/jars';
import { fingerprint, gameFolder, readText, writeFiles } from '../../testing/scratch';

const bootCommand = (dir, ...args) =>
  loadstone(['boot', '--game-dir', dir, '--platform', 'fabric_1.20.1', '--json', ...args]);
const jarsOf = (dir) => readdirSync(join(dir, LANTERN_DIR)).filter((name) => name.endsWith('.jar'));

/** Lantern 1.0.0 is installed. */
async function played(files = {}, options = {}) {
  const [api, dir] = [await essentialApi(), gameFolder({ 'mods/lantern.jar': container(LANTERN), ...files })];
  const bytes = api.publish(LANTERN, '1.0.0');
  await bootIn(dir, options);
  return { api, dir, bytes };
}

afterEach(() => vi.restoreAllMocks());

it.each([
  ['offline', (request) => request.socket.destroy()],
  ['timeout', () => true],
  ['captive-portal', (_, response) => response.end('<html>Sign in</html>')],
  ['bad-response', (_, response) => response.end('{"version":"2\\r\\nInjected: 1","checksum":"../x"}')],
  ['bad-checksum', (request, response) => request.url.startsWith('/files/') && response.end('another file')],
])('%s: that mod stays as it is, the others go on, and the game may start', async (code, intercept) => {
  const { api, dir, bytes } = await played();
  writeFiles(dir, { 'mods/zither.jar': container('acme:zither') });
  for (const slug of [LANTERN, 'acme:zither']) api.publish(slug, '2.0.0');
  api.intercept = (request, response) => request.url.includes('lantern') && intercept(request, response);
  const { status, json, stderr } = await bootCommand(dir);
  expect([status, json.components]).toMatchObject([
    0,
    [
      { version: '1.0.0', errors: [{ code }] },
      { version: '2.0.0', errors: [] },
    ],
  ]);
  expect([readFileSync(join(dir, LANTERN_JAR)), stderr]).toEqual([
    bytes,
    expect.stringMatching(/^Lantern: .+\.\n {2}\w/),
  ]);
});

it.each([
  ['broken-container', { keys: { modSlug: undefined } }],
  ['broken-container', { pin: '1.0.0', keys: { pinnedFileMd5: undefined } }],
  ['broken-container', { pin: '1.0.0', keys: { pinnedFile: '/elsewhere.jar' } }],
  ['bad-checksum', { pin: '1.0.0', keys: { pinnedFileMd5: '0'.repeat(32) } }],
  ['unsafe-slug', { keys: { publisherSlug: '../../..', modSlug: 'out' } }],
  ['unsafe-slug', { keys: { publisherSlug: '..', modSlug: '..' } }],
  ['unsafe-slug', { keys: { modSlug: 'a?b' } }],
])('a container with a %s (%j) gets a message, and nothing of it is fetched or written', async (code, options) => {
  const { api, dir } = await played();
  writeFiles(dir, { 'mods/a.jar': container('acme:bad', options) });
  const before = fingerprint(join(dir, '..'));
  const { components } = await bootIn(dir);
  expect(components).toMatchObject([
    { version: null, errors: [{ code, message: expect.stringContaining('a.jar') }] },
    { version: '1.0.0' },
  ]);
  expect([fingerprint(join(dir, '..')), api.seen.filter((path) => !path.includes('lantern'))]).toEqual([before, []]);
});

it('keeps a branch to its place in the URL, and a library to its folder', async () => {
  const { api, dir } = await played();
  api.publish(LANTERN, '2.0.0', { branch: '../x?y#z', bytes: jar({ 'META-INF/jars/../../../../../evil.jar': '' }) });
  expect((await bootIn(dir, { env: { ...process.env, ACME_LANTERN_BRANCH: '../x?y#z' } })).of().version).toBe('2.0.0');
  expect(Object.keys(fingerprint(join(dir, '..'))).filter((path) => path.includes('evil'))).toEqual([]);
});

it('exits with 0 where it can do nothing at all, and with 2 for wrong usage', async () => {
  const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN) });
  const runs = await Promise.all([bootCommand(join(dir, 'nowhere')), bootCommand(dir, '--answer', 'maybe')]);
  expect(runs).toMatchObject([
    { status: 0, json: { components: [], errors: [{ code: 'no-game-folder' }] } },
    { status: 2 },
  ]);
});

describe('a truncated jar with an intact sidecar', () => {
  it.each([
    ['true', '1.1.0'],
    ['with-prompt', '1.0.0'],
    ['false', '1.0.0'],
  ])('is flagged, and with autoUpdate=%s fetched again as %s', async (mode, version) => {
    const { api, dir } = await played({ [LANTERN_SETTINGS]: `autoUpdate=${mode}` });
    api.publish(LANTERN, '1.1.0');
    truncateSync(join(dir, LANTERN_JAR), 100);
    rmSync(join(process.env.LOADSTONE_HOME, 'cache'), { recursive: true });
    expect((await readFolderView(await fabricGame(dir))).health.launches).toBe(false);
    await bootIn(dir);
    expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(releaseJar(LANTERN, version));
  });

  it('comes back from its pin without the network', async () => {
    const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN, { pin: '1.0.0' }) });
    await bootIn(dir);
    truncateSync(join(dir, LANTERN_JAR), 0);
    await bootIn(dir);
    expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(releaseJar(LANTERN, '1.0.0'));
  });

  it('is not reported as installed while it cannot be fetched', async () => {
    const { api, dir } = await played();
    truncateSync(join(dir, LANTERN_JAR), 100);
    api.intercept = (request) => request.socket.destroy();
    expect((await bootIn(dir)).of()).toMatchObject({
      version: null,
      errors: [{ code: 'damaged-jar' }, { code: 'offline' }],
    });
  });
});

it("leaves a player's own build in place while updates are off", async () => {
  const { dir } = await played({ [LANTERN_SETTINGS]: 'autoUpdate=false' });
  writeFiles(dir, { [LANTERN_JAR]: releaseJar(LANTERN, 'mine') });
  expect((await bootIn(dir)).of().errors).toMatchObject([{ code: 'jar-mismatch' }]);
  expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(releaseJar(LANTERN, 'mine'));
});

it("reads the version from a jar's own manifest where there is no sidecar", async () => {
  const own = releaseJar(LANTERN, '3.0.0', { entries: { 'META-INF/MANIFEST.MF': 'Essential-Mod-Version: 3.0.0\r\n' } });
  const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN), [LANTERN_JAR]: own });
  const api = await essentialApi();
  api.publish(LANTERN, '3.0.0', { bytes: own });
  expect([(await bootIn(dir)).of(), api.seen.length]).toMatchObject([{ version: '3.0.0', installed: false }, 1]);
});

describe('numbered copies', () => {
  it('go beside a jar that the game holds, and the old one is cleared away later', async () => {
    const { api, dir } = await played();
    api.publish(LANTERN, '1.1.0');
    const { rename } = fs;
    const busy = Object.assign(new Error('busy'), { code: 'EBUSY' });
    vi.spyOn(fs, 'rename').mockImplementation((...paths) =>
      paths.includes(join(dir, LANTERN_JAR)) ? Promise.reject(busy) : rename(...paths),
    );
    expect((await bootIn(dir)).of()).toMatchObject({ version: '1.1.0', errors: [] });
    expect(jarsOf(dir)).toEqual(['fabric_1.20.1.1.jar', 'fabric_1.20.1.jar']);
    vi.restoreAllMocks();
    await bootIn(dir);
    expect(jarsOf(dir)).toEqual(['fabric_1.20.1.1.jar']);
    api.publish(LANTERN, '1.2.0');
    await bootIn(dir);
    expect([jarsOf(dir), readText(dir, `${LANTERN_JAR}.meta`)]).toEqual([
      ['fabric_1.20.1.jar'],
      expect.stringContaining('1.2.0'),
    ]);
  });

  it('are told from the jar of another Minecraft version, which is never deleted', async () => {
    const { api, dir, bytes } = await played({}, { platform: 'fabric_1.21.4' });
    api.publish(LANTERN, '2.0.0');
    const { warnings } = await bootIn(dir, { platform: 'fabric_1.21' });
    expect(jarsOf(dir)).toEqual(['fabric_1.21.4.jar', 'fabric_1.21.jar']);
    expect([readFileSync(join(dir, LANTERN_DIR, 'fabric_1.21.4.jar')), warnings]).toEqual([
      bytes,
      [expect.stringContaining('fabric_1.21.4.jar')],
    ]);
  });
});

it("installs the others where one mod's folder is read-only", async () => {
  const { api, dir } = await played();
  writeFiles(dir, { 'mods/zither.jar': container('acme:zither') });
  for (const slug of [LANTERN, 'acme:zither']) api.publish(slug, '2.0.0');
  const { copyFile } = fs;
  const denied = Object.assign(new Error('denied'), { code: 'EACCES' });
  vi.spyOn(fs, 'copyFile').mockImplementation((from, to) =>
    to.includes('acme_lantern') ? Promise.reject(denied) : copyFile(from, to),
  );
  expect((await bootIn(dir)).components).toMatchObject([
    { version: '1.0.0', errors: [{ code: 'no-access' }] },
    { version: '2.0.0' },
  ]);
});

it('lets two Loadstones update one folder at once', async () => {
  const { api, dir } = await played();
  const bytes = api.publish(LANTERN, '2.0.0');
  const runs = await Promise.all([bootCommand(dir), bootCommand(dir), bootCommand(dir)]);
  expect(runs.map(({ json }) => json.components)).toMatchObject(Array(3).fill([{ version: '2.0.0', errors: [] }]));
  expect([readFileSync(join(dir, LANTERN_JAR)), readdirSync(join(dir, LANTERN_DIR)).length]).toEqual([bytes, 2]);
});
