// The classes with `@Mod` in a jar for Forge from 1.13 or for NeoForge.
import { codeOf } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { Zip } from '../zip/zip-reader';
import { readAnnotations, type Annotation } from './class-file';
import type { Dialect } from './dialect';
import { textOf } from './fields';
import type { ForgeFacts } from './mod';

/** Unpacking every class of a large pack takes seconds, so past these the search goes on only for a class that must be there. */
const ALWAYS_READ = 4;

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
function* likeliestFirst(zip: Zip, ids: string[]): Generator<string> {
  const telling = new RegExp(
    `(?:${ids.map((id) => id.replace(/[^a-z\d]/g, '')).join('|')}|forge|mod|main)\\.class$`,
    'i',
  );
  const ranks: string[][] = [];
  zip.names().forEach((name) => {
    if (!name.endsWith('.class')) return;
    let rank = name.includes('$') ? 40 : telling.test(name) ? 0 : 2;
    for (let at = name.indexOf('/'); at >= 0 && rank < 60; at = name.indexOf('/', at + 1)) rank++;
    (ranks[rank] ??= []).push(name);
  });
  yield* ranks.flat();
}

/** Sets the ids in the metadata against those of the classes. */
export function matchModClasses(
  zip: Zip,
  ids: string[],
  dialect: Dialect,
): Pick<ForgeFacts, 'withoutClass' | 'strayClasses'> {
  const annotation = `Lnet/${dialect === 'forge' ? 'minecraftforge' : 'neoforged'}/fml/common/Mod;`;
  // From 1.20.5 NeoForge starts a mod that has no class.
  const wanted = new Set(dialect === 'neoforge' ? [] : ids);
  const strays = new Set<string>();
  let read = 0;
  for (const name of likeliestFirst(zip, ids)) {
    if (read++ >= ALWAYS_READ && wanted.size === 0) break;
    const bytes = zip.read(name, LIMITS.entryBytes);
    if (!bytes?.includes(annotation)) continue;
    const id = textOf(
      annotationsOf(bytes)
        .find(({ type }) => type === annotation)
        ?.values.get('value'),
    );
    if (id === undefined) continue;
    wanted.delete(id);
    if (!ids.includes(id)) strays.add(id.slice(0, 64));
  }
  return {
    withoutClass: wanted.size > 0 ? [...wanted] : undefined,
    strayClasses: strays.size > 0 ? [...strays] : undefined,
  };
}
