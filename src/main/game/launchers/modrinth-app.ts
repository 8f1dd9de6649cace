import { basename, dirname, join, resolve } from 'node:path';
import type { Instance } from '../../../shared/instance';
import { flatpak, type Computer } from '../instances/computer';
import { systemProperties } from '../instances/jvm';
import { at, listAt, readJson, textAt } from '../instances/launcher-file';
import { isFile } from '../../system/files/probe';
import { runtimeOf } from '../instances/runtime';
import { canonical, eachFolder, type LauncherReader } from './reader';

// The database also holds the player's tokens. These are the only columns that are ever selected.
const QUERIES = {
  instances: `SELECT i.path, i.name, s.game_version, s.loader, s.loader_version FROM instances i
    LEFT JOIN instance_content_sets s ON s.id = i.applied_content_set_id`,
  profiles: 'SELECT path, name, game_version, mod_loader, mod_loader_version FROM profiles',
  customDir: 'SELECT custom_dir FROM settings',
  // A pack that was imported from a file has no next version for the app to install.
  linked: `SELECT i.path FROM instances i JOIN instance_links l ON l.instance_id = i.id
    WHERE l.link_kind NOT IN ('unmanaged', 'imported_modpack')`,
  linkedProfiles: 'SELECT path FROM profiles WHERE linked_project_id IS NOT NULL',
  locks: `SELECT i.path, f.relative_path FROM instance_content_locks l
    JOIN instance_files f ON f.id = l.file_id JOIN instances i ON i.id = f.instance_id WHERE NOT f.missing`,
  /** For a database from before the tables above. */
  nothing: 'SELECT 1 WHERE 0',
};

function roots(computer: Computer): string[] {
  const { env, data } = computer;
  return [
    ...(env.THESEUS_CONFIG_DIR ? [env.THESEUS_CONFIG_DIR] : []),
    join(data, 'ModrinthApp'),
    ...flatpak(computer, 'com.modrinth.ModrinthApp', 'data', 'ModrinthApp'),
    join(data, 'com.modrinth.theseus'),
  ];
}

async function readDatabase(root: string): Promise<Instance[]> {
  const { withDatabase } = await import('./sqlite');
  return withDatabase(join(root, 'app.db'), (select) => {
    const rows = select(QUERIES.instances, QUERIES.profiles);
    const profiles = join(select(QUERIES.customDir)[0]?.[0] ?? root, 'profiles');
    const linked = select(QUERIES.linked, QUERIES.linkedProfiles, QUERIES.nothing).flat();
    const locks = select(QUERIES.locks, QUERIES.nothing);
    return rows.flatMap(([path, name = path, minecraft, loader, version]): Instance | [] => {
      if (!path || !name) return [];
      const lockedFiles = locks.flatMap(([owner, file]) => (owner === path && file ? file.replaceAll('\\', '/') : []));
      return {
        name,
        launcher: 'modrinth',
        gameDir: resolve(profiles, path),
        ...runtimeOf(loader, minecraft, version),
        properties: {},
        ...(linked.includes(path) && { managedPack: name }),
        ...(lockedFiles.length > 0 && { lockedFiles }),
      };
    });
  });
}

/** Before the database, each game folder described itself. */
function readProfile(dir: string): Instance | undefined {
  const file = readJson(join(dir, 'profile.json'));
  const metadata = at(file, 'metadata');
  const minecraft = textAt(metadata, 'game_version');
  if (!minecraft) return undefined;
  const name = textAt(metadata, 'name') ?? basename(dir);
  return {
    name,
    launcher: 'modrinth',
    gameDir: dir,
    ...runtimeOf(textAt(metadata, 'loader'), minecraft, textAt(metadata, 'loader_version', 'id')),
    properties: systemProperties(listAt(file, 'java', 'extra_arguments').join(' ')),
    managedPack: at(metadata, 'linked_data') ? name : undefined,
  };
}

const hasDatabase = (root: string) => isFile(join(root, 'app.db'));

export const modrinthApp: LauncherReader = {
  roots,
  instancesIn: (root) => (hasDatabase(root) ? readDatabase(root) : eachFolder(join(root, 'profiles'), readProfile)),
  async instanceAt(dir, computer) {
    if (basename(dirname(dir)) !== 'profiles') return undefined;
    for (const root of [...new Set([dirname(dirname(dir)), ...roots(computer)])].filter(hasDatabase)) {
      const found = (await readDatabase(root)).find(({ gameDir }) => canonical(gameDir) === canonical(dir));
      if (found) return { ...found, gameDir: dir };
    }
    return readProfile(dir);
  },
};
