import { cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import { readHistory } from '../../game/history/history';
import { loadstone } from '../../testing/cli';
import { classOf, crashIn, crashReport, trace } from '../../testing/crashes';
import { atEveryFileOperation } from '../../testing/faults';
import { fabricJar } from '../../testing/jars';
import { gameWithMods } from '../../testing/mod-jars';
import { fingerprint, scratchDir, writeFiles } from '../../testing/scratch';
import { setEnabled } from '../mods/toggle';
import { readNews } from './news';
import { answerSearch, resumeSearch, searchStatus, startSearch, stopSearch, takeBackAnswer } from './search';

const PLATFORM = ['--platform', 'fabric_1.20.1'];
const REPORT = 'crash-reports/crash-1-client.txt';

/** Mods as `{ id: metadata }`, after `count` plain ones. */
function pack(count, mods = {}, options = {}) {
  const all = { ...Object.fromEntries(Array.from({ length: count }, (_, i) => [`m${i}`, {}])), ...mods };
  const jars = Object.entries(all).map(([id, more]) => [
    `${id}.jar`,
    fabricJar(id, '1.0.0', { entries: classOf(id), ...more }),
  ]);
  return gameWithMods('fabric_1.20.1', Object.fromEntries(jars), options);
}

const isOn = (game, id) => existsSync(join(game.dir, `mods/${id}.jar`));

async function play(game, fails, first = startSearch(game, {})) {
  let status = await first;
  while (status.state === 'open') {
    expect(healthOf(await readFolder(game)).problems).toEqual([]);
    status = await answerSearch(game, { failed: await fails() });
  }
  return status;
}

it('tries only folders that launch, and leaves every file and History as they were', async () => {
  const nested = { 'inner.jar': fabricJar('inner', '1.0.0') };
  const mods = {
    addon: { depends: { base: '*', inner: '*' } },
    base: { depends: { zlib: '*' } },
    zlib: {},
    zouter: { nested },
  };
  const game = pack(8, mods, { files: { 'mods/m1.jar.disabled': fabricJar('m1', '0.9.0') } });
  const before = fingerprint(game.dir);
  const result = await play(game, () => isOn(game, 'addon') && isOn(game, 'm1'));
  expect(result).toMatchObject({ outcome: 'found', culprits: ['addon', 'm1'], action: { action: 'disable' } });
  expect([fingerprint(game.dir), readHistory(game)]).toEqual([before, []]);
});

it('keeps on the jar whose nested library is the only one that fits', async () => {
  const library = (version) => ({ nested: { 'lib.jar': fabricJar('lib', version) } });
  const game = pack(4, { addon: { depends: { lib: '>=2' }, ...library('1.0.0') }, zouter: library('2.0.0') });
  expect((await play(game, () => isOn(game, 'addon'))).culprits).toEqual(['addon']);
});

it('learns from a crash that one mod needs another without saying so', async () => {
  const game = pack(6, { addon: {}, ybad: {}, zlib: {} });
  const lacking = crashReport(
    trace('java.lang.NoClassDefFoundError: org/example/zlib/Main', 'org.example.addon.Main.run'),
  );
  const result = await play(game, async () => {
    const lacks = isOn(game, 'addon') && !isOn(game, 'zlib');
    await sleep(20);
    if (lacks) writeFiles(game.dir, { [REPORT]: lacking });
    return lacks || isOn(game, 'ybad');
  });
  expect(result.culprits).toEqual(['ybad']);
});

it('tries the suspect first, and knows the same crash when it comes again', async () => {
  const game = pack(20, {}, { files: { [REPORT]: crashIn('m13') } });
  expect((await startSearch(game, {})).on).toMatchObject([{ id: 'm13' }]);
  expect((await searchStatus(game)).crash).toBeUndefined();
  await sleep(20);
  writeFiles(game.dir, { [REPORT]: crashIn('m13') });
  expect((await searchStatus(game)).isSameCrash).toBe(true);
  expect(await play(game, () => isOn(game, 'm13'), searchStatus(game))).toMatchObject({ culprits: ['m13'], runs: 2 });
  expect(await readNews(game)).toMatchObject({ crash: undefined, search: { outcome: 'found' } });
});

it('puts back the settings that the trials changed, as one change', async () => {
  const game = pack(4, {}, { files: { 'options.txt': 'key_m3:L', 'config/a/b.toml': 'list = ["m3"]' } });
  const before = fingerprint(game.dir);
  await startSearch(game, {});
  writeFiles(game.dir, { 'options.txt': '' });
  rmSync(join(game.dir, 'config/a/b.toml'));
  await stopSearch(game);
  expect([fingerprint(game.dir), readHistory(game).length]).toEqual([before, 1]);
});

it('uses the folder in which ATLauncher keeps disabled mods, and takes it away again', async () => {
  const game = pack(4, {}, { instance: { launcher: 'atlauncher' } });
  await startSearch(game, {});
  expect(readdirSync(join(game.dir, 'disabledmods'))).toHaveLength(2);
  await stopSearch(game);
  expect(readdirSync(game.dir).sort()).toEqual(['.loadstone', 'mods']);
});

describe('while it is open', () => {
  it('other changes and a second search are refused', async () => {
    const game = pack(4);
    await startSearch(game, {});
    await expect(setEnabled(game, ['mods/m0.jar'], false)).rejects.toMatchObject({ code: 'search-open' });
    await expect(startSearch(game, {})).rejects.toMatchObject({ code: 'search-open' });
  });

  it('an answer can be taken back, and does not count twice or for other mods', async () => {
    const game = pack(8);
    const first = await startSearch(game, {});
    await answerSearch(game, { failed: false, runs: 0 });
    await expect(answerSearch(game, { failed: false, runs: 0 })).rejects.toMatchObject({ code: 'folder-changed' });
    expect(await takeBackAnswer(game)).toEqual(first);
    renameSync(join(game.dir, 'mods/m7.jar.disabled'), join(game.dir, 'mods/m7.jar'));
    await expect(answerSearch(game, { failed: true })).rejects.toMatchObject({ code: 'folder-changed' });
    expect(await resumeSearch(game)).toEqual(first);
  });

  it('a jar that the player removes or brings again is left so', async () => {
    const game = pack(4);
    await startSearch(game, {});
    rmSync(join(game.dir, 'mods/m2.jar.disabled'));
    writeFiles(game.dir, { 'mods/m3.jar': fabricJar('m3', '2.0.0') });
    expect((await stopSearch(game)).notes).toHaveLength(2);
    expect(readdirSync(join(game.dir, 'mods')).sort()).toEqual(['m0.jar', 'm1.jar', 'm3.jar', 'm3.jar.disabled']);
  });
});

describe('bisect run', () => {
  const run = ({ dir }, ...command) =>
    loadstone(['bisect', 'run', '--json', '--game-dir', dir, ...PLATFORM, '--', ...command]);
  const script = (text) => [process.execPath, '-e', `const fs = require('fs'); ${text}`];
  const FAILS = "console.log('noise'); process.exit(fs.existsSync('mods/m5.jar') ? 3 : 0)";

  it('goes on after a kill where it was', async () => {
    const game = pack(12);
    const before = fingerprint(game.dir);
    const count = JSON.stringify(join(scratchDir(), 'count'));
    const kill = `fs.appendFileSync(${count}, '.'); if (fs.statSync(${count}).size === 3) process.kill(process.ppid, 'SIGKILL');`;
    const command = script(kill + FAILS);
    expect((await run(game, ...command)).stdout).toBe('');
    const { status, json, stderr } = await run(game, ...command);
    expect([status, json.culprits, fingerprint(game.dir)]).toEqual([0, ['m5'], before]);
    expect(stderr).toMatch(/damage that world.*\nRun 3 of/);
  });

  it('puts the mods back where the command cannot start, and exits 1 where nothing fails', async () => {
    const game = pack(3);
    const before = fingerprint(game.dir);
    expect((await run(game, join(game.dir, 'absent'))).json.error.code).toBe('no-command');
    expect(await run(game, ...script(''))).toMatchObject({
      status: 1,
      json: { outcome: 'no-failure', culprits: [], runs: 1 },
    });
    expect(fingerprint(game.dir)).toEqual(before);
  });
});

describe.each([
  ['the process is killed', { fault: 'kill' }],
  ['the disk is full from then on', { fault: 'ENOSPC', lasts: true }],
])('at every file operation, %s:', { timeout: 300_000 }, (_, fault) => {
  it.each([
    ['start', undefined],
    ['good', []],
    ['bad', [false, true]],
    ['reset', []],
  ])('after "bisect %s" (earlier answers: %j), the search can be finished or stopped', async (command, earlier) => {
    const game = pack(4, {}, { files: { 'options.txt': 'as it was' } });
    const original = fingerprint(game.dir);
    const fails = (it) => isOn(it, 'm2');
    if (earlier) await startSearch(game, {});
    for (const failed of earlier ?? []) await answerSearch(game, { failed });
    if (command === 'reset') writeFiles(game.dir, { 'options.txt': 'changed by a trial' });

    const atOnce = async (dir, _run, where) => {
      for (const finishes of command === 'reset' ? [false] : [true, false]) {
        const copy = { ...game, dir: join(scratchDir(), 'copy') };
        cpSync(dir, copy.dir, { recursive: true });
        if (finishes && (await searchStatus(copy))?.state === 'open') {
          expect((await play(copy, () => fails(copy), resumeSearch(copy))).culprits, where).toEqual(['m2']);
        } else await stopSearch(copy);
        expect(fingerprint(copy.dir), where).toEqual(original);
      }
    };
    // The jars are back before the settings are.
    const alsoAllowed = (before, after) => [
      { ...before, files: { ...after.files, 'options.txt': before.files['options.txt'] } },
    ];
    const args = ['bisect', command, ...PLATFORM];
    expect(await atEveryFileOperation({ template: game.dir, args, atOnce, alsoAllowed, ...fault })).toBeGreaterThan(10);
  });
});
