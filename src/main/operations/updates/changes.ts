import { join } from 'node:path';
import type { ChangeItem } from '../../../shared/history';
import type { UpdatePlan } from '../../../shared/updates';
import { countOf, listOf } from '../../../shared/wording';
import type { Edit } from '../../system/files/edit';
import { essentialDependenciesEdit } from '../../game/folder/essential-dependencies';
import type { Folder } from '../../game/folder/read-folder';
import { launcherEdits } from '../../game/instances/conventions';
import type { Candidate } from './plan-mod';

export const itemsOf = ({ updates }: UpdatePlan): ChangeItem[] =>
  updates.map(({ key, name, from, to }) => ({ key, name, action: from === undefined ? 'add' : 'update', from, to }));

/** "Updated Iris and Sodium, added Cloth Config". */
export function titleOf(items: ChangeItem[]): string {
  const clause = (verb: string, action: ChangeItem['action']) => {
    const names = items.flatMap((item) => (item.action === action ? item.name : []));
    return names.length === 0 ? [] : `${verb} ${names.length > 3 ? countOf(names.length, 'mod') : listOf(names)}`;
  };
  const title = [clause('updated', 'update'), clause('added', 'add')].flat().join(', ');
  return title.charAt(0).toUpperCase() + title.slice(1);
}

function jarEdits({ jar, path, sha1, replaces }: Candidate): Edit[] {
  const write = { action: 'write', path: jar.file, content: { file: path, sha1 } } as const;
  if (replaces?.jar.file === jar.file) return [{ ...write, expect: replaces.sha1 }];
  const removal: Edit[] = replaces ? [{ action: 'remove', path: replaces.jar.file, expect: replaces.sha1 }] : [];
  return [...removal, { ...write, expect: null }];
}

/** Everything that installing these changes in the game folder, the launcher's records included. */
export async function editsFor({ game, jars, components }: Folder, candidates: Candidate[]): Promise<Edit[]> {
  if (candidates.length === 0) return [];
  const ordinary = candidates.filter(({ component }) => !component);
  const edits = ordinary.flatMap(jarEdits);
  for (const edit of candidates.flatMap(({ component }) => component?.edits ?? [])) {
    // Several mods may each demand the newer loader.
    const isRepeat =
      edit.action !== 'rewrite' && edits.some(({ action, path }) => action === edit.action && path === edit.path);
    if (!isRepeat) edits.push(edit);
  }

  const swaps = ordinary
    .filter(({ isRepair }) => !isRepair)
    .map(({ jar, path, replaces, release }) => ({
      from: replaces?.jar.file,
      to: jar.file,
      source: path,
      url: release?.url,
      modrinth: release?.modrinth,
    }));
  edits.push(...(await launcherEdits(game, swaps)));

  // What a container mod needs ahead of the game depends on its own jar, and on the libraries in all the others.
  const kept = jars.filter((jar) => !ordinary.some(({ replaces }) => replaces?.jar === jar));
  const componentPaths = components.flatMap(({ slug, jarFile, info }) => {
    const fresh = candidates.find(({ component }) => component?.slug === slug);
    return info.isLoader ? [] : (fresh?.path ?? (jarFile ? join(game.dir, jarFile) : []));
  });
  const libraries = essentialDependenciesEdit(game, [...kept, ...ordinary.map(({ jar }) => jar)], componentPaths);
  return libraries ? [...edits, libraries] : edits;
}
