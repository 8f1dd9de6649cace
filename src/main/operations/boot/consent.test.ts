import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { createModrinthServer } from '../sample/modrinth-server';
import { answerConsent } from '../sources/consent';
import { loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_SETTINGS, bootIn, container, essentialApi, releaseJar } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { serveModrinth } from '../../testing/modrinth';
import { gameFolder, readText, writeFiles } from '../../testing/scratch';

async function waitingUpdate(files = {}) {
  const api = await essentialApi();
  api.publish(LANTERN, '1.1.0');
  return { api, dir: gameFolder({ 'mods/lantern.jar': container(LANTERN, { pin: '1.0.0' }), ...files }) };
}

it('records an update on the boot that finds it, and asks on the next', async () => {
  const [{ dir }, ask] = [await waitingUpdate(), vi.fn(async () => ({}))];
  expect((await bootIn(dir, { ask })).of()).toMatchObject({
    prompted: false,
    offered: { version: '1.1.0', state: 'waiting' },
  });
  expect([readText(dir, LANTERN_SETTINGS), ask.mock.calls]).toEqual(['pendingUpdateVersion=1.1.0\n', []]);
  expect((await bootIn(dir, { ask })).of()).toMatchObject({ prompted: true, version: '1.0.0' });
});

it.each([
  ['accept', '1.1.0', 'overridePinnedVersion=1.1.0\n'],
  ['decline', '1.0.0', 'pendingUpdateVersion=1.1.0\npendingUpdateResolution=false\n'],
  ['dismiss', '1.0.0', 'pendingUpdateVersion=1.1.0\n'],
])('stores the answer "%s" as the game would', async (answer, version, settings) => {
  const { dir } = await waitingUpdate();
  const report = await bootIn(dir, { askNow: true, ask: async () => ({ [LANTERN]: answer }) });
  expect([report.of().version, readText(dir, LANTERN_SETTINGS)]).toEqual([version, settings]);
});

it('puts all waiting updates in one prompt, each with its changelog and verdict', async () => {
  const { api, dir } = await waitingUpdate({
    'mods/b.jar': container('acme:bell', { pin: '1.0.0' }),
    'mods/glow.jar': fabricJar('glow', '1.0.0'),
  });
  api.publish('acme:bell', '2.0.0', { bytes: releaseJar('acme:bell', '2.0.0', { breaks: { glow: '*' } }) });
  await answerConsent(false);
  const ask = vi.fn(async () => ({ [LANTERN]: 'accept' }));
  const report = await bootIn(dir, { askNow: true, ask });
  const bell = { name: 'Bell', from: '1.0.0', to: '2.0.0', branch: 'stable', notes: [{ text: 'Notes for id-2.0.0' }] };
  const items = [
    { ...bell, verdict: { launches: false, problems: [expect.stringMatching(/glow/i)] } },
    { key: LANTERN, verdict: { launches: true } },
  ];
  expect(ask.mock.calls).toMatchObject([[{ title: 'My Päck', items }, expect.any(Function)]]);
  expect(report.components.map(({ version }) => version)).toEqual(['1.0.0', '1.1.0']);
  await bootIn(dir, { ask });
  expect(api.seen.filter((path) => path.startsWith('/files/'))).toHaveLength(2);
});

it('takes a prompt that crashes as no answer', async () => {
  const { dir } = await waitingUpdate();
  const report = await bootIn(dir, { askNow: true, ask: () => Promise.reject(new Error('crashed')) });
  expect([report.of().version, readText(dir, LANTERN_SETTINGS)]).toEqual(['1.0.0', 'pendingUpdateVersion=1.1.0\n']);
});

it('keeps the consent when the accepted download fails', async () => {
  const { api, dir } = await waitingUpdate();
  api.intercept = (request, response) => request.url.startsWith('/files/') && response.writeHead(404).end();
  expect((await bootIn(dir, { askNow: true, answer: 'accept' })).of()).toMatchObject({
    version: '1.0.0',
    offered: { state: 'accepted' },
  });
  api.intercept = undefined;
  expect((await bootIn(dir)).of()).toMatchObject({ version: '1.1.0', prompted: false });
});

it("takes the loader's test answer only together with its test switch", async () => {
  const { dir } = await waitingUpdate();
  const properties = { 'essential.stage2.fallback-prompt-auto-answer': 'true' };
  expect((await bootIn(dir, { askNow: true, properties })).of().version).toBe('1.0.0');
  expect((await bootIn(dir, { properties: { ...properties, 'essential.integration_testing': '' } })).of().version).toBe(
    '1.1.0',
  );
});

it('makes not one request for a pinned mod that is set to Off, from any command, until it is named', async () => {
  const { api, dir } = await waitingUpdate({ [LANTERN_SETTINGS]: 'autoUpdate=false' });
  process.env.LOADSTONE_MODRINTH_URL = await listen(createModrinthServer([]));
  const run = (...args) => loadstone([...args, '--game-dir', dir, '--platform', 'fabric_1.20.1', '--json']);
  expect((await run('boot')).json.components).toMatchObject([{ version: '1.0.0' }]);
  await Promise.all([
    run('list'),
    run('check'),
    run('update', '--yes'),
    run('set', '--all', '--branch', 'beta', '--dry-run'),
  ]);
  expect(api.seen).toEqual([]);
  expect((await run('update', 'lantern', '--yes')).json.updated).toMatchObject([{ from: '1.0.0', to: '1.1.0' }]);
});

describe('ordinary mods', () => {
  const IDS = ['auto', 'asks', 'unset', 'held'];

  async function ordinary(mods) {
    const releases = (id) =>
      ['1.0.0', '2.0.0'].map((version) => ({ version, jar: fabricJar(id, version), changelog: `New in ${version}` }));
    const server = createModrinthServer(IDS.map((slug) => ({ slug, releases: releases(slug) })));
    const seen = [];
    process.env.LOADSTONE_MODRINTH_URL = await listen(server.on('request', ({ url }) => seen.push(url)));
    const dir = gameFolder(Object.fromEntries(IDS.map((id) => [`mods/${id}-1.0.0.jar`, fabricJar(id, '1.0.0')])));
    return { seen, dir: writeFiles(dir, { 'loadstone.json': JSON.stringify({ version: 1, mods }) }) };
  }
  const MODES = { auto: { autoUpdate: 'automatic' }, asks: { autoUpdate: 'ask' }, held: { autoUpdate: 'off' } };

  it('are not looked at until the user has set a mode', async () => {
    const { dir, seen } = await ordinary({ held: MODES.held, asks: { branch: 'beta' } });
    expect([(await bootIn(dir, { answer: 'accept' })).updated, seen]).toEqual([[], []]);
  });

  it('follow their modes, and share the prompt', async () => {
    const [{ dir }, ask] = [await ordinary(MODES), vi.fn(async () => ({}))];
    expect(await bootIn(dir, { ask })).toMatchObject({
      updated: [{ id: 'auto', from: '1.0.0', to: '2.0.0' }],
      held: [{ id: 'asks', reason: 'It waits for your answer.' }],
    });
    expect(ask.mock.calls).toMatchObject([
      [
        { items: [{ key: 'asks', notes: [{ text: 'New in 2.0.0' }], verdict: { launches: true } }] },
        expect.any(Function),
      ],
    ]);
    await bootIn(dir, { answer: 'accept' });
    expect(readdirSync(join(dir, 'mods'))).toEqual([
      'asks-2.0.0.jar',
      'auto-2.0.0.jar',
      'held-1.0.0.jar',
      'unset-1.0.0.jar',
    ]);
  });

  it('follow a container mod that the same boot has updated, and keep their answers', async () => {
    const api = await essentialApi();
    const addon = (version) => fabricJar('addon', version, { depends: { lantern: version } });
    const project = (slug, jarOf) => ({
      slug,
      releases: ['1.0.0', '2.0.0'].map((version) => ({ version, jar: jarOf(version) })),
    });
    const projects = [project('addon', addon), project('asks', (version) => fabricJar('asks', version))];
    await serveModrinth(projects);
    const dir = gameFolder({
      'mods/lantern.jar': container(LANTERN),
      'mods/addon-1.0.0.jar': addon('1.0.0'),
      'mods/asks-1.0.0.jar': fabricJar('asks', '1.0.0'),
    });
    api.publish(LANTERN, '1.0.0');
    await bootIn(dir);
    api.publish(LANTERN, '2.0.0');
    writeFiles(dir, { 'loadstone.json': JSON.stringify({ mods: { addon: MODES.auto, asks: MODES.asks } }) });
    const { errors, warnings, updated } = await bootIn(dir, { answer: 'accept' });
    expect([errors, warnings.filter((it) => it.startsWith('After this update'))]).toEqual([[], []]);
    expect(updated.map(({ id }) => id).sort()).toEqual(['addon', 'asks']);
  });

  it('are not asked about again once declined', async () => {
    const [{ dir }, ask] = [await ordinary(MODES), vi.fn(async () => ({ asks: 'decline' }))];
    for (let boots = 0; boots < 2; boots++) await bootIn(dir, { ask });
    expect([ask.mock.calls.length, JSON.parse(readText(dir, 'loadstone.json')).mods.asks.skip]).toEqual([1, ['2.0.0']]);
  });
});
