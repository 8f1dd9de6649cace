// The classes with `@Mod` in a jar for Forge from 1.13 or for NeoForge.
import { codeOf } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { ClassFolders } from '../zip/class-folders';
import type { Zip } from '../zip/zip-reader';
import { readAnnotations, type Annotation } from './class-file';
import type { Dialect } from './dialect';
import { textOf } from './fields';
import type { ForgeFacts } from './mod';

/**
 * Unpacking every class of a large pack takes seconds. So in a jar with more than a few, the search ends once every
 * mod has its class, or after some tries where none is needed.
 */
const [FEW_CLASSES, MOST_TRIES] = [8, 3];
/** In characters of a package's name. */
const [TOPMOST, NAME_WORTH] = [3, 12];

/** The annotations on a class; none where it cannot be read. */
export function annotationsOf(bytes: Buffer): Annotation[] {
  try {
    return readAnnotations(bytes);
  } catch (error) {
    if (codeOf(error) === 'bad-class') return [];
    throw error;
  }
}

/** A mod's main class stands near the top of its packages, and is mostly named after the mod or the loader. */
function* likeliestFirst(zip: Zip, classes: ClassFolders, ids: string[]): Generator<string> {
  const endings = [...ids.map((id) => id.replace(/[^a-z\d]/g, '')), 'forge', 'mod', 'main'].map((it) => `${it}.class`);
  const isTelling = (name: string) => endings.some((ending) => name.endsWith(ending));
  const penaltyOf = (name: string) => (name.includes('$') ? 1000 : isTelling(name.toLowerCase()) ? 0 : NAME_WORTH);
  const ranked = (isWanted: (depth: number) => boolean) =>
    [...classes.keys()]
      .filter(({ length }) => isWanted(length))
      .flatMap((folder) => classes.get(folder) ?? [])
      .map((offset) => zip.nameAt(offset))
      .map((name) => ({ name, rank: name.lastIndexOf('/') + penaltyOf(name) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ name }) => name);
  // Nearly every search ends among the topmost, so the rest are ranked only when it gets to them.
  const top = [...classes.keys()].reduce((least, { length }) => Math.min(least, length), Infinity) + TOPMOST;
  yield* ranked((depth) => depth <= top);
  yield* ranked((depth) => depth > top);
}

/** Sets the ids in the metadata against those of the classes. */
export function matchModClasses(
  zip: Zip,
  classes: ClassFolders,
  ids: string[],
  dialect: Dialect,
): Pick<ForgeFacts, 'withoutClass' | 'strayClasses'> {
  const annotation = `Lnet/${dialect === 'forge' ? 'minecraftforge' : 'neoforged'}/fml/common/Mod;`;
  // From 1.20.5 NeoForge starts a mod that has no class.
  const wanted = new Set(dialect === 'neoforge' ? [] : ids);
  const strays = new Set<string>();
  const hasMany = [...classes.values()].reduce((sum, { length }) => sum + length, 0) > FEW_CLASSES;
  let read = 0;
  for (const name of likeliestFirst(zip, classes, ids)) {
    const bytes = zip.read(name, LIMITS.entryBytes);
    const own = bytes?.includes(annotation) && annotationsOf(bytes).find(({ type }) => type === annotation);
    const id = own ? textOf(own.values.get('value')) : undefined;
    if (id !== undefined && !wanted.delete(id) && !ids.includes(id)) strays.add(id.slice(0, 64));
    if (wanted.size === 0 && hasMany && (id !== undefined || ++read >= MOST_TRIES)) break;
  }
  return {
    withoutClass: wanted.size > 0 ? [...wanted] : undefined,
    strayClasses: strays.size > 0 ? [...strays] : undefined,
  };
}
