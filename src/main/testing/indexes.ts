import { hashBytes } from '../system/files/hash';
import { addIndex } from '../sources/preferences';
import { fabricJar } from './jars';
import { listen } from './loopback';
import { modrinthPack } from './modrinth';
import { scratchDir, writeFiles } from './scratch';

export const lampJar = (version, metadata = {}) => fabricJar('lamp', version, { name: 'Lamp', ...metadata });
export const sha256 = (bytes) => hashBytes(bytes, 'sha256');

const asBytes = (content) =>
  typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2);

/** A folder of `{ path: bytes, text or JSON value }`. */
export const indexFolder = (files) =>
  writeFiles(
    scratchDir(),
    Object.fromEntries(Object.entries(files).map(([path, content]) => [path, asBytes(content)])),
  );

/** The same on a server. With `listing`, a folder's address gives a page of links. Requests are added to `asked`. */
export function indexServer(files, { listing = false, asked = [] } = {}) {
  return listen((request, response) => {
    asked.push(request.url);
    const path = decodeURIComponent(request.url.slice(1));
    const inside = listing && /(^|\/)$/.test(path) ? Object.keys(files).filter((file) => file.startsWith(path)) : [];
    const links = inside.map((file) => `<a href="${encodeURI(/^[^/]+\/?/.exec(file.slice(path.length))[0])}">x</a>`);
    if (Object.hasOwn(files, path)) response.end(asBytes(files[path]));
    else if (links.length > 0) response.end(`<a href="../">up</a>${links.join('')}`);
    else response.writeHead(404).end();
  });
}

/** A game with Lamp 1.0.0, which Modrinth does not know, and this index among its sources. */
export async function packWithIndex(format, location, { installed = [], ...options } = {}) {
  await addIndex(process.env, { format, location, name: 'Ours' });
  return modrinthPack(installed, { ...options, files: { 'mods/lamp.jar': lampJar('1.0.0'), ...options.files } });
}
