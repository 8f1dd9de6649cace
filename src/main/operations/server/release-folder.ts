// The folder that `serve` serves: <publisher>/<mod>/<branch>/<version>/, holding a jar for each platform and notes.
// There is no index, so a person can arrange it in a file manager.
import fs from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { LoadstoneError, codeOf } from '../../../shared/errors';
import type { PublishedRelease } from '../../../shared/pack';
import { CONTAINER_BRANCHES } from '../../../shared/settings';
import { compareEssential } from '../../../shared/versions/essential';
import { dashed } from '../../formats/essential/layout';
import { isSlug } from '../../formats/essential/names';
import { isInside } from '../../system/files/paths';

export interface Release extends PublishedRelease {
  notesFile?: string;
  /** The diffs to this release, by the version that they start from. */
  diffs: Map<string, string>;
}

/** Every release of one mod, newest first, and the branches that can be asked for. */
export interface Catalogue {
  slug: string;
  branches: string[];
  releases: Release[];
}

export const NOTES_FILE = 'notes.md';

export const diffName = (platform: string, from: string): string => `${platform}.from-${from}.diff`;

export const modFolder = (dir: string, slug: string): string => join(dir, ...slug.split(':'));

/** The native one of `node:fs/promises` fails on Windows' RAM disks and virtual drives. */
const realpath = promisify<string, string>(fs.realpath);

function unlessGone(error: unknown): undefined {
  if (['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(codeOf(error) ?? '')) return undefined;
  throw error;
}

/** The visible files or folders in `dir`. A link counts only where it ends inside `root`. */
async function children(root: string, dir: string, kind: 'isFile' | 'isDirectory'): Promise<string[]> {
  const endsInside = async (path: string) => {
    const real = await realpath(path).catch(unlessGone);
    return real !== undefined && isInside(root, real);
  };
  if (!(await endsInside(dir))) return [];
  const names: string[] = [];
  for (const entry of (await readdir(dir, { withFileTypes: true }).catch(unlessGone)) ?? []) {
    if (entry.name.startsWith('.')) continue;
    const path = join(dir, entry.name);
    const target = entry.isSymbolicLink() && (await endsInside(path)) ? await stat(path) : entry;
    if (target[kind]()) names.push(entry.name);
  }
  return names.sort();
}

export async function openReleaseFolder(dir: string): Promise<string> {
  const root = await realpath(dir).catch(unlessGone);
  if (root !== undefined && (await stat(root)).isDirectory()) return root;
  throw new LoadstoneError('not-found', `There is no folder at ${dir}.`, {
    remedy: 'Check the path, or start one with "loadstone pack publish".',
  });
}

async function readVersion(root: string, slug: string, branch: string, version: string): Promise<Release[]> {
  const dir = join(modFolder(root, slug), branch, version);
  const names = await children(root, dir, 'isFile');
  const notes = names.find((name) => name.toLowerCase() === NOTES_FILE) ?? names.find((name) => /\.md$/i.test(name));
  return names
    .filter((name) => /\.jar$/i.test(name))
    .map((name) => {
      const platform = name.slice(0, -'.jar'.length);
      const diffs = new Map<string, string>();
      for (const other of names) {
        const from = /\.from-(.+)\.diff$/.exec(other)?.[1];
        if (from && other === diffName(platform, from)) diffs.set(from, join(dir, other));
      }
      const [file, notesFile] = [join(dir, name), notes && join(dir, notes)];
      return { slug, version, branch, platform, file, notesFile, diffs, diffsFrom: [...diffs.keys()] };
    });
}

/** `root` comes from `openReleaseFolder`. */
export async function readCatalogue(root: string, slug: string): Promise<Catalogue> {
  const dir = modFolder(root, slug);
  const branches = isSlug(slug) ? await children(root, dir, 'isDirectory') : [];
  const releases: Release[] = [];
  for (const branch of branches) {
    const versions = await children(root, join(dir, branch), 'isDirectory');
    releases.push(...(await Promise.all(versions.map((version) => readVersion(root, slug, branch, version)))).flat());
  }
  // Versions that differ only after a `+` are equal to the loader, but one of them must still be the newest.
  releases.sort(
    (a, b) => compareEssential(b.version, a.version) || b.version.localeCompare(a.version, 'en', { numeric: true }),
  );
  return { slug, branches: [...new Set([...CONTAINER_BRANCHES, ...branches])], releases };
}

export async function readCatalogues(root: string): Promise<Catalogue[]> {
  const catalogues: Catalogue[] = [];
  for (const publisher of await children(root, root, 'isDirectory')) {
    for (const mod of await children(root, join(root, publisher), 'isDirectory')) {
      catalogues.push(await readCatalogue(root, `${publisher}:${mod}`));
    }
  }
  return catalogues.filter(({ releases }) => releases.length > 0);
}

/** A branch also offers the safer ones, so that testers get a stable release that is newer than their beta. */
export function offeredOn({ releases }: Catalogue, branch: string): Release[] {
  const safer = CONTAINER_BRANCHES.slice(0, Math.max(1, (CONTAINER_BRANCHES as readonly string[]).indexOf(branch)));
  const offered = new Set<string>([branch, ...safer]);
  const wanted = (release: Release) => (other: Release) =>
    other.version === release.version && dashed(other.platform) === dashed(release.platform);
  // Where a person has copied a version to two branches, every route must describe the same file.
  const found = releases.filter((it) => offered.has(it.branch)).map((it) => releases.find(wanted(it)) ?? it);
  return [...new Set(found)];
}
