import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stringify } from 'smol-toml';
import { expect, it, vi } from 'vitest';
import { openGame } from '../../game/instances/open-game';
import { CLI } from '../../testing/cli';
import { listen } from '../../testing/loopback';
import { forgeJar } from '../../testing/mod-jars';
import { firstReleases, modrinthPack, offered, project, settingsFile } from '../../testing/modrinth';
import { gameFolder } from '../../testing/scratch';
import { behindSlowLine } from '../../testing/slow-line';
import { createModrinthServer } from '../sample/modrinth-server';
import { answerConsent } from '../sources/consent';
import { startReview } from './open-reviews';
import { PlanInSteps } from './plan-in-steps';

const PATIENTLY = { timeout: 15_000 };
const updated = (id, more = {}) => project(id, { '1.0.0': {}, '2.0.0': more });

/** The download of the mod "slow" stands still until `release` is called. */
async function slowPack(projects, { files = {}, platform = 'fabric_1.20.1' } = {}) {
  let isHeld = true;
  const line = behindSlowLine(createModrinthServer(projects), { holds: (url) => isHeld && url.includes('/slow-') });
  process.env.LOADSTONE_MODRINTH_URL = await listen(line);
  const gameDir = gameFolder({ ...firstReleases(projects), ...files });
  return { game: await openGame({ gameDir, platform }), release: () => (isHeld = false) };
}

function watch(game) {
  const seen = {};
  const steps = new PlanInSteps(game, {}, { show: (plan, review) => Object.assign(seen, { plan, review }) }, {});
  return { seen, steps };
}

it('gives no verdict on half of a pair until the other half is there', async () => {
  const { game, release } = await slowPack([
    updated('addon', { depends: { slow: '2.x' } }),
    updated('maps'),
    updated('slow'),
  ]);
  const { seen, steps } = watch(game);
  const halfway = {
    updates: [{ key: 'maps' }],
    held: [],
    pending: [{ key: 'addon', state: 'undecided' }, { key: 'slow' }],
  };
  await vi.waitFor(() => expect(seen.plan).toMatchObject(halfway), PATIENTLY);
  release();
  const { plan } = await steps.finished;
  expect([offered(plan), plan.pending]).toEqual([{ addon: '2.0.0', maps: '2.0.0', slow: '2.0.0' }, undefined]);
});

it('prints a changelog before the download is over, and only once', async () => {
  const { game, release } = await slowPack([
    updated('maps'),
    updated('slow', { release: { changelog: 'Much faster' } }),
  ]);
  const child = spawn(process.execPath, [
    CLI,
    'update',
    '--dry-run',
    '--game-dir',
    game.dir,
    '--platform',
    'fabric_1.20.1',
  ]);
  const closed = once(child, 'close');
  let printed = '';
  child.stdout.on('data', (chunk) => (printed += chunk));
  await vi.waitFor(() => expect(printed).toMatch(/not checked yet.*Much faster/s), PATIENTLY).finally(release);
  await closed;
  expect(printed).toMatch(/To install:.*Maps.*Slow.*The game will start/s);
  expect(printed.match(/Much faster/g)).toHaveLength(1);
});

async function forgePack(page) {
  const root = { mods: [{ modId: 'own', version: '1.0.0', updateJSONURL: `${await listen(page)}/update.json` }] };
  const entries = {
    'META-INF/mods.toml': stringify({ modLoader: 'javafml', loaderVersion: '[1,)', license: 'MIT', ...root }),
  };
  const releases = ['1.0.0', '2.0.0'].map((version) => ({
    version,
    jar: forgeJar('maps', version),
    loaders: ['forge'],
  }));
  const files = { 'mods/own.jar': forgeJar('own', '1.0.0', { entries }) };
  return (await slowPack([{ slug: 'maps', releases }], { files, platform: 'forge_1.20.1' })).game;
}

const PAGE = JSON.stringify({ promos: { '1.20.1-latest': '2.0.0' }, '1.20.1': { '2.0.0': '<b>New</b>' } });

it("vets one source's updates while another has not answered", async () => {
  const waiting = [];
  const { seen, steps } = watch(await forgePack((_request, response) => waiting.push(response)));
  await vi.waitFor(() => expect([seen.plan?.updates.length, waiting.length]).toEqual([1, 1]), PATIENTLY);
  waiting[0].end(PAGE);
  expect((await steps.finished).plan.notices).toMatchObject([{ key: 'own', notes: [{ text: '**New**' }] }]);
});

it.each([
  [undefined, 0],
  [false, 0],
  [true, 1],
])('opens a Forge update page only with consent: %s', async (answer, times) => {
  const page = vi.fn((_request, response) => response.end(PAGE));
  const game = await forgePack(page);
  if (answer !== undefined) await answerConsent(answer);
  await startReview(game, {}, { call: 1, task: {}, log: () => {}, partial: () => {}, isSample: () => false });
  expect(page).toHaveBeenCalledTimes(times);
});

it('calls a stable release stable, also for a mod that may take betas', async () => {
  const projects = [updated('lamp'), updated('maps', { release: { type: 'beta' } })];
  const pack = await modrinthPack(projects, {
    files: settingsFile({ lamp: { branch: 'beta' }, maps: { branch: 'alpha' } }),
  });
  expect((await pack.plan()).updates.map(({ branch }) => branch)).toEqual(['stable', 'beta']);
});
