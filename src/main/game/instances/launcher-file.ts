// A launcher's files are only hints: one that is missing, damaged or of another shape reads as "nothing known".
import { readFileSync, readdirSync } from 'node:fs';
import { LIMITS } from '../../../shared/limits';
import { decodeText } from '../../../shared/text';
import { readJson as readLenientJson } from '../../formats/metadata/lenient-json';
import { attempt, statOf } from '../../system/files/probe';

export const namesIn = (dir: string): string[] => attempt(() => readdirSync(dir).sort()) ?? [];

export function readBytes(path: string): Buffer | undefined {
  const stats = statOf(path);
  // CurseForge and ATLauncher keep a whole API answer for each mod, so their files outgrow ordinary metadata.
  if (!stats?.isFile() || stats.size > LIMITS.responseBytes) return undefined;
  return attempt(() => readFileSync(path));
}

export function readText(path: string): string | undefined {
  const bytes = readBytes(path);
  return bytes && decodeText(bytes).text;
}

export const readJsonText = (text = ''): unknown => attempt((): unknown => JSON.parse(text));

export function readJson(path: string): unknown {
  const bytes = readBytes(path);
  // People edit these files, and leave comments and trailing commas in them.
  return bytes && attempt(() => readLenientJson(bytes).value);
}

/** The value at a path of keys. Keys ignore letter case, which varies between releases of a launcher. */
export function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((parent, key) => {
    if (typeof parent !== 'object' || parent === null) return undefined;
    const own = Object.hasOwn(parent, key)
      ? key
      : Object.keys(parent).find((it) => it.toLowerCase() === key.toLowerCase());
    return own === undefined ? undefined : (parent as Record<string, unknown>)[own];
  }, value);
}

/** Text that is not blank. */
export function textAt(value: unknown, ...keys: string[]): string | undefined {
  const found = at(value, ...keys);
  return (typeof found === 'string' && found.trim()) || undefined;
}

/** The items of an array, or the values of an object. */
export function listAt(value: unknown, ...keys: string[]): unknown[] {
  const found = at(value, ...keys);
  return typeof found === 'object' && found !== null ? Object.values(found) : [];
}
