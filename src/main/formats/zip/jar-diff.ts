// The Essential API's diffs: a zip whose `-/` entries are removed from a jar, and whose `~/` and `+/` are written.
import { deflateRaw } from 'pako';
import { LIMITS } from '../../../shared/limits';
import type { Zip } from './zip-reader';
import { writeZip, type ZipEntries } from './zip-writer';

// Node's zlib hashes differently from the one in the JDK, and so finds other matches and writes other bytes.
const deflateLikeJava = (content: Uint8Array) => deflateRaw(content, { legacyHash: true });

const contentOf = (zip: Zip, name: string) => zip.read(name, LIMITS.entryBytes) ?? Buffer.alloc(0);
const filesOf = (zip: Zip) => zip.names().filter((name) => !name.endsWith('/'));

function parentsOf(name: string): string[] {
  return [...name.slice(0, -1).matchAll(/\//g)].map((slash) => name.slice(0, slash.index + 1));
}

/** Reads each entry only when the writer gets to it. */
function* lazily(contents: Map<string, () => Uint8Array>): ZipEntries {
  for (const name of [...contents.keys()].sort()) yield [name, contents.get(name)?.() ?? ''];
}

const nothing = () => new Uint8Array();

/** The jar that the Java loader gets from applying `diff` to `old`, byte for byte. */
export function applyDiff(old: Zip, diff: Zip): Buffer {
  const contents = new Map<string, () => Uint8Array>(old.names().map((name) => [name, () => contentOf(old, name)]));
  const changes = filesOf(diff);

  const touchedFolders = new Set<string>();
  for (const name of changes.filter((it) => it.startsWith('-/')).map((it) => it.slice(2))) {
    contents.delete(name);
    for (const parent of parentsOf(name)) touchedFolders.add(parent);
  }
  const occupied = new Set([...contents.keys()].filter((name) => !touchedFolders.has(name)).flatMap(parentsOf));
  for (const folder of touchedFolders) if (!occupied.has(folder)) contents.delete(folder);

  for (const entry of changes.filter((it) => /^[~+]\//.test(it))) {
    const name = entry.slice(2);
    contents.set(name, () => contentOf(diff, entry));
    for (const parent of parentsOf(name)) contents.set(parent, nothing);
  }
  return writeZip(lazily(contents), deflateLikeJava);
}

/** Rewrites a jar into the one form that a diff can reproduce: sorted, with every folder that holds a file. */
export function normaliseJar(jar: Zip): Buffer {
  const contents = new Map<string, () => Uint8Array>();
  for (const name of filesOf(jar)) {
    contents.set(name, () => contentOf(jar, name));
    for (const parent of parentsOf(name)) contents.set(parent, nothing);
  }
  return writeZip(lazily(contents), deflateLikeJava);
}

/** The diff from `old` to `next`. Applying it gives `next` exactly only where `next` is normalised. */
export function createDiff(old: Zip, next: Zip): Buffer {
  const changes = new Map<string, () => Uint8Array>();
  for (const name of filesOf(old)) if (!next.has(name)) changes.set(`-/${name}`, nothing);
  for (const name of filesOf(next)) {
    const content = contentOf(next, name);
    if (!old.has(name)) changes.set(`+/${name}`, () => content);
    else if (!content.equals(contentOf(old, name))) changes.set(`~/${name}`, () => content);
  }
  return writeZip(lazily(changes));
}

/**
 * Whether the Java loader's patching of a jar, or into it, goes as `applyDiff` does. It works through Java's zip file
 * system, which respells or refuses odd names, and adds no entry for a folder that a file implies already.
 */
export function isPatchable(jar: Zip): boolean {
  const names = jar.names();
  const known = new Set(names);
  const isOdd = (name: string) => /[\\\0]|^\/|\/\/|(^|\/)\.\.?(\/|$)/.test(name) || known.has(`${name}/`);
  const hasFolders = (name: string) => parentsOf(name).every((parent) => known.has(parent));
  return known.size === names.length && names.every((name) => !isOdd(name) && hasFolders(name));
}
