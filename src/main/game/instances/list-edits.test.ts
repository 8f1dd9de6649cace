import { join } from 'node:path';
import { parse } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fingerprintBytes } from '../../system/net/fingerprint';
import { homeWith } from '../../testing/launchers';
import { gameFolder, readText, writeFiles } from '../../testing/scratch';
import { launcherListRestore } from './list-restore';
import { commit } from '../transaction/transaction';
import { launcherEdits } from './conventions';
import { curseforgeRecords } from './curseforge-records';
import { openGame } from './open-game';

const addon = (addonID, name, more = {}) => ({
  addonID,
  fileNameOnDisk: name,
  filePaths: [`C:\\Sky\\mods\\${name}`],
  webSiteURL: 'https://www.curseforge.com/minecraft/mc-mods/glow',
  installedFile: { id: 10, fileName: name, FileNameOnDisk: name, packageFingerprint: 7, Hashes: [] },
  latestFile: { id: 10 },
  ...more,
});
const row = (curseForgeProjectId, file, type = 'mods') => ({
  file,
  type,
  disabled: false,
  curseForgeProjectId,
  curseForgeFileId: 10,
  modrinthProject: { id: 'P' },
  modrinthVersion: { id: 'old', loaders: ['fabric'] },
});
const APP = 'minecraftinstance.json';
const AT = 'instance.json';
const FILES = {
  [APP]: `\ufeff{"guid":9007199254740993,"installedAddons":${JSON.stringify([addon(1, 'glow-1.jar'), addon(2, 'moss.jar'), addon(3, 'sun.zip', { categoryClassID: 6552 })])}}`,
  [AT]: JSON.stringify(
    {
      id: '1.20.1',
      launcher: { name: 'Sky', mods: [row(1, 'glow-1.jar'), row(2, 'moss.jar'), row(3, 'sun.zip', 'shaderpack')] },
    },
    null,
    2,
  ),
};
const FROM_CURSEFORGE = { label: 'Glow 2', branch: 'beta', curseforge: { projectId: 1, fileId: 20 } };
const UPDATE = { from: 'mods/glow-1.jar', to: 'mods/glow-2.jar', source: 'new', release: FROM_CURSEFORGE };

async function swapped(files, ...swaps) {
  const game = await openGame({ gameDir: gameFolder({ ...files, new: 'new' }), env: homeWith().env });
  const placed = swaps.map((swap) => ({ ...swap, source: swap.source && join(game.dir, swap.source) }));
  const entry = await commit(game, { kind: 'update', title: '', items: [], edits: await launcherEdits(game, placed) });
  const takeBack = (only?) => {
    const edits = entry.files.map((file) => launcherListRestore(game.dir, file, only));
    return commit(game, { kind: 'undo', title: '', items: [], edits });
  };
  return { game, takeBack };
}

function rowsIn({ dir }, file) {
  const json = JSON.parse(readText(dir, file).trim());
  return json.installedAddons ?? json.launcher.mods;
}

describe("the CurseForge app's list", () => {
  it('describes the new file, and nothing else in it changes', async () => {
    const { game } = await swapped({ [APP]: FILES[APP] }, UPDATE);
    const installedFile = {
      id: 20,
      fileName: 'glow-2.jar',
      FileNameOnDisk: 'glow-2.jar',
      releaseType: 2,
      packageFingerprint: fingerprintBytes(Buffer.from('new')),
      Hashes: [{ type: 1, value: hashBytes('new', 'sha1') }, { type: 2 }],
    };
    const filePaths = ['C:\\Sky\\mods\\glow-2.jar'];
    expect(rowsIn(game, APP)).toMatchObject([
      { filePaths, installedFile, latestFile: { id: 20 } },
      addon(2, 'moss.jar'),
      {},
    ]);
    expect(readText(game.dir, APP)).toMatch(/^\ufeff\{"guid":9007199254740993,/);
  });

  it('forgets a file that is removed or comes from elsewhere, and follows one that is disabled', async () => {
    const swaps = [
      { ...UPDATE, release: {} },
      { from: 'mods/moss.jar', to: 'mods/moss.jar.disabled' },
      { from: 'shaderpacks/sun.zip' },
    ];
    const { game } = await swapped({ [APP]: FILES[APP] }, ...swaps);
    expect(rowsIn(game, APP)).toMatchObject([{ addonID: 2, fileNameOnDisk: 'moss.jar.disabled' }]);
  });

  it('is left alone where it is damaged', async () => {
    const { game } = await swapped({ [APP]: FILES[APP].slice(0, -30) }, UPDATE);
    expect(readText(game.dir, APP)).toBe(FILES[APP].slice(0, -30));
  });
});

it("ATLauncher's list follows either site, and a jar that is disabled", async () => {
  const release = { label: '2', date: '2025-01-01T00:00:00Z', modrinth: { projectId: 'P', versionId: 'V' } };
  const shader = { from: 'shaderpacks/sun.zip', to: 'shaderpacks/sun-2.zip', source: 'new', release };
  const { game } = await swapped(
    { [AT]: FILES[AT] },
    UPDATE,
    { from: 'mods/moss.jar', to: 'disabledmods/moss.jar' },
    shader,
  );
  const [glow, moss, sun] = rowsIn(game, AT);
  expect(glow).toMatchObject({
    file: 'glow-2.jar',
    version: 'Glow 2',
    curseForgeFileId: 20,
    curseForgeFile: { id: 20 },
  });
  expect(moss).toEqual({ ...row(2, 'moss.jar'), disabled: true });
  expect(sun).toMatchObject({ file: 'sun-2.zip', modrinthVersion: { id: 'V', date_published: release.date } });
  expect([glow.modrinthVersion, sun.curseForgeFileId]).toEqual([undefined, undefined]);
});

describe.each([APP, AT])('undoing a change to %s', (file) => {
  const names = (game) => rowsIn(game, file).map((it) => it.file ?? it.fileNameOnDisk);

  it('gives the first bytes', async () => {
    const { game, takeBack } = await swapped({ [file]: FILES[file] }, UPDATE, { from: 'mods/moss.jar' });
    await takeBack();
    expect(readText(game.dir, file)).toBe(FILES[file]);
  });

  it('keeps what the launcher wrote since', async () => {
    const { game, takeBack } = await swapped({ [file]: FILES[file] }, UPDATE, { from: 'mods/moss.jar' });
    const json = JSON.parse(readText(game.dir, file).trim());
    (json.installedAddons ?? json.launcher.mods).push(file === APP ? addon(4, 'fern.jar') : row(4, 'fern.jar'));
    writeFiles(game.dir, { [file]: JSON.stringify({ ...json, played: 1 }, null, 4) });
    await takeBack();
    expect(names(game)).toEqual(['glow-1.jar', 'moss.jar', 'sun.zip', 'fern.jar']);
    expect(readText(game.dir, file)).toContain('"played": 1');
  });

  it('can be limited to one mod', async () => {
    const { game, takeBack } = await swapped({ [file]: FILES[file] }, UPDATE, { from: 'mods/moss.jar' });
    await takeBack(['mods/moss.jar']);
    expect(names(game)).toEqual(['glow-2.jar', 'moss.jar', 'sun.zip']);
  });
});

describe.each(['resourcepacks/.index', 'shaderpacks'])("Prism's entry in %s", (dir) => {
  it("takes CurseForge's form, and comes back although Prism rewrote it", async () => {
    const [path, folder, text] = [`${dir}/sun.pw.toml`, dir.split('/')[0], "filename = 'sun.zip'"];
    const swap = { ...UPDATE, from: `${folder}/sun.zip`, to: `${folder}/sun-2.zip` };
    const { game, takeBack } = await swapped({ [path]: text }, swap);
    expect(parse(readText(game.dir, path))).toEqual({
      filename: 'sun-2.zip',
      download: { hash: hashBytes('new', 'sha1'), 'hash-format': 'sha1', mode: 'metadata:curseforge', url: '' },
      update: { curseforge: { 'file-id': 20, 'project-id': 1 } },
    });
    expect(curseforgeRecords(game).get(swap.to)).toMatchObject({ projectId: 1, sha1: hashBytes('new', 'sha1') });
    writeFiles(game.dir, { [path]: "filename = 'sun-2.zip'" });
    await takeBack();
    expect(readText(game.dir, path)).toBe(text);
  });
});

it("tells a jar's project and page without a key, and passes on no address but CurseForge's", () => {
  const installedAddons = [
    addon(1, 'a.jar', { allowModDistribution: false }),
    addon(2, 'b.jar', { webSiteURL: 'file:///x' }),
  ];
  const records = curseforgeRecords({
    dir: gameFolder({ [APP]: JSON.stringify({ installedAddons }), [AT]: FILES[AT] }),
  });
  expect(Object.fromEntries(records)).toMatchObject({
    'mods/a.jar': { projectId: 1, fileId: 10, fingerprint: 7, blocked: true, page: installedAddons[0].webSiteURL },
    'mods/b.jar': { page: 'https://www.curseforge.com/projects/2' },
    'shaderpacks/sun.zip': { projectId: 3 },
  });
});
