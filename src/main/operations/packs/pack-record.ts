// What a pack has put into a game folder: the base against which its next version and the player's changes are merged.
// It is written in the same change as the files, so undo takes it back with them.
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { Game } from '../../game/instances/game';
import { RECORDS_DIR } from '../../game/transaction/records';
import { readVersioned } from '../../system/app-data/json-file';
import type { Edit } from '../../system/files/edit';
import { hashBytes } from '../../system/files/hash';
import { namesIn } from '../../system/files/read';
import { staysInGameFolder } from '../../system/files/safe-path';

const VERSION = 1;
const DIR = `${RECORDS_DIR}/packs`;

const shipped = { path: z.string().check(z.refine((it) => staysInGameFolder(it))), sha1: z.string() };
const schema = z.object({
  name: z.string(),
  packVersion: z.optional(z.string()),
  files: z.array(
    z.object({
      ...shipped,
      /** For an optional file, which is known by this when its name changes. */
      project: z.optional(z.string()),
      /** The content, of a file that is merged setting by setting. */
      text: z.optional(z.string()),
    }),
  ),
  mods: z.array(
    z.object({
      ...shipped,
      key: z.string(),
      project: z.optional(z.string()),
      /** Whether the pack has it on, and whether the install left it on. */
      shippedOn: z.boolean(),
      leftOn: z.boolean(),
      /** Whether the player wants it on, where they have said so. */
      choice: z.optional(z.boolean()),
      /** The player had it before the pack did, so it stays when the pack drops it. */
      own: z.optional(z.boolean()),
    }),
  ),
});

export type PackRecord = z.infer<typeof schema>;
export type RecordedFile = PackRecord['files'][number];
export type RecordedMod = PackRecord['mods'][number];
export type Named = Pick<PackRecord, 'name' | 'packVersion'>;

export const isRecordPath = (path: string): boolean => path.startsWith(`${DIR}/`);

/** Many packs have their version in their name too. */
function bareName({ name, packVersion = '' }: Named): string {
  const isInName =
    packVersion !== '' && name.endsWith(packVersion) && !/[\d.]$/.test(name.slice(0, -packVersion.length));
  const bare = isInName ? name.slice(0, -packVersion.length).replace(/(\bv|[\s_-])+$/i, '') : name;
  return (bare || name).normalize('NFKC').trim().toLowerCase();
}

export interface Records {
  /** Where this pack's record is, or will be. */
  path: string;
  own?: PackRecord;
  others: PackRecord[];
}

export function readRecords({ dir }: Game, pack: Named): Records {
  const remedy = 'It records what a pack installed. Delete it to install the pack as if for the first time.';
  const all = namesIn(join(dir, DIR)).flatMap((name) => {
    const record = /^[\da-f]+\.json$/.test(name) && readVersioned(join(dir, DIR, name), VERSION, schema, remedy);
    return record ? { path: `${DIR}/${name}`, record } : [];
  });
  const found =
    all.find((it) => it.record.name === pack.name) ?? all.find((it) => bareName(it.record) === bareName(pack));
  const others = all.filter((it) => it !== found);
  // A pack that changed its name keeps its file.
  let path = found?.path;
  for (let n = 0; path === undefined || others.some((it) => it.path === path); n++) {
    path = `${DIR}/${hashBytes(`${n} ${pack.name}`, 'sha1').slice(0, 16)}.json`;
  }
  return { path, own: found?.record, others: others.map(({ record }) => record) };
}

export function recordEdit(path: string, record: PackRecord): Edit {
  const byPath = <T extends { path: string }>(list: T[]) => [...list].sort((a, b) => (a.path < b.path ? -1 : 1));
  // Parsing puts the keys in one order, so the same record has the same bytes.
  const sorted = schema.parse({ ...record, files: byPath(record.files), mods: byPath(record.mods) });
  return { action: 'write', path, content: `${JSON.stringify({ version: VERSION, ...sorted })}\n` };
}
