// A scratch game folder and the servers for its updates, all on loopback.
import { once } from 'node:events';
import fs from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatProperties } from '../../../shared/properties';
import { boot } from '../boot/boot';
import { writeAtomically } from '../../system/files/atomic';
import type { Content } from '../../system/files/edit';
import { hashBytes } from '../../system/files/hash';
import { RECORDS_DIR } from '../../game/transaction/records';
import type { Game } from '../../game/instances/game';
import { openGame } from '../../game/instances/open-game';
import { writeZip } from '../../formats/zip/zip-writer';
import { CONTAINER_FILE } from '../../formats/essential/marks';
import { serveFolder } from '../server/server';
import { MOD_SETTINGS_FILE, MOD_SETTINGS_VERSION } from '../../game/settings/mod-settings';
import { createModrinthServer } from './modrinth-server';
import { listSources } from '../../sources/preferences';
import { pixelIcon } from './pixel-icon';
import { ORDINARY_MODS, PINNED_MOD, THIN_MOD, type SampleMod, type SampleRelease } from './sample-mods';

const MINECRAFT = '1.20.1';
const PUBLISHER = 'sample';

export interface SamplePack {
  game: Game;
  /** The user's own sources, which a review of the sample leaves alone: they are not on loopback. */
  without: string[];
  /** Stops the servers and deletes the folder. */
  close(): Promise<void>;
}

type Files = [path: string, content: Content][];

function jarOf({ id, name, description, icon }: SampleMod, { version, depends }: SampleRelease): Buffer {
  const about = { name, description, license: 'CC0-1.0', icon: 'icon.png' };
  const metadata = { schemaVersion: 1, id, version, ...about, depends: { minecraft: MINECRAFT, ...depends } };
  return writeZip([
    ['fabric.mod.json', JSON.stringify(metadata, null, 2)],
    ['icon.png', pixelIcon(...icon)],
  ]);
}

function containerOf(mod: SampleMod): Buffer {
  const [release] = mod.releases;
  const pinned = mod === PINNED_MOD ? jarOf(mod, release) : undefined;
  const pin = pinned && {
    pinnedFile: '/pinned.jar',
    pinnedFileMd5: hashBytes(pinned, 'md5'),
    pinnedFileVersion: release.version,
  };
  const metadata = { schemaVersion: 1, id: `${mod.id}-container`, name: `${mod.name} Container`, version: '1.0.0' };
  return writeZip([
    ['fabric.mod.json', JSON.stringify(metadata)],
    [CONTAINER_FILE, formatProperties({ publisherSlug: PUBLISHER, modSlug: mod.id, displayName: mod.name, ...pin })],
    ...(pinned ? [['pinned.jar', pinned] as const] : []),
  ]);
}

function gameFiles(): Files {
  const off = ORDINARY_MODS.filter(({ state }) => state === 'off').map(
    ({ id }) => [id, { autoUpdate: 'off' }] as const,
  );
  return [
    ['logs/latest.log', `[12:00:00] [main/INFO]: Loading Minecraft ${MINECRAFT} with Fabric Loader 0.16.9\n`],
    [MOD_SETTINGS_FILE, JSON.stringify({ version: MOD_SETTINGS_VERSION, mods: Object.fromEntries(off) }, null, 2)],
    ...[PINNED_MOD, THIN_MOD].map((mod): Files[0] => [`mods/${mod.id}.jar`, containerOf(mod)]),
    ...ORDINARY_MODS.filter(({ state }) => state !== 'absent').map((mod): Files[0] => [
      `mods/${mod.id}-${mod.releases[0].version}.jar${mod.state === 'disabled' ? '.disabled' : ''}`,
      jarOf(mod, mod.releases[0]),
    ]),
  ];
}

function releaseFiles(): Files {
  return [PINNED_MOD, THIN_MOD].flatMap((mod) =>
    mod.releases.flatMap((release): Files => {
      const dir = `${PUBLISHER}/${mod.id}/${release.beta ? 'beta' : 'stable'}/${release.version}`;
      return [
        [`${dir}/fabric_${MINECRAFT}.jar`, jarOf(mod, release)],
        [`${dir}/notes.md`, release.notes],
      ];
    }),
  );
}

function modrinthProjects() {
  const WEEK_MS = 7 * 24 * 60 * 60 * 1000;
  return ORDINARY_MODS.filter(({ state }) => state !== 'unpublished').map((mod) => ({
    slug: mod.id,
    title: mod.name,
    releases: mod.releases.map((release, index) => ({
      version: release.version,
      jar: jarOf(mod, release),
      changelog: release.notes,
      type: release.beta && ('beta' as const),
      date: new Date(Date.now() - (mod.releases.length - index) * WEEK_MS).toISOString(),
      gameVersions: [MINECRAFT],
      requires: Object.keys(release.depends ?? {}),
    })),
  }));
}

export async function startSamplePack(): Promise<SamplePack> {
  const root = await fs.mkdtemp(join(tmpdir(), 'loadstone-sample-'));
  const [gameDir, releasesDir] = [join(root, 'Sample pack'), join(root, 'releases')];
  const write = (dir: string, files: Files) =>
    files.map(([path, content]) => writeAtomically(join(dir, path), content));
  await Promise.all([...write(gameDir, gameFiles()), ...write(releasesDir, releaseFiles())]);

  const essential = await serveFolder(releasesDir);
  const modrinth = createModrinthServer(modrinthProjects()).listen(0, '127.0.0.1');
  const close = async () => {
    modrinth.close();
    modrinth.closeAllConnections();
    await essential.close();
    await fs.rm(root, { recursive: true, force: true });
  };
  try {
    await once(modrinth, 'listening');
    const env = {
      ESSENTIAL_DOWNLOAD_URL: essential.url,
      LOADSTONE_MODRINTH_URL: `http://127.0.0.1:${(modrinth.address() as AddressInfo).port}`,
    };
    const game = await openGame({ gameDir, env });
    // The pack has been played once: its container mods are in place, and Loadstone has no history there yet.
    await boot(game, { ask: () => Promise.resolve({}) });
    await fs.rm(join(gameDir, RECORDS_DIR), { recursive: true, force: true });
    return { game, without: listSources().flatMap(({ id, index }) => (index ? id : [])), close };
  } catch (error) {
    await close();
    throw error;
  }
}
