import { nestedIn } from '../../formats/metadata/jar-contents';
import type { Mod } from '../../formats/metadata/mod';
import type { Copy, PlacedJar } from '../verdict/setup';

const idsOf = (mod: Mod) => [mod.id, ...mod.provides.map(({ id }) => id)];

/** Each is met by any one of its ids. */
function requirementsOf({ relations, language }: Mod): string[][] {
  const needs = relations.filter(({ kind }) => kind === 'needs');
  return [...needs.map(({ id, or = [] }) => [id, ...or.map((it) => it.id)]), ...(language ? [[language.id]] : [])];
}

/** For each of `jars`, the places in `jars` of those that must be on with it. `loaded` is from the folder's verdict. */
export function needsOf(jars: readonly PlacedJar[], loaded: readonly Copy[]): number[][] {
  const places = new Map(jars.map(({ file }, i) => [file, i]));
  const holders = new Map<string, number | undefined>();
  jars.forEach((jar, i) => jar.mods.flatMap(idsOf).forEach((id) => holders.set(id, i)));
  for (const { mod, top } of loaded) for (const id of idsOf(mod)) holders.set(id, places.get(top.file));
  const loadedIds = new Set(loaded.map(({ mod }) => mod.id));
  // Nobody can declare a library that has no id, so it stays on with every mod.
  const isBare = ({ role, mods, isCoreMod }: PlacedJar) => role === 'library' && mods.length === 0 && !isCoreMod;
  const bare = jars.flatMap((jar, i) => (isBare(jar) ? i : []));

  return jars.map((jar, i) => {
    const nested = nestedIn(jar).flatMap(({ mods }) => mods);
    const contained = loaded.filter(({ top }) => top.slug && top.file === jar.file).map(({ mod }) => mod);
    const mods = [...jar.mods, ...nested.filter(({ id }) => loadedIds.has(id)), ...contained];
    const own = new Set([...mods, ...nested].flatMap(idsOf));
    const foreign = mods.flatMap(requirementsOf).filter((ids) => !ids.some((id) => own.has(id)));
    const needed = foreign.flatMap((ids) => ids.flatMap((id) => holders.get(id) ?? []).slice(0, 1));
    return [...new Set([...needed, ...(isBare(jar) ? [] : bare)])].filter((other) => other !== i);
  });
}

/** These with all that they need, and all that those need. */
export function withNeeds(needs: number[][], mods: Iterable<number>): Set<number> {
  const all = new Set(mods);
  for (const mod of all) for (const other of needs[mod] ?? []) all.add(other);
  return all;
}

/** The mods that cannot do without this one. */
export const dependantsOf = (needs: number[][], mod: number): number[] =>
  needs.flatMap((_, other) => (other !== mod && withNeeds(needs, [other]).has(mod) ? other : []));
