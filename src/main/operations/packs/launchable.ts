// Where a merge has a choice, it takes the side on which the game still starts.
import type { KeptChange } from '../../../shared/pack';
import type { IncomingJar } from '../../game/folder/component-jars';
import { healthOf, type Folder } from '../../game/folder/read-folder';
import { enabledPath } from '../../game/instances/conventions';
import { compareHealth, isError } from '../../rules/plan/verdict';
import type { MergeRules } from './merge';
import type { MergedMod, PresentJar } from './merge-mods';
import type { RecordedMod } from './pack-record';
import { isGenerated } from './private-files';

export interface JarChanges {
  remove: string[];
  add: IncomingJar[];
}

export function jarChanges(mods: MergedMod[], gone: PresentJar[]): JarChanges {
  const changes: JarChanges = { remove: gone.map(({ jar }) => jar.file), add: [] };
  for (const { placed, copies } of mods.filter(({ keeps }) => !keeps)) {
    const stays = (path: string, sha1?: string) =>
      placed.some((it) => it.path === path && it.sha1 === sha1) &&
      copies.some((it) => it.jar.file === path && it.sha1 === sha1);
    for (const { jar, sha1 } of copies) if (!stays(jar.file, sha1)) changes.remove.push(jar.file);
    for (const { path, jar, sha1 } of placed) if (!stays(path, sha1)) changes.add.push(jar);
  }
  return changes;
}

/** The pack's jar comes after all, where the player's version or removal would keep the game from starting. */
export function overruleWhereNeeded(folder: Folder, merged: MergedMod[], gone: PresentJar[]): MergedMod[] {
  if (!merged.some(({ keeps }) => keeps)) return merged;
  const errorsWith = (mods: MergedMod[]) => healthOf(folder, jarChanges(mods, gone)).problems.filter(isError).length;
  let mods = merged;
  if (errorsWith(mods) === 0) return mods;
  // From the pack as it is, since a library may help only together with the mod that needs it.
  mods = merged.map((mod) => ({ ...mod, keeps: undefined }));
  let errors = errorsWith(mods);
  for (let settled = false; !settled;) {
    settled = true;
    for (const [i, mod] of merged.entries()) {
      if (!mod.keeps || mods[i] === mod) continue;
      const tried = mods.map((it, at) => (at === i ? mod : it));
      const count = errorsWith(tried);
      if (count <= errors) [mods, errors, settled] = [tried, count, false];
    }
  }
  return mods;
}

/** Those of `left` that no other mod needs. */
function unneeded(folder: Folder, mods: MergedMod[], left: PresentJar[]): PresentJar[] {
  if (left.length === 0) return [];
  const withAll = healthOf(folder, jarChanges(mods, []));
  const canGo = (gone: PresentJar[]) =>
    !compareHealth(withAll, healthOf(folder, jarChanges(mods, gone))).added.some(isError);
  if (canGo(left)) return left;
  const dropped: PresentJar[] = [];
  // A library can go only after the dropped mods that need it.
  for (;;) {
    const next = left.find((jar) => !dropped.includes(jar) && canGo([...dropped, jar]));
    if (!next) return dropped;
    dropped.push(next);
  }
}

/** The mods that the pack no longer has. One that stays for another mod's sake stays in the record, to go later. */
export function droppedMods(
  { game, base, others, skipped, reset }: MergeRules,
  folder: Folder,
  mods: MergedMod[],
  { present, prune, unfetched }: { present: PresentJar[]; prune: boolean; unfetched: { project?: string }[] },
): { gone: PresentJar[]; kept: KeptChange[]; recorded: RecordedMod[] } {
  const isListed = (path: string) => skipped.has(enabledPath(game, path));
  const inPack = (key: string) => mods.some((mod) => mod.key === key);
  const rest = present.filter(
    (it) =>
      !inPack(it.key) &&
      !mods.some(({ copies }) => copies.includes(it)) &&
      !isGenerated(it.jar.file) &&
      !isListed(it.jar.file),
  );
  const old = base?.mods.filter(({ key }) => !inPack(key)) ?? [];
  const isOnlyPacks = (key: string) =>
    old.some((it) => it.key === key && !it.own) && !others.some((record) => record.mods.some((it) => it.key === key));
  const left = rest.filter(({ key }) => isOnlyPacks(key));
  const untouched = left.filter(({ sha1 }) => reset || old.some((it) => it.sha1 === sha1));
  // Only its project tells that a jar which could not be fetched is not the next version of a mod.
  const isInDoubt = ({ project }: RecordedMod) =>
    unfetched.some((it) => !it.project || !project || it.project === project);
  const certain = untouched.filter(({ key }) => !old.some((it) => it.key === key && isInDoubt(it)));
  const gone = prune ? rest : unneeded(folder, mods, certain);
  const staying = left.filter((it) => !gone.includes(it));
  return {
    gone,
    kept: staying.map(({ jar }) => ({ path: jar.file, reason: 'dropped' })),
    recorded: old.filter(
      (mod) =>
        isInDoubt(mod) || isListed(mod.path) || staying.some((it) => it.key === mod.key && untouched.includes(it)),
    ),
  };
}
