// Checks the few small files that every start of the game reads. zod does the rest of Loadstone's checking, but loading
// it would be a tenth of that start.
import type { Schema } from './json-file';

type Path = PropertyKey[];
type Read<T> = (value: unknown, path: Path) => T;

class Mismatch extends Error {
  constructor(readonly path: Path) {
    super(`Wrong value at ${path.join('.')}`);
  }
}

const where =
  <T>(fits: (value: unknown) => boolean): Read<T> =>
  (value, path) => {
    if (fits(value)) return value as T;
    throw new Mismatch(path);
  };

export const text = where<string>((value) => typeof value === 'string');
export const number = where<number>((value) => typeof value === 'number');
export const flag = where<boolean>((value) => typeof value === 'boolean');
export const keyOf = <T extends object>(table: T) =>
  where<keyof T>((value) => typeof value === 'string' && Object.hasOwn(table, value));

export const list =
  <T>(item: Read<T>): Read<T[]> =>
  (value, path) =>
    where<unknown[]>(Array.isArray)(value, path).map((one, place) => item(one, [...path, place]));

export const orElse =
  <T, Absent>(read: Read<T>, absent: () => Absent): Read<T | Absent> =>
  (value, path) =>
    value === undefined ? absent() : read(value, path);

/** Fields that it does not name are left out. */
export const fields =
  <T extends object>(readers: { [Key in keyof T]: Read<T[Key]> }): Read<T> =>
  (value, path) => {
    const isObject = (it: unknown) => typeof it === 'object' && it !== null && !Array.isArray(it);
    const given = where<Record<string, unknown>>(isObject)(value, path);
    const pairs = Object.entries<Read<unknown>>(readers).map(([key, read]) => [key, read(given[key], [...path, key])]);
    return Object.fromEntries(pairs) as T;
  };

export const schemaOf = <T>(read: Read<T>): Schema<T> => ({
  safeParse(value) {
    try {
      return { success: true, data: read(value, []) };
    } catch (error) {
      if (error instanceof Mismatch) return { success: false, error: { issues: [error] } };
      throw error;
    }
  },
});
