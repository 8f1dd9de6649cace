// packwiz: pack.toml names an index, which lists plain files and "metafiles" that each describe one download.
import { posix } from 'node:path';
import pLimit from 'p-limit';
import { stringify } from 'smol-toml';
import { LoadstoneError } from '../../../shared/errors';
import { LOADER_NAMES } from '../../../shared/platform';
import { hashBytes, hashFile, type Algorithm } from '../../system/files/hash';
import { fieldsOf, itemsOf } from '../metadata/fields';
import { fingerprintBytes } from '../../system/net/fingerprint';
import { hashSource } from '../../system/files/hash';
import { loaderAmong } from './loader-names';
import {
  badPack,
  curseforgeIds,
  newerPackFormat,
  pathIn,
  readToml,
  textIn,
  uniqueSlug,
  unsupportedLoader,
} from './pack';
import type { Pack, PackContents, PackFile, PackHashes, Shipment } from './pack';
import type { PackSource } from './pack-source';

const LOADERS = ['quilt', 'fabric', 'neoforge', 'forge'] as const;
const ALGORITHMS: Algorithm[] = ['sha512', 'sha256', 'sha1', 'md5'];

export interface IndexEntry {
  file: string;
  alias?: string;
  hashes: PackHashes;
  metafile: boolean;
  preserve: boolean;
}

/** A pack may leave out the hashes of its own files. One that it gives in a form that cannot be checked is refused. */
function hashesIn(fields: unknown, file: string, defaultFormat?: string): PackHashes {
  const hash = textIn(fields, 'hash', file)?.toLowerCase();
  const format = (textIn(fields, 'hash-format', file) ?? defaultFormat)?.toLowerCase();
  if (hash === undefined) return {};
  if (format === 'murmur2' && /^-?\d{1,10}$/.test(hash)) return { murmur2: String(Number(hash) >>> 0) };
  if (ALGORITHMS.some((it) => it === format)) return { [format ?? '']: hash };
  throw badPack(`${file} has a hash of the kind "${format ?? ''}", which cannot prove that a file is the right one.`);
}

/** Git changes line ends when it checks a pack out, and that changes nothing that TOML says. */
function verified(bytes: Buffer, hashes: PackHashes, file: string): Buffer {
  const text = bytes.toString('latin1');
  const forms = [text, text.replaceAll('\r\n', '\n'), text.replace(/\r?\n/g, '\r\n')].map((it) =>
    Buffer.from(it, 'latin1'),
  );
  const fits = (it: Algorithm) => !hashes[it] || forms.some((form) => hashBytes(form, it) === hashes[it]);
  if (ALGORITHMS.every(fits) && (!hashes.murmur2 || String(fingerprintBytes(bytes)) === hashes.murmur2)) return bytes;
  throw new LoadstoneError('bad-checksum', `${file} does not match the hash that the pack has for it.`, {
    remedy: 'If it was edited on purpose, run "packwiz refresh" in the pack.',
  });
}

export function parseIndex(bytes: Uint8Array, file: string): IndexEntry[] {
  const index = readToml(bytes, file);
  return itemsOf(index.files).map((entry) => ({
    file: pathIn(entry, 'file', file),
    alias: textIn(entry, 'alias', file)?.replaceAll('\\', '/'),
    hashes: hashesIn(entry, file, textIn(index, 'hash-format', file)),
    metafile: fieldsOf(entry).metafile === true,
    preserve: fieldsOf(entry).preserve === true,
  }));
}

/** `file` is the metafile's own path, from which that of its download starts. */
export function parseMetafile(bytes: Uint8Array, file: string): PackFile {
  const toml = readToml(bytes, file);
  const [side, url] = [textIn(toml, 'side', file)?.toLowerCase(), textIn(toml.download, 'url', file)];
  const [projectId, versionId] = ['mod-id', 'version'].map((key) => textIn(fieldsOf(toml.update).modrinth, key, file));
  const [option, listed] = [fieldsOf(toml.option), fieldsOf(fieldsOf(toml.update).curseforge)];
  const filename = pathIn(toml, 'filename', file);
  return {
    // Joining would make an absolute path look relative, and hide it from the check.
    path: filename.startsWith('/') ? filename : posix.join(posix.dirname(file), filename),
    urls: url === undefined ? [] : [url],
    hashes: hashesIn(toml.download, file),
    side: side === 'client' || side === 'server' ? side : undefined,
    optional: option.optional === true && option.default !== true,
    onByDefault: option.optional === true && option.default === true,
    project: file,
    curseforge: curseforgeIds(listed['project-id'], listed['file-id']),
    modrinth: projectId && versionId ? { projectId, versionId } : undefined,
  };
}

export function parsePackToml(bytes: Uint8Array, file: string): { pack: Pack; index: string; hashes: PackHashes } {
  const toml = readToml(bytes, file);
  if (toml.index === undefined) throw badPack(`${file} has no [index], so it is not the pack.toml of a packwiz pack.`);
  if (!/^packwiz:1\./.test(textIn(toml, 'pack-format', file) ?? 'packwiz:1.0.0')) throw newerPackFormat(file);
  const pack = {
    name: textIn(toml, 'name', file) ?? 'Unnamed pack',
    version: textIn(toml, 'version', file),
    minecraft: textIn(toml.versions, 'minecraft', file),
    ...loaderAmong(Object.keys(fieldsOf(toml.versions)).map((key) => [key, textIn(toml.versions, key, file)])),
    files: [],
    warnings: [],
  };
  return {
    pack,
    index: textIn(toml.index, 'file', file)?.replaceAll('\\', '/') ?? 'index.toml',
    hashes: hashesIn(toml.index, file),
  };
}

export async function readPackwiz(source: PackSource): Promise<Pack> {
  const { pack, index, hashes } = parsePackToml(await source.required(source.main), source.main);
  const read = async ({ file, alias, hashes, metafile, preserve }: IndexEntry): Promise<PackFile> => {
    const path = posix.join(posix.dirname(index), file);
    if (!metafile) return { path: alias ?? file, held: () => source.file(path), hashes, preserve };
    const described = parseMetafile(verified(await source.required(path), hashes, path), file);
    return { ...described, path: alias ?? described.path, preserve };
  };
  const entries = parseIndex(verified(await source.required(index), hashes, index), index);
  const limit = pLimit(8);
  try {
    return { ...pack, files: await Promise.all(entries.map((entry) => limit(read, entry))) };
  } finally {
    limit.clearQueue();
  }
}

export async function writePackwiz(shipment: Shipment): Promise<PackContents> {
  const { name, version, platform, loaderVersion, linked, held } = shipment;
  if (!LOADERS.some((it) => it === platform.loader)) throw unsupportedLoader('packwiz', LOADER_NAMES[platform.loader]);
  const contents: PackContents = new Map(held);
  const slugs = new Set<string>();
  for (const jar of linked) {
    const metafile = {
      name: jar.name,
      filename: posix.basename(jar.path),
      side: jar.clientOnly ? 'client' : 'both',
      download: { url: jar.url, 'hash-format': 'sha512', hash: await hashFile(jar.file, 'sha512') },
      update: { modrinth: { 'mod-id': jar.modrinth.projectId, version: jar.modrinth.versionId } },
    };
    contents.set(`${posix.dirname(jar.path)}/${uniqueSlug(jar.id, slugs)}.pw.toml`, stringify(metafile));
  }
  const files = [];
  for (const [file, source] of [...contents].sort(([a], [b]) => (a < b ? -1 : 1))) {
    files.push({ file, hash: await hashSource(source, 'sha256'), ...(held.has(file) ? {} : { metafile: true }) });
  }
  const index = stringify({ 'hash-format': 'sha256', files });
  const pack = {
    name,
    version,
    'pack-format': 'packwiz:1.1.0',
    index: { file: 'index.toml', 'hash-format': 'sha256', hash: hashBytes(index, 'sha256') },
    versions: { minecraft: platform.minecraft, [platform.loader]: loaderVersion },
  };
  return contents.set('index.toml', index).set('pack.toml', stringify(pack));
}
