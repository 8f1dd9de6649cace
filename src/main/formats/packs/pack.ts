// What the pack formats have in common.
import { TomlError, parse } from 'smol-toml';
import { LoadstoneError } from '../../../shared/errors';
import { checkNesting } from '../../../shared/nesting';
import type { PackFormat } from '../../../shared/pack';
import type { Loader, Platform, Side } from '../../../shared/platform';
import { decodeText } from '../../../shared/text';
import { fieldsOf, type Fields } from '../metadata/fields';
import type { Hashes } from '../../system/net/download';
import type { Source } from '../../system/files/hash';

export interface ModrinthIds {
  projectId: string;
  versionId: string;
}

export interface CurseForgeIds {
  projectId: number;
  fileId: number;
}

/** `murmur2` is CurseForge's fingerprint, in decimal. */
export type PackHashes = Hashes & { murmur2?: string };

/** A file of a pack that is being read. It is either held by the pack, or has to be downloaded. */
export interface PackFile {
  /** In the game folder. Not checked yet. */
  path: string;
  /** Gives the absolute path of a file that the pack holds. */
  held?: () => Promise<string>;
  urls?: string[];
  hashes: PackHashes;
  size?: number;
  /** The only side that takes it. */
  side?: Side;
  /** Left out unless the user asks for optional files. */
  optional?: boolean;
  /** Optional, but installed unless the player has removed it. */
  onByDefault?: boolean;
  /** Stays the same from one version of the pack to the next, where the file's name does not. */
  project?: string;
  /** Never replaces the player's own. */
  preserve?: boolean;
  modrinth?: ModrinthIds;
  curseforge?: CurseForgeIds;
}

export interface Pack {
  /** Where the name of its main file does not tell. */
  format?: PackFormat;
  name: string;
  version?: string;
  minecraft?: string;
  loader?: Loader;
  loaderVersion?: string;
  /** What it needs beside Minecraft that Loadstone does not know. */
  unknownLoaders?: string[];
  /** Of two with one path, the later wins. */
  files: PackFile[];
  warnings: string[];
}

/** A jar that a pack being written links to. */
export interface LinkedJar {
  path: string;
  /** The jar on this computer. */
  file: string;
  id: string;
  name: string;
  version: string;
  clientOnly: boolean;
  url: string;
  modrinth: ModrinthIds;
}

export interface Shipment {
  name: string;
  version: string;
  platform: Platform;
  loaderVersion: string;
  linked: LinkedJar[];
  onCurseForge: (CurseForgeIds & { path: string; enabled: boolean })[];
  /** By path in the game folder. */
  held: Map<string, Source>;
  /** The held jars that a server cannot use. */
  clientOnly: Set<string>;
}

/** The files of a pack, by their path in it. */
export type PackContents = Map<string, Source>;

export function badPack(message: string, remedy = 'Ask its author to correct it.'): LoadstoneError {
  return new LoadstoneError('bad-pack', message, { remedy });
}

export function newerPackFormat(file: string): LoadstoneError {
  return new LoadstoneError('newer-format', `${file} is in a newer format than this Loadstone knows.`, {
    remedy: 'Update Loadstone.',
  });
}

export function unsupportedLoader(format: string, loader: string): LoadstoneError {
  return new LoadstoneError('unsupported', `${format} has no way to say that a pack needs ${loader}.`, {
    remedy: 'Choose another format.',
  });
}

export function readToml(bytes: Uint8Array, file: string): Fields {
  const { text } = decodeText(bytes);
  checkNesting(text, file, 'toml');
  try {
    // TOML allows no lone carriage return, but some old editors end their lines with one.
    return parse(text.replace(/\r(?!\n)/g, '\n'), { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    const where = error instanceof TomlError ? `Line ${error.line} of ${file}` : file;
    throw badPack(`${where} is not valid TOML.`, 'Correct that line, or ask the author of the pack to.');
  }
}

/** Text without the spaces around it. A number is refused: TOML and JSON both read 1.20 as 1.2. */
export function textIn(fields: unknown, key: string, file: string): string | undefined {
  const value = Object.hasOwn(fieldsOf(fields), key) ? fieldsOf(fields)[key] : undefined;
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'string') return value.trim() || undefined;
  throw badPack(`"${key}" in ${file} is not text.`, 'Put its value in quotes.');
}

export function requiredIn(fields: unknown, key: string, file: string): string {
  const text = textIn(fields, key, file);
  if (text === undefined) throw badPack(`${file} has no "${key}" where it needs one.`);
  return text;
}

/** Packs that were made on Windows have backslashes between the parts of a path. */
export const pathIn = (fields: unknown, key: string, file: string): string =>
  requiredIn(fields, key, file).replaceAll('\\', '/');

export function curseforgeIds(project: unknown, file: unknown): CurseForgeIds | undefined {
  const [projectId = 0, fileId = 0] = [project, file].map((it) => (/^\d{1,10}$/.test(String(it)) ? Number(it) : 0));
  return projectId > 0 && fileId > 0 ? { projectId, fileId } : undefined;
}

/** A name that minepkg accepts, and that is safe as a file name. It is added to `taken`. */
export function uniqueSlug(text: string, taken = new Set<string>()): string {
  const words = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d_]+/g) ?? ['unnamed'];
  const base = words.join('-').slice(0, 64);
  let slug = base;
  for (let n = 2; taken.has(slug); n++) slug = `${base}-${n}`;
  taken.add(slug);
  return slug;
}
