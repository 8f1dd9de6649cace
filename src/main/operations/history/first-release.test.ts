import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFolderView } from '../../game/folder/view';
import { readHistory } from '../../game/history/history';
import { chosenPlatform } from '../../game/instances/chosen-platform';
import { openGame } from '../../game/instances/open-game';
import { preLaunchStatus, setPreLaunch } from '../../game/instances/pre-launch';
import { listSources } from '../../sources/preferences';
import { unpackFirstRelease } from '../../testing/first-release';
import { fileWith, lantern } from '../../testing/packs';
import { fingerprint, readText } from '../../testing/scratch';
import { exportPack } from '../packs/export';
import { publishRelease } from '../server/publish';
import { writeStaticSite } from '../server/static-site';
import { presetChanges } from '../settings/presets';
import { undo } from './undo';
import { undoOnly } from './undo-only';

async function opened() {
  const release = unpackFirstRelease();
  process.env.LOADSTONE_HOME = release.home;
  return { ...release, game: await openGame({ gameDir: release.dir }) };
}

it('reads the mods, settings, history and sources as that release did, and rewrites nothing', async () => {
  const { root, dir, game, printed } = await opened();
  const before = fingerprint(root);
  const { mods, presets, health } = await readFolderView(game);
  const rows = mods.map(({ id, version, enabled, settings: { mode, branch, skipped } }) => ({
    id,
    version,
    enabled,
    mode: mode.value,
    branch: branch.value,
    skipped,
  }));
  expect([rows, presets, health.problems]).toEqual([printed.list, ['testing'], []]);
  expect(await presetChanges(game, 'testing')).toEqual({});
  expect(readHistory(game)).toEqual(printed.history);
  expect(chosenPlatform(dir)).toEqual({ loader: 'fabric', minecraft: '1.20.1' });
  const enabled = Object.fromEntries(listSources().map(({ name, enabled }) => [name, enabled]));
  expect(enabled).toMatchObject({ Modrinth: true, 'Our pack': true });
  expect(listSources().find(({ id }) => id === 'forge').enabled).toBe(false);
  expect(fingerprint(root)).toMatchObject(before);
});

it('undoes every change of it, back to the first bytes', async () => {
  const { dir, game, first } = await opened();
  await undoOnly(game, { only: ['extra'] });
  while (readHistory(game).some(({ kind, state }) => kind !== 'undo' && state === 'undoable')) await undo(game);
  // These two keep the undone versions away.
  const settings = ['loadstone.json', 'essential/mods/acme_lantern/essential-loader.properties'];
  expect(fingerprint(dir)).toEqual({ ...first, ...Object.fromEntries(settings.map((it) => [it, expect.any(String)])) });
});

it("gives the player's own pre-launch command back", async () => {
  const { dir, game } = await opened();
  expect(preLaunchStatus(game)).toMatchObject({ on: true, ownCommand: 'backup.cmd' });
  await setPreLaunch(game, false);
  expect(readText(dir, '../instance.cfg')).toBe(
    '[General]\nConfigVersion=1.2\nInstanceType=OneSix\nname=Survival\nOverrideCommands=true\nPreLaunchCommand=backup.cmd\n',
  );
});

it('knows the export and the site for its own, and brings them up to date', async () => {
  const { root, dir, game } = await opened();
  rmSync(join(dir, 'mods/extra-1.jar'));
  await exportPack(game, { format: 'packwiz', out: join(root, 'export'), embed: true });
  expect(existsSync(join(root, 'export/mods/extra-1.jar'))).toBe(false);

  const [releases, out] = [join(root, 'releases'), join(root, 'site')];
  const jar = fileWith('a.jar', lantern('2.0.0'));
  await publishRelease({ dir: releases, slug: 'acme:lantern', jar, platforms: ['fabric_1.20.1'] });
  rmSync(join(releases, 'acme/lantern/stable/1.0.0'), { recursive: true });
  await writeStaticSite({ dir: releases, out, baseUrl: 'https://updates.example.org' });
  expect(existsSync(join(out, 'files/acme/lantern/1.0.0'))).toBe(false);
});
