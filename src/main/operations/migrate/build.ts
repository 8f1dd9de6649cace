import { dirname, basename, join, resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { ChangeItem } from '../../../shared/history';
import type { Migration } from '../../../shared/migration';
import { describePlatform, formatPlatform, type Platform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { choosePlatform } from '../../game/instances/chosen-platform';
import type { Game } from '../../game/instances/game';
import { canonical } from '../../game/launchers/reader';
import { commit } from '../../game/transaction/transaction';
import type { Edit } from '../../system/files/edit';
import { filesUnder, isInside } from '../../system/files/paths';
import { isFile, isFolder } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import { planMigration } from './plan';

/** Worlds are not among them: a newer game converts a world for good, so that is for the player to decide. */
// prettier-ignore
const SETTINGS = [
  'config', 'defaultconfigs', 'kubejs', 'scripts', 'resourcepacks', 'shaderpacks', 'loadstone.json', 'options.txt',
  'optionsof.txt', 'optionsshaders.txt', 'servers.dat', 'server.properties', 'ops.json', 'whitelist.json',
];

function settingsOf({ dir }: Game): Edit[] {
  const paths = SETTINGS.flatMap((name) => {
    if (isFolder(join(dir, name))) return filesUnder(join(dir, name)).map((inner) => `${name}/${inner}`);
    return isFile(join(dir, name)) ? [name] : [];
  });
  return paths.map((path) => ({ action: 'write', path, content: { file: join(dir, path) }, expect: null }));
}

/** With links resolved, as far as the path exists. */
const placeOf = (path: string): string =>
  isFolder(path) || dirname(path) === path ? canonical(path) : join(placeOf(dirname(path)), basename(path));

function checkFree(out: string, old: Game): void {
  const remedy = 'Name a new or empty folder beside it.';
  if (isInside(placeOf(old.dir), placeOf(out))) {
    throw new LoadstoneError('usage', `${out} is inside ${old.name}, which a move never touches.`, { remedy });
  }
  // An attempt that failed leaves only our own records.
  if (isFile(out) || namesIn(out).some((name) => name !== '.loadstone')) {
    throw new LoadstoneError('file-exists', `${out} is not empty.`, { remedy: `Nothing was written. ${remedy}` });
  }
}

/** Makes a new game folder with the mods that move and the old folder's settings, which it only reads. */
export async function buildMigration(
  old: Game,
  to: Platform,
  given: string,
  without: string[],
  task: Task,
): Promise<Migration> {
  const out = resolve(given);
  checkFree(out, old);
  const { migration, candidates } = await planMigration(old, to, without, task);
  const [failed] = migration.failures;
  if (failed) {
    throw new LoadstoneError(failed.failure.code, `${failed.source}: ${failed.failure.message}`, {
      remedy: 'Nothing was built, since mods would be missing that may well be ready. Try again.',
    });
  }
  const jars = candidates.map(({ jar, path, sha1 }): Edit => ({
    action: 'write',
    path: jar.file,
    content: { file: path, sha1 },
    expect: null,
  }));
  const items = [...migration.ready, ...migration.beta, ...migration.added].map(
    ({ id: key, name, to: version }): ChangeItem => ({ key, name, action: 'add', to: version }),
  );
  const title = `Moved ${old.name} to ${describePlatform(to)}`;
  const entry = await commit({ dir: out }, { kind: 'pack', title, items, edits: [...jars, ...settingsOf(old)] }, task);
  if (!entry)
    throw new LoadstoneError('nothing-ready', `Nothing of ${old.name} can move to ${describePlatform(to)} yet.`);
  await choosePlatform(out, formatPlatform(to));
  return { ...migration, out };
}
