import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { WHOLE_PROMPT } from '../../../shared/prompt';
import { isSourceEnabled, markModrinthNoticeSeen, modrinthNotice } from '../../sources/preferences';
import { loadstone } from '../../testing/cli';
import { bootIn } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { firstReleases, project, settingsFile } from '../../testing/modrinth';
import { gameFolder, readText, writeFiles } from '../../testing/scratch';
import { behindSlowLine } from '../../testing/slow-line';
import { createModrinthServer } from '../sample/modrinth-server';
import { isQuiet, remindTomorrow } from './reminders';

const updated = (id, more = {}) => project(id, { '1.0.0': {}, '2.0.0': more });
const AUTOMATIC = { autoUpdate: 'automatic' };

async function pack({ projects = ['lamp', 'maps'].map((id) => updated(id)), mods = {}, agreed = true, ...line } = {}) {
  if (agreed) await markModrinthNoticeSeen();
  const requests = [];
  const server = behindSlowLine(createModrinthServer(projects), line).on('request', ({ url }) => requests.push(url));
  process.env.LOADSTONE_MODRINTH_URL = await listen(server);
  const dir = gameFolder({ ...firstReleases(projects), ...settingsFile(mods) });
  return {
    dir,
    requests,
    boot: (ask) => bootIn(dir, { askNow: true, ask }),
    cli: (...args) => loadstone(['boot', ...args, '--game-dir', dir, '--platform', 'fabric_1.20.1', '--json']),
    mods: () => readdirSync(join(dir, 'mods')).sort(),
    downloads: () => requests.filter((url) => url.endsWith('.jar')).map((url) => url.split('/').at(-1)),
  };
}

/** A player who answers once the prompt shows something for which `isReady` holds. */
const player = (replies, isReady = ({ checking }) => !checking) =>
  vi.fn((first, follow) => {
    return new Promise((answer) => {
      const look = (request) => (!request || isReady(request)) && answer({ [WHOLE_PROMPT]: 'dismiss', ...replies });
      look(first);
      follow?.(look);
    });
  });

it('asks about mods with no setting, installs the accepted ones, and downloads no jar twice', async () => {
  const { boot, mods, downloads } = await pack();
  expect((await boot(player({}))).held.map(({ reason }) => reason)).toEqual(Array(2).fill('It waits for your answer.'));
  expect((await boot(player({ lamp: 'accept' }))).updated).toMatchObject([{ id: 'lamp', to: '2.0.0' }]);
  expect([mods(), downloads().sort()]).toEqual([
    ['lamp-2.0.0.jar', 'maps-1.0.0.jar'],
    ['lamp-2.0.0.jar', 'maps-2.0.0.jar'],
  ]);
});

it('lets --answer hold for a mod with no setting only with --every-mod', async () => {
  const { cli, mods, downloads } = await pack({ mods: { lamp: { autoUpdate: 'ask' } }, agreed: false });
  await cli('--ask-now', '--answer', 'accept');
  expect([mods(), downloads()]).toEqual([['lamp-2.0.0.jar', 'maps-1.0.0.jar'], ['lamp-2.0.0.jar']]);
  await cli('--ask-now', '--answer', 'accept', '--every-mod');
  expect(mods()).toEqual(['lamp-2.0.0.jar', 'maps-2.0.0.jar']);
});

it('shows the reason beside a mod that is held back, and does not ask about it alone', async () => {
  const needy = project('needy', { '1.0.0': { depends: { lamp: '1.x' } } });
  const { boot } = await pack({ projects: [updated('lamp'), updated('maps'), needy] });
  let shown;
  await boot(player({ maps: 'accept' }, (request) => !(shown = request).checking));
  expect(shown).toMatchObject({
    items: [{ key: 'maps' }],
    held: [{ key: 'lamp', reason: expect.stringContaining('Needy') }],
  });
  const ask = player({});
  expect((await boot(ask)).held).toMatchObject([{ id: 'lamp' }]);
  expect(ask.mock.calls.filter(([{ checking }]) => !checking)).toEqual([]);
});

it('gives a mod on Automatic the newest version that fits without the update that was left', async () => {
  const addon = project('addon', { '1.0.0': {}, '1.5.0': {}, '2.0.0': { depends: { lamp: '2.x' } } });
  const { boot, mods } = await pack({ projects: [updated('lamp'), addon], mods: { addon: AUTOMATIC } });
  await boot(player({}));
  expect(mods()).toEqual(['addon-1.5.0.jar', 'lamp-1.0.0.jar']);
});

it('says which mods it could not check', async () => {
  const { dir, boot } = await pack();
  writeFiles(dir, { 'mods/own.jar': fabricJar('own', '1.0.0') });
  expect((await boot(player({}))).unchecked).toMatchObject([{ key: 'own', help: expect.any(String) }]);
});

describe('consent', () => {
  const answering = (reply) => vi.fn(async ({ topic }) => ({ [WHOLE_PROMPT]: topic ? reply : 'dismiss' }));
  const timesAsked = (ask) => ask.mock.calls.filter(([{ topic }]) => topic?.kind === 'consent').length;

  it.each([
    ['accept', { asked: 1, contacted: true, on: true }],
    ['decline', { asked: 1, contacted: false, on: false }],
    ['dismiss', { asked: 2, contacted: false, on: true }],
    ['tomorrow', { asked: 1, contacted: false, on: true }],
  ])('is sought in the first prompt: %s', async (reply, expected) => {
    const [{ boot, requests }, ask] = [await pack({ agreed: false }), answering(reply)];
    for (let boots = 0; boots < 2; boots++) await boot(ask);
    expect({ asked: timesAsked(ask), contacted: requests.length > 0, on: isSourceEnabled('forge') }).toEqual(expected);
  });

  it('is not taken for given where nobody can be asked', async () => {
    const { cli, requests } = await pack({ agreed: false });
    const { status, json } = await cli('--ask-now');
    expect([status, requests, json.warnings]).toEqual([0, [], [expect.stringContaining('nobody has agreed')]]);
    expect(modrinthNotice()).toBeDefined();
  });
});

describe('"Remind me tomorrow"', () => {
  it('ends the questions, and leaves the mods on Automatic at work', async () => {
    const projects = [updated('lamp'), project('maps', { '1.0.0': {} })];
    const { boot, mods } = await pack({ projects, mods: { maps: AUTOMATIC } });
    const ask = player({ [WHOLE_PROMPT]: 'tomorrow' });
    await boot(ask);
    projects[1].releases.push(updated('maps').releases[1]);
    await boot(ask);
    expect([ask.mock.calls.length, mods()]).toEqual([1, ['lamp-1.0.0.jar', 'maps-2.0.0.jar']]);
  });

  it('lasts through the night, for one folder, and not for ever after a wrong clock', async () => {
    const at = (day, hour) => new Date(2026, 5, day, hour).getTime();
    await remindTomorrow('a', at(10, 23));
    const quiet = [at(11, 1), at(11, 12), at(1, 12)].map((now) => isQuiet('a', now));
    expect([...quiet, isQuiet('b', at(11, 1))]).toEqual([true, false, false, false]);
  });
});

describe('on a slow or dead service', () => {
  const stuckOn = (id) => ({ holds: (url) => url.includes(`/${id}`) && url.endsWith('.jar') });

  it('asks before the downloads are over, and installs only what was vetted', async () => {
    const { boot, mods } = await pack(stuckOn('maps'));
    let shown;
    const report = await boot(
      player({ lamp: 'accept', maps: 'accept' }, (it) => (shown = it).items.some(({ verdict }) => verdict)),
    );
    expect(shown.items).toMatchObject([
      { key: 'lamp', verdict: { launches: true } },
      { key: 'maps', pending: {}, notes: [{ text: 'What is new in 2.0.0' }] },
    ]);
    expect([mods(), report.errors]).toEqual([['lamp-2.0.0.jar', 'maps-1.0.0.jar'], []]);
  });

  it('waits only for the mods on Automatic where nobody answers', async () => {
    const { boot, mods, downloads } = await pack({ ...stuckOn('maps'), mods: { lamp: AUTOMATIC } });
    const { errors, held } = await boot(async () => ({}));
    expect([mods(), errors, held]).toMatchObject([['lamp-2.0.0.jar', 'maps-1.0.0.jar'], [], [{ id: 'maps' }]]);
    expect(downloads().sort()).toEqual(['lamp-2.0.0.jar', 'maps-2.0.0.jar']);
  });

  it('gives up on all downloads together when none is moving', async () => {
    const projects = ['lamp', ...Array.from({ length: 30 }, (_, i) => `stuck${i}`)].map((id) => updated(id));
    const { cli, downloads } = await pack({ projects, ...stuckOn('stuck') });
    const { json } = await cli('--every-mod', '--answer', 'accept');
    expect(json.updated).toMatchObject([{ id: 'lamp' }]);
    expect(json.errors.map(({ message }) => message)).toContainEqual(expect.stringContaining('not moving'));
    expect(downloads().length).toBeLessThan(projects.length);
  });

  it('gives up on a source whose answers are each just quick enough', async () => {
    const { boot } = await pack({ latencyMs: 2500 });
    const { errors, unchecked } = await boot(player({}));
    expect([errors.map(({ code }) => code), unchecked.length]).toEqual([['timeout'], 2]);
  });
});

it('keeps a decline where the accepted updates cannot be installed', async () => {
  const { dir, boot } = await pack();
  const ask = async (...args) => {
    const replies = await player({ lamp: 'accept', maps: 'decline' })(...args);
    writeFiles(dir, { 'mods/late.jar': fabricJar('late', '1.0.0', { depends: { lamp: '1.x' } }) });
    return replies;
  };
  expect((await boot(ask)).errors).toMatchObject([{ code: 'plan-changed' }]);
  expect(JSON.parse(readText(dir, 'loadstone.json')).mods).toEqual({ maps: { skip: ['2.0.0'] } });
});

it('writes little to standard error however much goes wrong, and loses none of it', async () => {
  const mods = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`mod${i}`, { autoUpdate: `sömetimes${i}` }]));
  const { dir, cli } = await pack({ mods });
  const [json, text] = [await cli(), await loadstone(['boot', '--game-dir', dir, '--platform', 'fabric_1.20.1'])];
  expect(Math.max(Buffer.byteLength(json.stderr), Buffer.byteLength(text.stderr))).toBeLessThan(2100);
  expect([json.json.warnings.length, (text.stderr + text.stdout).match(/sömetimes/g).length]).toEqual([200, 200]);
});
