// The code check as a part of every plan. What it finds in which code is tested beside it, in game/code.
import { beforeAll, expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_SETTINGS, bootIn, container, essentialApi, releaseJar } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { compileJava } from '../../testing/java-mods';
import { modrinthPack, offered, project, settingsFile } from '../../testing/modrinth';
import { fileWith } from '../../testing/packs';
import { fingerprint } from '../../testing/scratch';

const api = (method) => ({ 'core/Api': `public class Api { public static void ${method}() {} }` });
const calling = (method) => ({
  'bags/Start': `public class Start { public void onInitialize() { core.Api.${method}(); } }`,
});

let code;

beforeAll(() => {
  const sets = { oldCore: api('early'), newCore: api('fresh'), oldBags: calling('early'), newBags: calling('fresh') };
  const { classes } = compileJava(sets, { against: { oldBags: ['oldCore'], newBags: ['newCore'] } });
  const entrypoints = { main: ['bags.Start'] };
  code = {
    oldCore: { entries: classes.oldCore },
    newCore: { entries: classes.newCore },
    oldBags: { entries: classes.oldBags, entrypoints },
    newBags: { entries: classes.newBags, entrypoints },
  };
}, 180_000);

const core = () => project('core', { '1.0.0': code.oldCore, '2.0.0': code.newCore });
const oldBags = () => project('bags', { '1.0.0': code.oldBags });
const BROKEN = { id: 'core', problems: [{ code: 'broken-link', mod: 'bags' }] };

it('moves a pair together, and holds the one when the other is unticked', async () => {
  const pack = await modrinthPack([core(), project('bags', { '1.0.0': code.oldBags, '2.0.0': code.newBags })]);
  const review = await pack.review();
  expect((await review.plan()).updates).toMatchObject([
    { key: 'bags', to: '2.0.0', alongWith: ['Core'], vetted: 'code' },
    { key: 'core', to: '2.0.0', alongWith: ['Bags'], vetted: 'code' },
  ]);
  for (const key of ['bags', 'core']) expect(offered(await review.plan({ untick: [key] }))).toEqual({});
  expect(offered(await pack.plan({}, { only: ['core'] }))).toEqual({ bags: '2.0.0', core: '2.0.0' });
});

it('falls back to the newest version that links', async () => {
  const versions = { '1.0.0': code.oldCore, '1.1.0': code.oldCore, '1.2.0': code.oldCore, '2.0.0': code.newCore };
  const pack = await modrinthPack([project('core', versions), oldBags()]);
  const { updates } = await pack.plan();
  expect(updates).toMatchObject([{ key: 'core', to: '1.2.0' }]);
  expect(updates[0].limitedBy).toContain('Bags uses code that this version of Core no longer has');
});

it('holds an update in the terminal until it is forced', async () => {
  const pack = await modrinthPack([core(), oldBags()]);
  const update = async (...flags) =>
    (await loadstone(['update', 'core', '--yes', '--json', ...flags, ...pack.flags])).json;
  expect(await update()).toMatchObject({ updated: [], held: [BROKEN] });
  expect(pack.mods()).toEqual(['bags-1.0.0.jar', 'core-1.0.0.jar']);
  expect(await update('--force')).toMatchObject({ updated: [{ id: 'core', to: '2.0.0' }], held: [] });
  expect(pack.mods()).toEqual(['bags-1.0.0.jar', 'core-2.0.0.jar']);
});

it('does not blame the code of a version that the loader refuses, with all that it nests', async () => {
  const needing = (version, java) => {
    const inner = fabricJar('core-api', version, { ...code.oldCore, depends: { java } });
    return { depends: { java }, jars: [{ file: 'api.jar' }], entries: { 'api.jar': inner } };
  };
  const pack = await modrinthPack([
    project('core', { '1.0.0': needing('1.0.0', '>=17'), '2.0.0': needing('2.0.0', '>=21') }),
    oldBags(),
  ]);
  const { json } = await loadstone(['update', '--dry-run', '--json', '--java', '17', ...pack.flags]);
  expect(json.held).toMatchObject([{ id: 'core', problems: [{ mod: 'core', other: 'java' }] }]);
});

it('holds a jar that is added', async () => {
  const pack = await modrinthPack([core(), oldBags()]);
  const before = fingerprint(pack.dir);
  const file = fileWith('core-2.0.0.jar', core().releases[1].jar);
  expect((await loadstone(['add', file, '--yes', '--json', ...pack.flags])).json.held).toMatchObject([BROKEN]);
  expect(fingerprint(pack.dir)).toEqual(before);
});

it('installs the version of a new mod that links with the library as it is', async () => {
  const bags = project('bags', { '1.0.0': code.oldBags, '2.0.0': code.newBags });
  const pack = await modrinthPack([project('core', { '1.0.0': code.oldCore })], { others: [bags] });
  const { json } = await loadstone(['install', 'bags', '--yes', '--json', ...pack.flags]);
  expect(json.updated).toMatchObject([{ id: 'bags', to: '1.0.0' }]);
});

it('holds a mod on Automatic before the game', async () => {
  const pack = await modrinthPack([core(), oldBags()], { files: settingsFile({ core: { autoUpdate: 'automatic' } }) });
  const { updated, held } = await bootIn(pack.dir);
  expect(updated).toEqual([]);
  expect(held).toMatchObject([{ id: 'core', reason: expect.stringContaining('Bags uses code') }]);
});

it("holds a container mod's update, and says why in the prompt", async () => {
  const server = await essentialApi();
  const publish = (version, content) =>
    server.publish(LANTERN, version, { bytes: releaseJar(LANTERN, version, content) });
  publish('1.0.0', code.oldCore);
  const pack = await modrinthPack([oldBags()], {
    files: { 'mods/lantern.jar': container(LANTERN), [LANTERN_SETTINGS]: 'autoUpdate=with-prompt' },
  });
  await bootIn(pack.dir);
  publish('2.0.0', code.newCore);
  expect((await pack.plan()).held).toMatchObject([{ key: LANTERN, problems: BROKEN.problems }]);

  const shown = [];
  const ask = (first, follow) =>
    new Promise((answer) => {
      const look = (request) => request && !request.checking && (shown.push(...request.items), answer({}));
      look(first);
      follow?.(look);
    });
  await bootIn(pack.dir, { askNow: true, ask });
  const problems = [expect.stringContaining('Bags uses code')];
  expect(shown[0]).toMatchObject({ key: LANTERN, vetted: 'code', verdict: { launches: false, problems } });
});
