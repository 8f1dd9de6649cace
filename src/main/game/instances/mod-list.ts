// The CurseForge app and ATLauncher each keep one JSON file for an instance, with a row for every file they installed.
import { join } from 'node:path';
import type { Fields } from '../../formats/metadata/fields';
import { listAt, readJson } from './launcher-file';
import type { NewFile } from './swap';

export interface CurseForgeRecord {
  projectId: number;
  fileId: number;
  name?: string;
  /** The project's page. */
  page: string;
  /** Of the file that the launcher installed, which need not be the one that has its name now. */
  sha1?: string;
  fingerprint?: number;
  /** Its author allows downloads only from CurseForge's own site and app. */
  blocked?: boolean;
}

export interface ModList {
  /** In the game folder. */
  file: string;
  /** The way to the rows. */
  keys: string[];
  /** The enabled path of a row's file. */
  pathOf(row: unknown): string | undefined;
  curseforgeOf(row: unknown): Partial<CurseForgeRecord>;
  /** The row once its file, the same bytes, stands at `path`. */
  moved(row: Fields, path: string): Fields;
  /** The row for other bytes, or nothing where the launcher had better look at the file afresh. */
  replaced(row: Fields, file: NewFile): Fields | undefined;
}

export const rowsOf = (gameDir: string, list: ModList): unknown[] =>
  listAt(readJson(join(gameDir, list.file)), ...list.keys);

/** `row` with other values, under its own spelling of each key. `undefined` removes a key. */
export function withValues(row: Fields, values: Fields): Fields {
  const spelled = (key: string) => Object.keys(row).find((it) => it.toLowerCase() === key.toLowerCase()) ?? key;
  return { ...row, ...Object.fromEntries(Object.entries(values).map(([key, value]) => [spelled(key), value])) };
}

export const numberIn = (value: unknown): number | undefined =>
  typeof value === 'number' && Number.isInteger(value) && value > 0 ? value : undefined;

/** CurseForge's number for a release's branch. */
export const releaseTypeOf = ({ branch }: NewFile): number => (branch === 'alpha' ? 3 : branch === 'beta' ? 2 : 1);

/** A path as `pathOf` gives it. */
export const listedPath = (file: string): string =>
  file.replace(/^disabledmods\//, 'mods/').replace(/\.disabled$/i, '');
