import { readFile } from 'node:fs/promises';
import { fieldsOf } from '../../formats/metadata/fields';
import type { Edit } from '../../system/files/edit';
import { hashBytes } from '../../system/files/hash';
import { fingerprintBytes } from '../../system/net/fingerprint';
import type { Game } from './game';
import { MOD_LISTS, openList } from './list-text';
import { listedPath } from './mod-list';
import type { NewFile, Swap } from './swap';

async function newFile({ source, release }: Swap): Promise<NewFile | undefined> {
  if (source === undefined) return undefined;
  const bytes = await readFile(source);
  const [sha1, md5] = [hashBytes(bytes, 'sha1'), hashBytes(bytes, 'md5')];
  return { ...release, size: bytes.length, sha1, md5, fingerprint: fingerprintBytes(bytes) };
}

/** A file that is new to the folder gets no row: both launchers add one when they next look at the folder. */
export async function listEdits({ instance }: Game, swaps: Swap[]): Promise<Edit[]> {
  if (instance?.launcher !== 'curseforge' && instance?.launcher !== 'atlauncher') return [];
  const list = MOD_LISTS[instance.launcher];
  const byPath = new Map<string | undefined, { to?: string; file?: NewFile }>();
  // A file that is added under the name in an orphaned row would inherit its hash.
  for (const swap of [...swaps.filter(({ from }) => !from), ...swaps.filter(({ from }) => from)]) {
    byPath.set(listedPath(swap.from ?? swap.to ?? ''), { to: swap.to, file: await newFile(swap) });
  }
  const change = (current: Buffer | undefined) => {
    const text = openList(list, current);
    if (!text?.rows.some((row) => byPath.has(list.pathOf(row)))) return undefined;
    const rows = text.rows.flatMap((row) => {
      const swap = byPath.get(list.pathOf(row));
      if (!swap) return [row];
      if (swap.to === undefined) return [];
      const moved = list.moved(fieldsOf(row), swap.to);
      return (swap.file ? list.replaced(moved, swap.file) : moved) ?? [];
    });
    return text.withRows(rows);
  };
  return [{ action: 'rewrite', path: list.file, change }];
}
