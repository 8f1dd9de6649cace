import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { describe, expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { commit } from '../transaction/transaction';
import { homeWith, savedForms } from '../../testing/launchers';
import { gameFolder, readText } from '../../testing/scratch';
import { disabledPath, enabledPath, launcherEdits, launcherPins, modFolders } from './conventions';
import { openGame } from './open-game';

const ENTRY = 'mods/.index/lantern.pw.toml';
const entry = (extra = '') => `name = 'Café Lantern'
filename = 'lantern-1.jar'
x-prismlauncher-loaders = [ 'fabric' ]
x-prismlauncher-version-number = '1'
${extra}
[download]
hash = 'old'
hash-format = 'sha1'
mode = 'metadata:curseforge'

[update.curseforge]
file-id = 1
project-id = 2
`;
const open = (files, platform?) => openGame({ gameDir: gameFolder(files), env: homeWith().env, platform });

async function afterSwap(swap) {
  const game = await open({ [ENTRY]: entry(), 'new.jar': 'new', 'mods/.index/broken.pw.toml': '= ' });
  const edits = await launcherEdits(game, [{ ...swap, source: swap.source && join(game.dir, swap.source) }]);
  await commit(game, { kind: 'update', title: 'Swap', items: [], edits });
  return existsSync(join(game.dir, ENTRY)) ? readText(game.dir, ENTRY) : undefined;
}

describe("Prism's index", () => {
  const from = 'mods/lantern-1.jar';

  it('describes the jar that replaced a disabled one', async () => {
    const [url, modrinth] = ['https://cdn.example/2.jar', { projectId: 'P', versionId: 'V' }];
    const swap = { from: `${from}.disabled`, to: 'mods/lantern-2.jar.disabled', source: 'new.jar', url, modrinth };
    expect(parse(await afterSwap(swap))).toEqual({
      name: 'Café Lantern',
      filename: 'lantern-2.jar',
      'x-prismlauncher-loaders': ['fabric'],
      download: { hash: hashBytes('new', 'sha512'), 'hash-format': 'sha512', mode: 'url', url },
      update: { modrinth: { 'mod-id': 'P', version: 'V' } },
    });
  });

  it('loses the entry of a jar that is removed, or replaced from elsewhere', async () => {
    expect(await afterSwap({ from })).toBeUndefined();
    expect(await afterSwap({ from, to: from, source: 'new.jar' })).toBeUndefined();
  });

  it('stays as it is when a jar is only disabled, or another is changed', async () => {
    expect(await afterSwap({ from, to: `${from}.disabled` })).toBe(entry());
    expect(await afterSwap({ from: 'mods/other.jar' })).toBe(entry());
  });
});

describe('pins', () => {
  const pinned = new Set(['mods/lantern-1.jar', 'mods/lantern-1.jar.disabled']);

  it.each(Object.entries(savedForms(entry('pin = true'))))('are read from an entry saved with %s', async (_, bytes) => {
    expect(launcherPins(await open({ [ENTRY]: bytes }))).toEqual(pinned);
  });

  it("include Prism's lock and CurseForge's ignored mods, and nothing else", async () => {
    expect(launcherPins(await open({ [ENTRY]: entry('x-prismlauncher-lock-update = true') }))).toEqual(pinned);
    expect(launcherPins(await open({ [ENTRY]: entry('# pin = true') })).size).toBe(0);
    const installedAddons = [
      { preferenceIsIgnored: true, installedFile: { FileNameOnDisk: 'lantern-1.jar' } },
      { preferenceIsIgnored: false, installedFile: { fileName: 'other.jar' } },
    ];
    expect(launcherPins(await open({ 'minecraftinstance.json': JSON.stringify({ installedAddons }) }))).toEqual(pinned);
  });
});

describe('disabling', () => {
  it('renames a jar, but in ATLauncher moves it', async () => {
    const [plain, at] = [await open({}), await open({ 'instance.json': '{"id":"1.20.1","launcher":{"name":"A"}}' })];
    expect([plain, at].map((game) => disabledPath(game, 'mods/a.jar'))).toEqual([
      'mods/a.jar.disabled',
      'disabledmods/a.jar',
    ]);
    for (const file of ['disabledmods/a.jar', 'mods/a.jar.disabled']) {
      expect([enabledPath(at, file), disabledPath(at, file)]).toEqual(['mods/a.jar', file]);
    }
    expect(modFolders(at)).toContainEqual({ path: 'disabledmods', disabled: true });
    expect(modFolders(await open({}, 'forge_1.12.2')).map(({ path }) => path)).toEqual(['mods', 'mods/1.12.2']);
  });
});
