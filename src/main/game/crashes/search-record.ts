// What a search keeps in the game folder. It is written before any jar is moved, and names both places of each jar.
import * as z from 'zod/mini';
import { readVersioned } from '../../system/app-data/json-file';
import { writeAtomically } from '../../system/files/atomic';
import { staysInGameFolder } from '../../system/files/safe-path';

const VERSION = 1;

export const gamePath = z.string().check(z.refine((text) => staysInGameFolder(text)));
const numbers = z.array(z.int().check(z.nonnegative()));

const schema = z.object({
  mods: z.array(z.object({ id: z.string(), name: z.string(), file: gamePath, offFile: gamePath })),
  needs: z.array(numbers),
  hints: z.array(numbers),
  answers: z.array(z.object({ on: numbers, failed: z.boolean() })),
  confirmsFirst: z.boolean(),
  /** More than the answers, where a trial told only that one mod needs another. */
  runs: z.int(),
  /** Of an unattended search. */
  command: z.optional(z.array(z.string())),
  /** What the crash that is being looked for is like. */
  likeness: z.optional(z.string()),
  /** Those that exist only to hold the jars that are off. */
  folders: z.array(gamePath),
});

export type SearchRecord = z.infer<typeof schema>;

const REMEDY = 'It records a search for a faulty mod. Enable the mods that should be on, then delete this file.';

export const readRecord = (path: string): SearchRecord | undefined => readVersioned(path, VERSION, schema, REMEDY);

export const writeRecord = (path: string, record: SearchRecord): Promise<void> =>
  writeAtomically(path, `${JSON.stringify({ version: VERSION, ...record })}\n`);
