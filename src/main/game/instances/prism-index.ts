// Prism and PolyMC keep a packwiz file for each download, and check for updates with the hash stored there.
import { join, posix } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { checkNesting } from '../../../shared/nesting';
import type { Edit } from '../../system/files/edit';
import { namesIn, readText, textAt } from './launcher-file';
import { attempt } from '../../system/files/probe';
import type { Swap } from './swap';

export interface IndexEntry {
  path: string;
  /** The file that it describes, under its enabled path. */
  jar: string;
  fields: Record<string, unknown>;
}

/** Where the entries for each folder are. */
const INDEXES = { mods: 'mods/.index', resourcepacks: 'resourcepacks/.index', shaderpacks: 'shaderpacks' };
export type IndexedFolder = keyof typeof INDEXES;
export const INDEXED_FOLDERS = Object.keys(INDEXES) as IndexedFolder[];

/** What Prism records about one release of a mod, as opposed to the mod. */
const RELEASE_FIELDS = ['x-prismlauncher-version-number', 'x-prismlauncher-release-type'];

export const isIndexEntry = (path: string): boolean =>
  path.endsWith('.toml') && Object.values(INDEXES).includes(posix.dirname(path));

export function parseEntry(text: string): Record<string, unknown> | undefined {
  return attempt(() => {
    checkNesting(text, 'An index entry', 'toml');
    return parse(text);
  });
}

/** `wanted` sees each file's text first, since parsing hundreds of them would slow every scan. */
export function readIndex(
  gameDir: string,
  wanted: (text: string) => boolean = () => true,
  folders: IndexedFolder[] = ['mods'],
): IndexEntry[] {
  return folders.flatMap((folder) =>
    namesIn(join(gameDir, INDEXES[folder])).flatMap((name) => {
      const path = `${INDEXES[folder]}/${name}`;
      const text = name.endsWith('.toml') ? readText(join(gameDir, path)) : undefined;
      const fields = text !== undefined && wanted(text) ? parseEntry(text) : undefined;
      const filename = textAt(fields, 'filename');
      return fields && filename ? [{ path, jar: `${folder}/${filename.replace(/\.disabled$/, '')}`, fields }] : [];
    }),
  );
}

export function pinnedInIndex(gameDir: string): string[] {
  return readIndex(gameDir, (text) => /(pin|lock-update)["']?\s*=\s*true/.test(text), INDEXED_FOLDERS)
    .filter(({ fields }) => fields.pin === true || fields['x-prismlauncher-lock-update'] === true)
    .map(({ jar }) => jar);
}

async function originOf(source: string, { url, modrinth, curseforge }: NonNullable<Swap['release']>) {
  // Every scan loads this file, and would pay for node:crypto.
  const { hashFile } = await import('../../system/files/hash');
  if (modrinth && url) {
    return {
      download: { hash: await hashFile(source, 'sha512'), 'hash-format': 'sha512', mode: 'url', url },
      update: { modrinth: { 'mod-id': modrinth.projectId, version: modrinth.versionId } },
    };
  }
  if (!curseforge) return undefined;
  return {
    download: { hash: await hashFile(source, 'sha1'), 'hash-format': 'sha1', mode: 'metadata:curseforge', url: '' },
    update: { curseforge: { 'file-id': curseforge.fileId, 'project-id': curseforge.projectId } },
  };
}

async function editFor({ path, fields }: IndexEntry, { from, to, source, release = {} }: Swap): Promise<Edit[]> {
  if (to === undefined) return [{ action: 'remove', path }];
  const next: Record<string, unknown> = { ...fields, filename: posix.basename(to) };
  if (source === undefined) return to === from ? [] : [{ action: 'write', path, content: stringify(next) }];
  const origin = await originOf(source, release);
  // Without an entry Prism looks the file up afresh, which is better than trusting a stale one.
  if (!origin) return [{ action: 'remove', path }];
  const facts = [release.label, release.branch === 'stable' ? 'release' : release.branch];
  for (const [i, field] of RELEASE_FIELDS.entries()) {
    if (field in next && facts[i]) next[field] = facts[i];
    else delete next[field];
  }
  return [{ action: 'write', path, content: stringify({ ...next, ...origin }) }];
}

/** Paths in `swaps` are the enabled ones, as in the index. */
export async function indexEdits(gameDir: string, swaps: Swap[]): Promise<Edit[]> {
  const folders = INDEXED_FOLDERS.filter((it) => swaps.some(({ from, to }) => (from ?? to)?.startsWith(`${it}/`)));
  const edits: Edit[] = [];
  for (const entry of readIndex(gameDir, undefined, folders)) {
    // A jar that is added under the name in an orphaned entry would inherit its hash.
    const swap = swaps.find((it) => it.from === entry.jar) ?? swaps.find((it) => !it.from && it.to === entry.jar);
    if (swap) edits.push(...(await editFor(entry, swap)));
  }
  return edits;
}
