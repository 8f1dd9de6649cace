// Modrinth's .mrpack: a zip with an index of downloads, and folders of files to copy over them.
import { statSync } from 'node:fs';
import { codeOf } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { LOADER_NAMES, type Loader, type Side } from '../../../shared/platform';
import { listOf } from '../../../shared/wording';
import { hashFile } from '../../system/files/hash';
import { naming, withZip, type Zip } from '../zip/zip-reader';
import { fieldsOf, itemsOf, textsOf } from '../metadata/fields';
import { isLoopback, tryUrl } from '../../system/net/url';
import { parseDocument } from '../indexes/document';
import { badPack, newerPackFormat, requiredIn, textIn, unsupportedLoader } from './pack';
import type { Pack, PackContents, PackFile, Shipment } from './pack';
import type { PackSource } from './pack-source';

export const INDEX = 'modrinth.index.json';
const WHAT_TO_GIVE = 'Give a .mrpack, a pack.toml or a minepkg.toml.';
const HOSTS = ['cdn.modrinth.com', 'github.com', 'raw.githubusercontent.com', 'gitlab.com'];
/** A Quilt pack may name Fabric's loader too, and a NeoForge pack Forge. */
const LOADER_KEYS: Partial<Record<Loader, string>> = {
  quilt: 'quilt-loader',
  fabric: 'fabric-loader',
  neoforge: 'neoforge',
  forge: 'forge',
};

function readFile(entry: unknown, side: Side): PackFile {
  const { hashes, downloads, env, fileSize } = fieldsOf(entry);
  const urls = textsOf(downloads).map((url) => url.trim());
  const wanted = textIn(env, side, INDEX)?.toLowerCase();
  const [, projectId, versionId] = /\/data\/(\w{8})\/versions\/(\w{8})\//.exec(urls[0] ?? '') ?? [];
  return {
    path: requiredIn(entry, 'path', INDEX),
    urls,
    hashes: { sha1: textIn(hashes, 'sha1', INDEX), sha512: textIn(hashes, 'sha512', INDEX) },
    size: typeof fileSize === 'number' ? fileSize : undefined,
    side: wanted === 'unsupported' ? (side === 'client' ? 'server' : 'client') : undefined,
    optional: wanted === 'optional',
    modrinth: projectId && versionId ? { projectId, versionId } : undefined,
  };
}

export function parseMrpackIndex(bytes: Uint8Array, side: Side): Pack {
  const index = fieldsOf(parseDocument(bytes, INDEX));
  if (Number(index.formatVersion) > 1) throw newerPackFormat(INDEX);
  if (textIn(index, 'game', INDEX)?.toLowerCase() !== 'minecraft' || !Array.isArray(index.files)) {
    throw badPack(`${INDEX} does not describe a Minecraft pack.`);
  }
  const files = itemsOf(index.files).map((entry) => readFile(entry, side));
  const needs = (key: string) => textIn(index.dependencies, key, INDEX);
  const [loader, key = ''] = Object.entries(LOADER_KEYS).find(([, it]) => needs(it)) ?? [];
  const urls = files.flatMap((file) => file.urls ?? []).flatMap((url) => tryUrl(url) ?? []);
  const others = new Set(urls.filter((url) => !HOSTS.includes(url.host) && !isLoopback(url)).map((url) => url.host));
  return {
    name: textIn(index, 'name', INDEX) ?? 'Unnamed pack',
    version: textIn(index, 'versionId', INDEX),
    minecraft: needs('minecraft'),
    loader: loader as Loader | undefined,
    loaderVersion: needs(key),
    files,
    warnings: others.size > 0 ? [`The pack downloads from ${listOf([...others])}, which Modrinth does not allow.`] : [],
  };
}

export async function readMrpack(source: PackSource, side: Side): Promise<Pack> {
  const read = (zip: Zip) => {
    const index = zip.read(INDEX, LIMITS.responseBytes);
    if (!index) throw badPack(`${source.main} has no ${INDEX}.`, WHAT_TO_GIVE);
    source.noteEncoding(INDEX, index);
    const pack = parseMrpackIndex(index, side);
    for (const folder of ['overrides/', `${side}-overrides/`]) {
      for (const name of zip.names()) {
        // Windows PowerShell's Compress-Archive writes backslashes.
        const path = name.replaceAll('\\', '/');
        if (!path.startsWith(folder) || path.endsWith('/')) continue;
        const file = source.keep(zip.read(name, LIMITS.entryBytes) ?? new Uint8Array());
        pack.files.push({ path: path.slice(folder.length), held: () => Promise.resolve(file), hashes: {} });
      }
    }
    return pack;
  };
  const path = await source.file(source.main);
  try {
    return naming(source.main, () => withZip(path, read));
  } catch (error) {
    if (codeOf(error) !== 'damaged-jar') throw error;
    throw badPack(`${source.main} is not a pack, or is damaged.`, `${WHAT_TO_GIVE} If it is one, download it again.`);
  }
}

export async function writeMrpack(shipment: Shipment): Promise<PackContents> {
  const { name, version, platform, loaderVersion, linked, held } = shipment;
  const loaderKey = LOADER_KEYS[platform.loader];
  if (!loaderKey) throw unsupportedLoader('A .mrpack', LOADER_NAMES[platform.loader]);
  const files = [];
  for (const { path, file, url, clientOnly } of linked) {
    files.push({
      path,
      hashes: { sha1: await hashFile(file, 'sha1'), sha512: await hashFile(file, 'sha512') },
      env: { client: 'required', server: clientOnly ? 'unsupported' : 'required' },
      downloads: [url],
      fileSize: statSync(file).size,
    });
  }
  const dependencies = { minecraft: platform.minecraft, [loaderKey]: loaderVersion };
  const index = { formatVersion: 1, game: 'minecraft', versionId: version, name, files, dependencies };
  const overrides = [...held].map(([path, source]) => [`overrides/${path}`, source] as const);
  return new Map([[INDEX, `${JSON.stringify(index, null, 2)}\n`], ...overrides]);
}
