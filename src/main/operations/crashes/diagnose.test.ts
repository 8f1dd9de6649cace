import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { scanJar } from '../../game/folder/scan';
import { commit } from '../../game/transaction/transaction';
import { loadstone } from '../../testing/cli';
import { GOOD_START, classOf, crashIn, crashReport, entry, trace } from '../../testing/crashes';
import { fabricJar } from '../../testing/jars';
import { gameWithMods } from '../../testing/mod-jars';
import { fingerprint, scratchDir, writeFiles } from '../../testing/scratch';
import { undo } from '../history/undo';
import { actOnCrash } from './act';
import { bugReport } from './bug-report';
import { diagnose } from './diagnose';
import { crashToTell, markTold, readNews, settleNews } from './news';

const REPORT = 'crash-reports/crash-2024-03-01_10.15.00-client.txt';
const mod = (id, version = '1.0.0', more = {}) => fabricJar(id, version, { entries: classOf(id), ...more });
const gameWith = (files, mods = {}) =>
  gameWithMods('fabric_1.20.1', { 'lantern.jar': mod('lantern'), 'shelf.jar': mod('shelf'), ...mods }, { files });
const idsOf = ({ suspects }) => suspects.map(({ id }) => id);

function writtenAgo(game, path, minutes) {
  const time = new Date(Date.now() - minutes * 60_000);
  utimesSync(join(game.dir, path), time, time);
}

async function update(game, id) {
  const items = [{ key: id, name: id, action: 'update', from: '1.0.0', to: '2.0.0' }];
  const edits = [{ action: 'write', path: `mods/${id}.jar`, content: mod(id, '2.0.0') }];
  await commit(game, { kind: 'update', title: 'Updated', items, edits });
  await new Promise((done) => setTimeout(done, 20));
}

describe('with the folder', () => {
  it('follows a class and a mixin config to their jars, nested ones too', async () => {
    const inner = fabricJar('inner', '1.0.0', { entries: { 'q/r/S.class': '', 'hooks.json': '{}' } });
    const mods = { 'outer.jar': fabricJar('outer', '1.0.0', { nested: { 'inner.jar': inner } }) };
    const mixin = 'org.spongepowered.asm.mixin.throwables.MixinApplyError: Mixin [hooks.json:A] FAILED';
    for (const error of [trace('java.lang.Error: x', 'q.r.S.run'), mixin]) {
      const { suspects } = await diagnose(gameWith({ [REPORT]: crashReport(error) }, mods), undefined);
      expect(suspects).toMatchObject([{ id: 'outer', file: 'mods/outer.jar' }]);
    }
  });

  it('names both mods of a linkage error, and takes back the one that changed', async () => {
    const game = gameWith({});
    await update(game, 'shelf');
    const error = trace(
      "java.lang.NoSuchMethodError: 'void org.example.shelf.Main.hold()'",
      'org.example.lantern.Main.run',
    );
    const before = await diagnose(gameWith({ [REPORT]: crashReport(error) }), undefined);
    expect(idsOf(before)).toEqual(['lantern', 'shelf']);

    writeFiles(game.dir, { [REPORT]: crashReport(error) });
    const diagnosis = await diagnose(game, undefined);
    expect(idsOf(diagnosis)).toEqual(['shelf', 'lantern']);
    expect(diagnosis.action).toMatchObject({ action: 'undo', key: 'shelf' });
    await actOnCrash(game, diagnosis.action);
    expect(scanJar(game, join(game.dir, 'mods/shelf.jar'), 'mods/shelf.jar').mods[0].version).toBe('1.0.0');
  });

  it('disables a mod together with those that need it', async () => {
    const game = gameWith(
      { [REPORT]: crashIn('lantern') },
      { 'wick.jar': mod('wick', '1.0.0', { depends: { lantern: '*' } }) },
    );
    const { action } = await diagnose(game, undefined);
    expect(action.label).toBe('Disable lantern and the mod that needs it');
    await actOnCrash(game, action);
    expect(Object.keys(fingerprint(game.dir))).toEqual([
      REPORT,
      'mods/lantern.jar.disabled',
      'mods/shelf.jar',
      'mods/wick.jar.disabled',
    ]);
  });

  it('offers the dependency that is missing, from a log with no report', async () => {
    const reason =
      "net.fabricmc.loader.impl.FormattedException: No.\n\t - Mod 'Wick' (wick) 1.0.0 requires any version of oil, which is missing!";
    const files = { 'logs/latest.log': `${entry('ERROR', 'Incompatible mods found!')}\n${reason}` };
    const game = gameWith(files, { 'wick.jar': mod('wick', '1.0.0', { depends: { oil: '*' } }) });
    expect((await crashToTell(game)).action).toMatchObject({ action: 'install', id: 'oil' });
    writeFiles(game.dir, { 'mods/oil.jar': mod('oil') });
    expect(await crashToTell(game)).toBeUndefined();
  });

  it('resets only the broken copy of a settings file, and History brings it back', async () => {
    const error = 'a.ConfigException: Failed loading config file shelf.toml of type SERVER for modid shelf';
    const [broken, sound] = ['saves/A/serverconfig/shelf.toml', 'saves/B/serverconfig/shelf.toml'];
    const game = gameWith({ [REPORT]: crashReport(error), [broken]: '\0\0\0', [sound]: 'a = 1' });
    const before = fingerprint(game.dir);
    await actOnCrash(game, (await diagnose(game, undefined)).action);
    expect(fingerprint(game.dir)).toEqual({ ...before, [broken]: undefined });
    await undo(game);
    expect(fingerprint(game.dir)).toEqual(before);
  });

  it('offers nothing for memory, and the search for the unknown', async () => {
    const actionFor = async (error) => (await diagnose(gameWith({ [REPORT]: crashReport(error) }), undefined)).action;
    expect(await actionFor('java.lang.OutOfMemoryError: Java heap space')).toBeUndefined();
    expect(await actionFor('java.lang.NullPointerException')).toMatchObject({ action: 'search' });
  });
});

describe('the newest crash', () => {
  it.each([0, 20_000])('is found in a long log that goes on for %i lines', async (after) => {
    const chatter = (lines) => `${entry('INFO', 'Nothing much is happening here')}\n`.repeat(lines);
    const game = gameWith({ 'logs/latest.log': chatter(30_000) + crashIn('shelf') + chatter(after) });
    expect(idsOf(await diagnose(game, undefined))).toEqual(['shelf']);
  });

  it('is found by its time, and is old news once the game has run again', async () => {
    const older = 'crash-reports/crash-2030-01-01_00.00.00-client.txt';
    const game = gameWith({ [older]: crashIn('shelf'), [REPORT]: crashIn('lantern'), 'logs/latest.log': GOOD_START });
    writtenAgo(game, older, 20);
    writtenAgo(game, REPORT, 10);
    expect(await diagnose(game, undefined)).toMatchObject({ suspects: [{ id: 'lantern' }], hasRunSince: true });
    expect(await crashToTell(game)).toBeUndefined();
  });

  it('is told before the game once, and stays in the window until it is dismissed', async () => {
    const game = gameWith({ [REPORT]: crashIn('lantern') });
    await markTold(game, await crashToTell(game));
    expect(await crashToTell(game)).toBeUndefined();
    expect((await readNews(game)).crash.cause).toBe('mod-error');
    await settleNews(game);
    expect((await readNews(game)).crash).toBeUndefined();
  });

  it('is no news once its mod was taken back some other way', async () => {
    const game = gameWith({});
    await update(game, 'lantern');
    writeFiles(game.dir, { [REPORT]: crashIn('lantern') });
    expect(await crashToTell(game)).toBeDefined();
    await undo(game);
    expect(await crashToTell(game)).toBeUndefined();
  });
});

it('leaves names, home paths and tokens out of a bug report', async () => {
  const secrets = [
    'Mossy_Pete',
    'Petra Example',
    'abc123token',
    '203.0.113.9',
    'eyJhbGciOiJub25lIn0',
    'my own words',
    'Other_One',
  ];
  const log = [
    entry('INFO', 'Setting user: Mossy_Pete'),
    entry('INFO', '[CHAT] <Other_One> my own words'),
    entry('WARN', 'Arguments: --accessToken, abc123token, --gameDir, C:\\Users\\Petra Example\\game'),
    entry('WARN', 'Mossy_Pete and Other_One at /203.0.113.9:25565 sent eyJhbGciOiJub25lIn0.e30.x'),
    entry('ERROR', 'Minecraft has crashed!'),
    trace('java.lang.IllegalStateException: ``` no wick', 'org.example.lantern.Main.run'),
  ].join('\n');
  const report = await bugReport(gameWith({ 'logs/latest.log': log }), undefined);
  for (const secret of secrets) expect(report).not.toContain(secret);
  for (const fact of ['lantern 1.0.0', 'org.example.lantern.Main.run', 'Arguments']) expect(report).toContain(fact);
  expect(report.match(/```/g)).toHaveLength(2);
});

describe('the command', () => {
  const run = (content, ...flags) => {
    const dir = writeFiles(scratchDir(), { given: content });
    return loadstone(['diagnose', join(dir, 'given'), ...flags], { env: { HOME: dir, APPDATA: dir } });
  };

  it('reads a gzipped log, even a cut one, on a computer with no game', async () => {
    const { status, json } = await run(gzipSync(crashIn('lantern')).subarray(0, -8), '--json');
    expect([status, json]).toMatchObject([0, { crashed: true, cause: 'mod-error', suspects: [{ id: 'lantern' }] }]);
  });

  it('lets no control character through to the terminal', async () => {
    const { stdout } = await run(crashReport('java.lang.Error: \x1b]0;title\x07 \u202e'));
    expect(stdout).toContain('java.lang.Error: \ufffd]0;title\ufffd \ufffd');
  });

  it('says what is wrong with a jar or a broken archive', async () => {
    expect((await run(mod('lantern'), '--json')).json.error.code).toBe('not-a-log');
    expect((await run(Buffer.from('1f8bffffffffffffffffffff', 'hex'), '--json')).json.error.code).toBe('damaged-file');
  });

  it('carries out the action with --fix', async () => {
    const { dir } = gameWith({ [REPORT]: crashIn('lantern') });
    const { json } = await loadstone(['diagnose', '--fix', '--json', '--game-dir', dir]);
    expect(json.entry.title).toBe('Disabled lantern');
  });
});
