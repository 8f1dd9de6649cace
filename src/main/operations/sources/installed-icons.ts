import { join } from 'node:path';
import type { Task } from '../../../shared/progress';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { CurseForgeApi } from '../../sources/curseforge/api';
import { iconOf } from '../../sources/curseforge/files';
import { identify as identifyOnCurseForge, type LocalFile } from '../../sources/curseforge/identify';
import { identify as identifyOnModrinth } from '../../sources/modrinth/identify';
import { listSources } from '../../sources/preferences';
import type { Environment } from '../../system/environment';
import { cachedHashes } from '../../system/files/hash';

type IconFinder = (env: Environment, files: LocalFile[], task: Task) => Promise<[sha1: string, url?: string][]>;

const FINDERS: Record<string, IconFinder> = {
  async modrinth(env, files, task) {
    const found = await identifyOnModrinth(
      env,
      files.map(({ sha1 }) => sha1),
      task,
    );
    return [...found].map(([sha1, { iconUrl }]) => [sha1, iconUrl]);
  },
  async curseforge(env, files, task) {
    const api = new CurseForgeApi(env);
    const found = [...(await identifyOnCurseForge(api, files, task))];
    const projects = await api.projects(
      found.map(([, { modId }]) => modId),
      task,
    );
    return found.map(([sha1, { modId }]) => [sha1, iconOf(projects.get(modId))]);
  },
};

/** Where the sources keep the icons of the mods whose jars have none. The update check reports a source that fails. */
export async function installedIcons(
  game: Game,
  without: string[],
  task: Task,
): Promise<{ id: string; url: string }[]> {
  const finders = listSources(game.env).flatMap(
    ({ id, enabled, index }) => (enabled && !index && !without.includes(id) && FINDERS[id]) || [],
  );
  if (finders.length === 0) return [];
  const bare = (await scanMods(game, task)).flatMap(({ file, mods: [mod] }) =>
    mod && mod.icon === undefined ? { id: mod.id, path: join(game.dir, file) } : [],
  );
  const hashes = await cachedHashes(
    bare.map(({ path }) => path),
    'sha1',
    task,
  );
  const files = bare.map((mod) => ({ ...mod, sha1: hashes.get(mod.path) ?? '' }));
  const urls = new Map<string, string>();
  for (const find of finders) {
    const left = files.filter(({ sha1 }) => !urls.has(sha1));
    for (const [sha1, url] of await find(game.env, left, task).catch(() => [])) if (url) urls.set(sha1, url);
  }
  return files.flatMap(({ id, sha1 }) => {
    const url = urls.get(sha1);
    return url ? { id, url } : [];
  });
}
