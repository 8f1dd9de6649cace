import { join } from 'node:path';
import type { ChangeItem } from '../../../shared/history';
import type { UpdatePlan } from '../../../shared/updates';
import { countOf, listOf } from '../../../shared/wording';
import type { Edit } from '../../system/files/edit';
import { essentialDependenciesEdit } from '../../game/folder/essential-dependencies';
import type { Folder } from '../../game/folder/read-folder';
import { launcherEdits } from '../../game/instances/conventions';
import { looseKey } from '../../game/settings/mod-settings';
import { modSettingsEdit, skipEdit, type Assignment } from '../../game/settings/mod-settings-edit';
import { identityIn, type Candidate } from './plan-mod';

const OLDER = 'an older version';

export const itemsOf = ({ updates }: UpdatePlan): ChangeItem[] =>
  updates.map(({ key, name, from, to, isOlder }) => ({
    key,
    name,
    action: from === undefined ? 'add' : 'update',
    from,
    to,
    ...(isOlder && { detail: OLDER }),
  }));

/** "Updated Iris and Sodium, added Cloth Config". */
export function titleOf(items: ChangeItem[], noun = 'mod'): string {
  const clause = (verb: string, action: ChangeItem['action'], detail?: string) => {
    const names = items.flatMap((item) => (item.action === action && item.detail === detail ? item.name : []));
    return names.length === 0 ? [] : `${verb} ${names.length > 3 ? countOf(names.length, noun) : listOf(names)}`;
  };
  const title = [clause('updated', 'update'), clause('downgraded', 'update', OLDER), clause('added', 'add')]
    .flat()
    .join(', ');
  return title.charAt(0).toUpperCase() + title.slice(1);
}

function jarEdits({ jar, path, sha1, replaces }: Candidate): Edit[] {
  const write = { action: 'write', path: jar.file, content: { file: path, sha1 } } as const;
  if (replaces?.jar.file === jar.file) return [{ ...write, expect: replaces.sha1 }];
  const removal: Edit[] = replaces ? [{ action: 'remove', path: replaces.jar.file, expect: replaces.sha1 }] : [];
  return [...removal, { ...write, expect: null }];
}

/** A version that was left for an older one is skipped, and a mod keeps its settings under a new id. */
function settingsEdits(candidates: Candidate[]): Edit[] {
  const skips = candidates.flatMap(({ isOlder, replaces }) => {
    const left = replaces?.jar.mods[0];
    return isOlder && left ? { key: left.id, version: left.version } : [];
  });
  const renames = candidates.flatMap(({ formerId, jar }) => {
    const id = identityIn(jar)?.id;
    return formerId && id ? { formerId, id } : [];
  });
  return [...(skips.length > 0 ? [skipEdit(skips)] : []), ...(renames.length > 0 ? [inheritEdit(renames)] : [])];
}

const inheritEdit = (renames: { formerId: string; id: string }[]): Edit =>
  modSettingsEdit(({ mods }) =>
    renames.flatMap(({ formerId, id }) => {
      const { mode, branch } = (!mods.has(looseKey(id)) && mods.get(looseKey(formerId))) || {};
      const kept = Object.entries({ autoUpdate: mode, branch }).filter(([, value]) => value !== undefined);
      return kept.map(([field, value]): Assignment => [['mods', id, field], value]);
    }),
  );

/** Everything that installing these changes in the game folder, the launcher's records included. */
export async function editsFor({ game, jars, components, settings }: Folder, candidates: Candidate[]): Promise<Edit[]> {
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
      release,
      url: release?.url,
      modrinth: release?.modrinth,
    }));
  edits.push(...(await launcherEdits(game, swaps)));
  if (!settings.failure) edits.push(...settingsEdits(ordinary));

  // What a container mod needs ahead of the game depends on its own jar, and on the libraries in all the others.
  const kept = jars.filter((jar) => !ordinary.some(({ replaces }) => replaces?.jar === jar));
  const componentPaths = components.flatMap(({ slug, jarFile, info }) => {
    const fresh = candidates.find(({ component }) => component?.slug === slug);
    return info.isLoader ? [] : (fresh?.path ?? (jarFile ? join(game.dir, jarFile) : []));
  });
  const libraries = essentialDependenciesEdit(game, [...kept, ...ordinary.map(({ jar }) => jar)], componentPaths);
  return libraries ? [...edits, libraries] : edits;
}
