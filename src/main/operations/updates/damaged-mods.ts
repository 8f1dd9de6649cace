// A damaged jar has a hash that no source knows, and no id. Prism's index still says where it came from.
import { posix } from 'node:path';
import type { Task } from '../../../shared/progress';
import type { ReviewScope } from '../../../shared/updates';
import type { Folder } from '../../game/folder/read-folder';
import { enabledPath } from '../../game/instances/conventions';
import { textAt } from '../../game/instances/launcher-file';
import { readIndex } from '../../game/instances/prism-index';
import { download } from '../../system/net/download';
import { Http } from '../../system/net/http';
import { isSourceEnabled } from '../../sources/preferences';
import type { Candidates } from './candidates';
import type { PlanMod } from './plan-mod';
import { singleRelease } from './single-release';

/** A fresh copy of each damaged jar whose address and hash the launcher has recorded. */
export async function surveyDamaged(
  { game, jars }: Folder,
  { only, without }: ReviewScope,
  candidates: Candidates,
  task: Task,
): Promise<PlanMod[]> {
  const damaged = jars.filter(({ fault, file }) => fault?.code === 'damaged-jar' && (only?.includes(file) ?? true));
  // The addresses in the index are Modrinth's.
  if (damaged.length === 0 || without?.includes('modrinth') || !isSourceEnabled('modrinth')) return [];
  const index = readIndex(game.dir);
  return (await candidates.withHashes(damaged, task)).flatMap((replaces) => {
    const { file } = replaces.jar;
    const { fields } = index.find(({ jar }) => jar === enabledPath(game, file)) ?? {};
    const [url, hash, algorithm] = ['url', 'hash', 'hash-format'].map((name) => textAt(fields, 'download', name));
    if (!url || !hash || !algorithm) return [];

    const key = file;
    const name = textAt(fields, 'name') ?? posix.basename(file);
    const version = 'a fresh copy';
    const notes = [{ version, text: 'The file is damaged. This is the one that your launcher had installed.' }];
    const releases = singleRelease({ version, notes }, async (later) => {
      const wanted = { urls: [url], hashes: { [algorithm]: hash }, subject: key, name };
      const path = await candidates.limit(() => download(new Http(game.env, later), wanted));
      return { ...(await candidates.read(path, file, replaces)), version, isRepair: true };
    });
    return { about: { key, id: key, name, source: "The launcher's records", branch: 'stable' }, releases };
  });
}
