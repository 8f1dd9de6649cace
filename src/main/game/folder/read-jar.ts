import { posix } from 'node:path';
import { codeOf, explain, toFailure } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';
import { damaged, tooLarge } from '../../formats/zip/zip-directory';
import { naming, withZip, type Zip } from '../../formats/zip/zip-reader';
import { readLoaderMarks, type LoaderMarks } from '../../formats/essential/marks';
import type { Dialect } from '../../formats/metadata/dialect';
import { identifyJar } from '../../formats/metadata/identify-jar';
import type { JarContents, NestedJar } from '../../formats/metadata/jar-contents';
import type { Mod, NestedEntry } from '../../formats/metadata/mod';

const LIBRARIES = 'META-INF/jars/';

export interface FoundMarks {
  /** The way down to a nested jar; empty for the jar itself. */
  entries: string[];
  modId?: string;
  marks: LoaderMarks;
}

export interface ReadJar extends JarContents {
  marks: FoundMarks[];
}

/** Sound libraries as JSON, by their stamp. Many mods nest the same ones, and Fabric too reads each only once. */
export type KnownLibraries = Map<string, string>;

interface Walk {
  libraries?: KnownLibraries;
  dialect: Dialect | undefined;
  marks: FoundMarks[];
  nestedCount: number;
  nestedMetadata: number;
  /** The Essential Loader takes every library of a container mod, whether its metadata lists it or not. */
  takesLibraries: boolean;
}

function withLibraries(zip: Zip, listed: NestedEntry[]): NestedEntry[] {
  const found = zip.namesContaining(LIBRARIES).filter((name) => name.startsWith(LIBRARIES) && name.endsWith('.jar'));
  return [...found.map((entry) => ({ entry })), ...listed];
}

function counted(json: string, walk: Walk): string {
  if ((walk.nestedMetadata += json.length) <= LIMITS.nestedMetadataBytes) return json;
  throw tooLarge(`holds jars with over ${formatBytes(LIMITS.nestedMetadataBytes)} of metadata`);
}

function readNested(zip: Zip, item: NestedEntry, parentName: string, entries: string[], walk: Walk): NestedJar[] {
  if (++walk.nestedCount > LIMITS.nestedJars) throw tooLarge(`holds over ${LIMITS.nestedJars} other jars`);
  const name = `${posix.basename(item.entry)} (inside ${parentName})`;
  const stamp = walk.libraries && entries.length === 0 && `${zip.stampOf(item.entry)}`;
  const known = stamp && walk.libraries?.get(stamp);
  if (known) return [{ ...(JSON.parse(counted(known, walk)) as JarContents), ...item }];
  try {
    const inner = zip.nested(item.entry);
    if (!inner) return [];
    const marksBefore = walk.marks.length;
    const contents = readZip(inner, name, [...entries, item.entry], walk);
    const json = counted(JSON.stringify({ ...contents, nested: [] }), walk);
    // Anything else says where the jar stands, and so is not the same for another copy.
    const isPlain =
      !contents.fault && !contents.blemish && contents.nested.length === 0 && walk.marks.length === marksBefore;
    if (stamp && isPlain) walk.libraries?.set(stamp, json);
    return [{ ...contents, ...item }];
  } catch (error) {
    if (codeOf(error) !== 'damaged-jar') throw error;
    const fault = { code: 'damaged-jar', message: `${name} is damaged.`, remedy: 'Download the mod again.' };
    return [{ role: 'ignored', mods: [], nested: [], fault, ...item }];
  }
}

/** Kotlin for Forge and Sinytra Connector are libraries around one mod, and players know the jar as that mod. */
function wrappedMod(nested: NestedJar[]): Mod[] {
  const [mod, other] = nested.flatMap(({ mods }) => mods[0] ?? []).filter(({ id }) => id !== 'mixinextras');
  // Its icon is not an entry of the outer jar.
  return mod && !other ? [{ ...mod, icon: undefined }] : [];
}

function readZip(zip: Zip, name: string, entries: string[], walk: Walk): JarContents {
  const identity = identifyJar(zip, walk.dialect, name, entries.length > 0);
  const marks = readLoaderMarks(zip);
  if (marks && entries.length > 0) counted(JSON.stringify(marks), walk);
  if (marks) walk.marks.push({ entries, modId: identity.mods[0]?.id, marks });
  const listed = walk.takesLibraries && entries.length === 0 ? withLibraries(zip, identity.nested) : identity.nested;
  const unique = listed.length > 1 ? [...new Map(listed.map((item) => [item.entry, item])).values()] : listed;
  const nested = unique.flatMap((item) => readNested(zip, item, name, entries, walk));
  // A container needs no metadata of its own, and neither does the jar that it loads.
  const isLoaded = (marks?.container ?? marks?.carriesLoader) || (walk.takesLibraries && entries.length === 0);
  if (isLoaded && identity.fault?.code === 'not-a-mod')
    return { ...identity, nested, role: 'library', fault: undefined };
  const isWrapper =
    entries.length === 0 && identity.module && identity.role === 'library' && identity.mods.length === 0 && !isLoaded;
  return { ...identity, nested, mods: isWrapper ? wrappedMod(nested) : identity.mods };
}

function descend(outer: Zip, entries: string[]): Zip {
  return entries.reduce((zip, entry) => {
    const inner = zip.nested(entry);
    if (!inner) throw damaged(`${entry} is not in it`);
    return inner;
  }, outer);
}

/**
 * Reads the jar at `path`, or the one that `entries` lead to inside it, as if it stood at `file`.
 * What goes wrong becomes its `fault`.
 */
export function readJar(
  path: string,
  file: string,
  dialect: Dialect | undefined,
  { entries = [], libraries }: { entries?: string[]; libraries?: KnownLibraries } = {},
): ReadJar {
  const name = posix.basename(file);
  const takesLibraries = file.startsWith('essential/') && dialect !== 'legacy-forge';
  const walk: Walk = { dialect, libraries, marks: [], nestedCount: 0, nestedMetadata: 0, takesLibraries };
  try {
    return {
      ...naming(name, () => withZip(path, (zip) => readZip(descend(zip, entries), name, [], walk))),
      marks: walk.marks,
    };
  } catch (error) {
    const fault = toFailure(explain(error, name));
    return { role: 'mod', mods: [], nested: [], marks: [], fault };
  }
}
