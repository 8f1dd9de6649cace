import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { hashBytes } from '../system/files/hash';
import { openGame } from '../game/instances/open-game';
import { STAGE0 } from './essential';
import { fabricJar, jar } from './jars';
import { listen } from './loopback';
import { gameFolder, scratchDir, writeFiles } from './scratch';

/** Writes one file into a folder of its own, and gives its path. */
export const fileWith = (name, content) => join(writeFiles(scratchDir(), { [name]: content }), name);

export const stage0 = () => fileWith('stage0.jar', fabricJar('essential-loader', '1.3.2', { entries: STAGE0 }));

/** A release with enough that never changes, and does not compress, for a diff to be worth having. */
export function lantern(version) {
  const texture = createHash('shake256', { outputLength: 20_000 }).update('lantern').digest();
  return fabricJar('lantern', version, {
    entries: { 'assets/texture.png': texture, [`code/${version}.class`]: version },
  });
}

export const gameWith = (files = {}, options = {}) =>
  openGame({ gameDir: gameFolder(files), platform: 'fabric_1.20.1', loaderVersion: '0.15.11', ...options });

/** Serves `{ path: content }`, which may still change, and lists the paths that were asked for. */
export async function serveFiles(files) {
  const asked = [];
  const url = await listen((request, response) => {
    asked.push(decodeURIComponent(request.url.slice(1)));
    response.writeHead(Object.hasOwn(files, asked.at(-1)) ? 200 : 404).end(files[asked.at(-1)]);
  });
  return { url, asked };
}

export const mrpackEntry = (path, url, content, fields = {}) => ({
  path,
  downloads: [url],
  hashes: { sha1: hashBytes(content, 'sha1'), sha512: hashBytes(content, 'sha512') },
  ...fields,
});

export function mrpackIndex(files, fields = {}) {
  const dependencies = { minecraft: '1.20.1', 'fabric-loader': '0.15.11' };
  const index = { formatVersion: 1, game: 'minecraft', name: 'Café', versionId: '2.0', files, dependencies, ...fields };
  return JSON.stringify(index, null, 2);
}

/** The path of a new .mrpack. */
export const mrpack = (files, entries = {}, fields = {}) =>
  fileWith('pack.mrpack', jar({ 'modrinth.index.json': mrpackIndex(files, fields), ...entries }));
