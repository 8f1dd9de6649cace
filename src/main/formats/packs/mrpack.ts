// Modrinth's .mrpack: a zip with an index of downloads, and folders of files to copy over them.
import { statSync } from 'node:fs';
import { LOADER_NAMES, type Loader, type Side } from '../../../shared/platform';
import { listOf } from '../../../shared/wording';
import { hashFile } from '../../system/files/hash';
import { fieldsOf, itemsOf, textsOf } from '../metadata/fields';
import { isLoopback, tryUrl } from '../../system/net/url';
import { parseDocument } from '../indexes/document';
import { loaderAmong } from './loader-names';
import { badPack, newerPackFormat, pathIn, textIn, unsupportedLoader } from './pack';
import type { Pack, PackContents, PackFile, Shipment } from './pack';

export const INDEX = 'modrinth.index.json';
const HOSTS = ['cdn.modrinth.com', 'github.com', 'raw.githubusercontent.com', 'gitlab.com'];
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
    path: pathIn(entry, 'path', INDEX),
    urls,
    hashes: { sha1: textIn(hashes, 'sha1', INDEX), sha512: textIn(hashes, 'sha512', INDEX) },
    size: typeof fileSize === 'number' ? fileSize : undefined,
    side: wanted === 'unsupported' ? (side === 'client' ? 'server' : 'client') : undefined,
    optional: wanted === 'optional',
    project: projectId,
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
  const urls = files.flatMap((file) => file.urls ?? []).flatMap((url) => tryUrl(url) ?? []);
  const others = new Set(urls.filter((url) => !HOSTS.includes(url.host) && !isLoopback(url)).map((url) => url.host));
  return {
    name: textIn(index, 'name', INDEX) ?? 'Unnamed pack',
    version: textIn(index, 'versionId', INDEX),
    minecraft: needs('minecraft'),
    ...loaderAmong(Object.keys(fieldsOf(index.dependencies)).map((key) => [key, needs(key)])),
    files,
    warnings: others.size > 0 ? [`The pack downloads from ${listOf([...others])}, which Modrinth does not allow.`] : [],
  };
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
  const folderOf = (path: string) => (shipment.clientOnly.has(path) ? 'client-overrides' : 'overrides');
  const overrides = [...held].map(([path, source]) => [`${folderOf(path)}/${path}`, source] as const);
  return new Map([[INDEX, `${JSON.stringify(index, null, 2)}\n`], ...overrides]);
}
