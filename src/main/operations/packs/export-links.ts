// Which of a folder's jars a pack can link to, in place of holding them.
import { join, posix } from 'node:path';
import { LoadstoneError, explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { CurseForgeIds, LinkedJar, Shipment } from '../../formats/packs/pack';
import type { ScannedJar } from '../../game/folder/scan';
import { enabledPath } from '../../game/instances/conventions';
import { curseforgeRecords } from '../../game/instances/curseforge-records';
import type { Game } from '../../game/instances/game';
import { hasCurseForgeKey, identifyFiles } from '../../sources/curseforge/files';
import { identify } from '../../sources/modrinth/identify';
import { cachedHashes } from '../../system/files/hash';
import { matches } from './install-files';

/** A disabled jar travels under the name that most launchers give it. */
export const shippedPath = (game: Game, { file, enabled }: ScannedJar): string =>
  enabled ? file : `${enabledPath(game, file)}.disabled`;

export const isClientOnly = ({ mods }: ScannedJar): boolean =>
  mods.length > 0 && mods.every(({ side }) => side === 'client');

const orEmbed = (site: string) => (error: unknown) => {
  const { code, message, remedy } = explain(error);
  if (code === 'cancelled') throw error;
  const instead = `To export without ${site}, put every jar into the pack (--embed).`;
  throw new LoadstoneError(code, message, { remedy: `${remedy ?? ''} ${instead}`.trim(), cause: error });
};

export async function linkToModrinth(game: Game, jars: ScannedJar[], task: Task): Promise<LinkedJar[]> {
  const fileOf = (jar: ScannedJar) => join(game.dir, jar.file);
  const hashes = await cachedHashes(jars.map(fileOf), 'sha1', task);
  const known = await identify(game.env, [...hashes.values()], task).catch(orEmbed('Modrinth'));
  return jars.flatMap((jar) => {
    const found = known.get(hashes.get(fileOf(jar)) ?? '');
    if (!found) return [];
    const stem = posix.basename(jar.file).replace(/\.jar.*$/, '');
    const { id = stem, name = stem, version = '' } = jar.mods[0] ?? {};
    const modrinth = { projectId: found.projectId, versionId: found.versionId };
    const about = { id, name, version, clientOnly: isClientOnly(jar) || found.clientOnly };
    return [{ path: shippedPath(game, jar), file: fileOf(jar), ...about, url: found.url, modrinth }];
  });
}

/** By absolute path. With a key CurseForge says; without one, the launcher's notes do, where their hash still holds. */
async function curseforgeIdsOf(game: Game, jars: ScannedJar[], task: Task): Promise<Map<string, CurseForgeIds>> {
  if (hasCurseForgeKey(game.env)) {
    const paths = jars.map(({ file }) => join(game.dir, file));
    const known = await identifyFiles(game.env, paths, task).catch(orEmbed('CurseForge'));
    // CurseForge refuses a pack that names a file which was withdrawn.
    return new Map([...known].filter(([, { file }]) => file.isAvailable));
  }
  const [records, ids] = [curseforgeRecords(game), new Map<string, CurseForgeIds>()];
  for (const { file } of jars) {
    const [record, path] = [records.get(enabledPath(game, file)), join(game.dir, file)];
    const hashes = record?.sha1
      ? { sha1: record.sha1 }
      : record?.fingerprint && { murmur2: String(record.fingerprint) };
    if (record && hashes && (await matches(path, hashes))) ids.set(path, record);
  }
  return ids;
}

/** A manifest names a project once, so a second jar of one is left to be held. */
export async function linkToCurseForge(game: Game, jars: ScannedJar[], task: Task): Promise<Shipment['onCurseForge']> {
  const ids = await curseforgeIdsOf(game, jars, task);
  const byProject = new Map<number, Shipment['onCurseForge'][number]>();
  for (const jar of jars) {
    const found = ids.get(join(game.dir, jar.file));
    if (!found || byProject.get(found.projectId)?.enabled) continue;
    const { projectId, fileId } = found;
    byProject.set(projectId, { projectId, fileId, path: shippedPath(game, jar), enabled: jar.enabled });
  }
  return [...byProject.values()];
}
