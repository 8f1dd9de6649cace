// Prism and PolyMC keep a packwiz file for each downloaded jar, and check for updates with the hash stored there.
import { join, posix } from 'node:path';
import { parse, stringify } from 'smol-toml';
import type { Edit } from '../../system/files/edit';
import { namesIn, readText, textAt } from './launcher-file';
import { attempt } from '../../system/files/probe';

/** A jar that is added (no `from`), removed (no `to`), renamed (no `source`) or replaced. */
export interface Swap {
  from?: string;
  to?: string;
  /** The absolute path of the new jar's bytes. */
  source?: string;
  url?: string;
  modrinth?: { projectId: string; versionId: string };
}

export interface IndexEntry {
  path: string;
  /** The jar that it describes, under its enabled path. */
  jar: string;
  fields: Record<string, unknown>;
}

const INDEX = 'mods/.index';
/** What Prism records about one release of a mod, as opposed to the mod. */
const RELEASE_FIELDS = ['x-prismlauncher-version-number', 'x-prismlauncher-release-type'];

/** `wanted` sees each file's text first, since parsing hundreds of them would slow every scan. */
export function readIndex(gameDir: string, wanted: (text: string) => boolean = () => true): IndexEntry[] {
  return namesIn(join(gameDir, INDEX)).flatMap((name) => {
    const path = `${INDEX}/${name}`;
    const text = name.endsWith('.toml') ? readText(join(gameDir, path)) : undefined;
    const fields = text !== undefined && wanted(text) ? attempt(() => parse(text)) : undefined;
    const filename = textAt(fields, 'filename');
    return fields && filename ? [{ path, jar: `mods/${filename.replace(/\.disabled$/, '')}`, fields }] : [];
  });
}

export function pinnedInIndex(gameDir: string): string[] {
  return readIndex(gameDir, (text) => /(pin|lock-update)["']?\s*=\s*true/.test(text))
    .filter(({ fields }) => fields.pin === true || fields['x-prismlauncher-lock-update'] === true)
    .map(({ jar }) => jar);
}

async function editFor({ path, fields }: IndexEntry, { from, to, source, url, modrinth }: Swap): Promise<Edit[]> {
  if (to === undefined) return [{ action: 'remove', path }];
  const next: Record<string, unknown> = { ...fields, filename: posix.basename(to) };
  if (source === undefined) return to === from ? [] : [{ action: 'write', path, content: stringify(next) }];
  // Without an entry Prism looks the jar up afresh, which is better than trusting a stale one.
  if (!modrinth || !url) return [{ action: 'remove', path }];
  // Every scan loads this file, and would pay for node:crypto.
  const { hashFile } = await import('../../system/files/hash');
  for (const field of RELEASE_FIELDS) delete next[field];
  next.download = { hash: await hashFile(source, 'sha512'), 'hash-format': 'sha512', mode: 'url', url };
  next.update = { modrinth: { 'mod-id': modrinth.projectId, version: modrinth.versionId } };
  return [{ action: 'write', path, content: stringify(next) }];
}

/** Paths in `swaps` are the enabled ones, as in the index. */
export async function indexEdits(gameDir: string, swaps: Swap[]): Promise<Edit[]> {
  if (swaps.length === 0) return [];
  const edits: Edit[] = [];
  for (const entry of readIndex(gameDir)) {
    // A jar that is added under the name in an orphaned entry would inherit its hash.
    const swap = swaps.find((it) => it.from === entry.jar) ?? swaps.find((it) => !it.from && it.to === entry.jar);
    if (swap) edits.push(...(await editFor(entry, swap)));
  }
  return edits;
}
