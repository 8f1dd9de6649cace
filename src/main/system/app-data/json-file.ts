import { join } from 'node:path';
import { LoadstoneError, newerFormat } from '../../../shared/errors';
import { decodeText } from '../../../shared/text';
import { writeAtomically } from '../files/atomic';
import { readIfThere } from '../files/read';
import { loadstoneHome } from './home';

/** What zod's schemas, classic and mini, and those of shape.ts have in common. */
export interface Schema<T> {
  safeParse(
    value: unknown,
  ): { success: true; data: T } | { success: false; error: { issues: { path: PropertyKey[] }[] } };
}

const RECORD_BYTES = 64 * 1024 * 1024;

/** Reads a JSON file of our own, whose `version` says what format it has. Gives nothing where there is no file. */
export function readVersioned<T>(
  path: string,
  version: number,
  schema: Schema<T>,
  remedy = 'Correct it, or delete it to start afresh.',
): T | undefined {
  const bytes = readIfThere(path, RECORD_BYTES);
  if (!bytes) return undefined;
  const damaged = (fault: string) => new LoadstoneError('damaged-file', `${path} ${fault}.`, { remedy });
  let data: { version?: unknown } | null;
  try {
    data = JSON.parse(decodeText(bytes).text) as typeof data;
  } catch {
    throw damaged('is not valid JSON');
  }
  if (Number(data?.version) > version) throw newerFormat(path);
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  throw damaged(`has a wrong value at "${result.error.issues[0]?.path.join('.') || 'the top'}"`);
}

/** A JSON file in Loadstone's own folder. `empty` is what it holds before the first write. */
export function versionedFile<T extends object>(name: string, version: number, schema: Schema<T>, empty: T) {
  const path = () => join(loadstoneHome(), name);
  const read = (): T => readVersioned(path(), version, schema) ?? structuredClone(empty);
  let queue: Promise<unknown> = Promise.resolve();
  const update = (change: (current: T) => T): Promise<T> => {
    const result = queue.then(async () => {
      const next = change(read());
      await writeAtomically(path(), `${JSON.stringify({ version, ...next }, null, 2)}\n`);
      return next;
    });
    queue = result.catch(() => undefined);
    return result;
  };
  return { path, read, update };
}
