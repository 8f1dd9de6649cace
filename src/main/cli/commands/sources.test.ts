import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { loadstone } from '../../testing/cli';
import { KEY, serveCurseForge } from '../../testing/curseforge';
import { THROTTLED, curseProject, firstFiles } from '../../testing/curseforge-server';
import { serveGitHub } from '../../testing/github';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { modrinthPack, project } from '../../testing/modrinth';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';

const TWO = { '1.0.0': {}, '1.1.0': {} };
const SLOW = 60_000;

const OLD = 'oven-1.0.0.jar';
const PAGE = 'https://www.curseforge.com/minecraft/mc-mods/oven';

/** Each launcher's record of oven 1.0.0, which is file 7000 of project 7. */
const LISTS = {
  'minecraftinstance.json': (sha1) => {
    const installedFile = { id: 7000, fileName: OLD, hashes: [{ type: 1, value: sha1 }] };
    return JSON.stringify({
      name: 'Pack',
      installedAddons: [{ addonID: 7, webSiteURL: PAGE, fileNameOnDisk: OLD, installedFile }],
    });
  },
  'instance.json': () => {
    const row = { type: 'mods', file: OLD, curseForgeProjectId: 7, curseForgeFileId: 7000 };
    return JSON.stringify({ id: '1.20.1', launcher: { name: 'Pack', mods: [row] } }, null, 4);
  },
  'mods/.index/oven.pw.toml': (sha1) =>
    `filename = '${OLD}'\nname = 'Oven'\n\n[download]\nhash = '${sha1}'\nhash-format = 'sha1'\nmode = 'metadata:curseforge'\nurl = ''\n\n[update.curseforge]\nfile-id = 7000\nproject-id = 7\n`,
};

/** Lamp comes from Modrinth, oven from CurseForge by way of another host, and zoom from GitHub. */
async function mixedPack({ blocked = false, intercept = undefined, list = 'minecraftinstance.json' } = {}) {
  const oven = curseProject(7, 'oven', TWO, { blocked });
  const elsewhere = [];
  const cdn = await listen(({ url, headers }, response) => {
    elsewhere.push({ url, headers });
    response.end(oven.files[1].content);
  });
  const curseforge = await serveCurseForge([oven], { cdn, intercept });
  const zoom = Object.keys(TWO).map((tag) => ({ tag, assets: { [`zoom-${tag}.jar`]: fabricJar('zoom', tag) } }));
  const github = await serveGitHub({ 'ada/zoom': zoom });
  const files = {
    ...firstFiles([oven]),
    [list]: LISTS[list](hashBytes(oven.files[0].content, 'sha1')),
    'mods/zoom-1.0.0.jar': fabricJar('zoom', '1.0.0'),
  };
  const pack = await modrinthPack([project('lamp', TWO)], { files });
  const run = (...args) => loadstone([...args, ...pack.flags]);
  return { ...pack, oven, run, curseforge, github, elsewhere };
}

const filesWithKey = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter(
      (path) =>
        statSync(path).isFile() && [KEY, encodeURIComponent(KEY)].some((form) => readFileSync(path).includes(form)),
    )
    .map((path) => relative(dir, path));

it.each(Object.keys(LISTS))(
  'installs one plan from three sources and undoes it byte for byte, %s included',
  async (list) => {
    const { dir, run, mods } = await mixedPack({ list });
    const before = fingerprint(dir);
    expect((await run('sources', 'add', 'github', 'ada/zoom', '--mod', 'zoom')).status).toBe(0);
    const { json } = await run('update', '--yes', '--json');
    expect(json.updated.map(({ id, to }) => `${id} ${to}`).sort()).toEqual(['lamp 1.1.0', 'oven 1.1.0', 'zoom 1.1.0']);
    expect(mods().filter((name) => name !== '.index')).toEqual(['lamp-1.1.0.jar', 'oven-1.1.0.jar', 'zoom-1.1.0.jar']);
    expect(readText(dir, list)).toMatch(/oven-1\.1\.0\.jar[^]*\b7001\b/);
    expect(readText(dir, list)).not.toMatch(/oven-1\.0\.0|\b7000\b/);

    expect((await run('undo')).status).toBe(0);
    // Undo notes the versions that it took back, so that they are not offered again.
    expect(fingerprint(dir)).toEqual({ ...before, 'loadstone.json': expect.any(String) });
  },
  SLOW,
);

it(
  'lets the key into no file but its own, no output and no request to another host',
  async () => {
    let refuse = false;
    const intercept = () => (refuse ? [403, `Forbidden: API Key ${KEY} is invalid`] : undefined);
    const { dir, run, curseforge, github, elsewhere } = await mixedPack({ intercept });
    delete process.env.LOADSTONE_CURSEFORGE_KEY;
    const results = [
      await loadstone(['sources', 'key', '--json'], { input: `${KEY}\r\n` }),
      await run('sources', 'add', 'github', 'ada/zoom', '--mod', 'zoom'),
      await run('update', '--yes', '--json'),
      await run('search', 'oven'),
    ];
    expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    refuse = true;
    results.push(await run('update', '--yes'));
    expect(results.at(-1).stdout + results.at(-1).stderr).toContain('CurseForge refused the key');

    expect(curseforge.every(({ key, url }) => key === KEY && !url.includes('Secret'))).toBe(true);
    expect(elsewhere).toHaveLength(1);
    expect(JSON.stringify([results, github, elsewhere])).not.toContain('ThatMustStaySecret');
    expect(filesWithKey(dir)).toEqual([]);
    expect(filesWithKey(process.env.LOADSTONE_HOME)).toEqual(['curseforge-key.json']);
    const { mode } = statSync(join(process.env.LOADSTONE_HOME, 'curseforge-key.json'));
    expect(mode & 0o077).toBe(process.platform === 'win32' ? 0o066 : 0);

    await loadstone(['sources', 'key', '--forget']);
    expect(filesWithKey(process.env.LOADSTONE_HOME)).toEqual([]);
  },
  SLOW,
);

it(
  'keeps no key that CurseForge refuses, and keeps one that it could not try',
  async () => {
    let answer = undefined;
    await serveCurseForge([], { intercept: () => answer });
    delete process.env.LOADSTONE_CURSEFORGE_KEY;
    const give = async (input) => (await loadstone(['sources', 'key', '--json'], { input })).json;
    expect(await give('wrong')).toMatchObject({ error: { code: 'curseforge-key-refused' } });
    expect(readdirSync(process.env.LOADSTONE_HOME)).toEqual([]);
    answer = THROTTLED;
    const { sources, notes } = await give(KEY);
    expect(sources).toContainEqual(expect.objectContaining({ id: 'curseforge', enabled: true, key: 'file' }));
    expect(notes[0]).toContain('could not be tried');
  },
  SLOW,
);

it.each([
  ['without a key', {}, 'A CurseForge key would'],
  [
    'with a key that only the window can open',
    { 'curseforge-key.json': '{"version":1,"sealed":"AAAA"}' },
    'Only the window',
  ],
])(
  "asks CurseForge nothing %s, and gives a jar's page from the launcher's list",
  async (_, home, help) => {
    const { run, curseforge } = await mixedPack();
    delete process.env.LOADSTONE_CURSEFORGE_KEY;
    writeFiles(process.env.LOADSTONE_HOME, home);
    const { json } = await run('update', '--dry-run', '--json');
    expect(json.unchecked[0]).toMatchObject({ key: 'oven', help: expect.stringContaining(help), url: PAGE });
    expect(curseforge).toEqual([]);
  },
  SLOW,
);

it(
  'links to a blocked file, and installs it once it is handed over',
  async () => {
    const { run, oven, mods, elsewhere } = await mixedPack({ blocked: true });
    const { stdout, stderr } = await run('update', 'oven', '--yes');
    expect(stdout + stderr).toContain(`${PAGE}/download/7001`);
    await loadstone([
      'sources',
      'take',
      join(writeFiles(scratchDir(), { 'mine.jar': oven.files[1].content }), 'mine.jar'),
    ]);
    await run('update', 'oven', '--yes');
    expect([mods().includes('oven-1.1.0.jar'), elsewhere]).toEqual([true, []]);
  },
  SLOW,
);

it(
  'searches both sites, and installs a result',
  async () => {
    await serveCurseForge([curseProject(9, 'desk', TWO, { name: 'Desk Lamp' })]);
    const { flags, mods } = await modrinthPack([project('lamp', TWO)]);
    const { stdout } = await loadstone(['search', 'lamp', ...flags]);
    expect(stdout).toMatch(/modrinth:lamp .*installed\nDesk Lamp {2}curseforge:9 .*\n {2}All about Desk Lamp/);
    await loadstone(['install', 'curseforge:9', '--yes', ...flags]);
    expect(mods()).toContain('desk-1.1.0.jar');
  },
  SLOW,
);
