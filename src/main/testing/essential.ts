import { formatProperties } from '../../shared/properties';
import { boot } from '../operations/boot/boot';
import { hashBytes } from '../system/files/hash';
import { openGame } from '../game/instances/open-game';
import { createDiff, normaliseJar } from '../formats/zip/jar-diff';
import { Zip } from '../formats/zip/zip-reader';
import { fabricJar, jar } from './jars';
import { listen } from './loopback';

export const LOADER = 'essential:loader-stage2';
export const LANTERN = 'acme:lantern';
export const LANTERN_DIR = 'essential/mods/acme_lantern';
export const LANTERN_JAR = `${LANTERN_DIR}/fabric_1.20.1.jar`;
export const LANTERN_SETTINGS = `${LANTERN_DIR}/essential-loader.properties`;

export const md5 = (bytes) => hashBytes(bytes, 'md5');

/** A release's jar, in the form that a diff can reproduce. */
export const releaseJar = (slug, version, extra = {}) =>
  normaliseJar(Zip.fromBuffer(fabricJar(slug.split(':')[1], version, extra)));

export const pinKeys = (bytes, version, pinnedFile = '/pinned.jar') => ({
  pinnedFile,
  pinnedFileMd5: md5(bytes),
  pinnedFileVersion: version,
});

export const STAGE0 = { 'gg/essential/loader/stage0/stage1.jar': jar({ 'stage1.txt': '' }) };

/** A container for `slug`. `pin` is a version; `keys` go into its declaration, and `entries` into the jar. */
export function container(slug, { pin = undefined, keys = {}, entries = {} } = {}) {
  const [publisherSlug, modSlug] = slug.split(':');
  const pinned = pin && releaseJar(slug, pin);
  const displayName = modSlug[0].toUpperCase() + modSlug.slice(1);
  const declaration = formatProperties({
    publisherSlug,
    modSlug,
    displayName,
    ...(pin && pinKeys(pinned, pin)),
    ...keys,
  });
  return fabricJar(`${modSlug.replace(/\W/g, '')}-container`, '1.0.0', {
    entries: { 'essential-loader.properties': declaration, ...(pin && { 'pinned.jar': pinned }), ...entries },
  });
}

/**
 * An Essential mods API as its reference describes it, which becomes ESSENTIAL_DOWNLOAD_URL. `seen` lists the
 * requests. `intercept(request, response)` may answer in its place by returning true.
 */
export async function essentialApi() {
  const [branches, jars] = [new Map(), new Map()];
  const api = {
    url: '',
    seen: [],
    diffs: false,
    intercept: undefined,
    publish(slug, version, { branch = 'stable', bytes = releaseJar(slug, version) } = {}) {
      branches.set(`${slug} ${branch}`, version);
      jars.set(`${slug} ${version}`, bytes);
      return bytes;
    },
  };
  const fileOf = (slug, version, to) => {
    const [old, next] = [jars.get(`${slug} ${version}`), jars.get(`${slug} ${to}`)];
    return to === undefined ? old : old && createDiff(Zip.fromBuffer(old), Zip.fromBuffer(next));
  };
  const linkTo = (...path) =>
    fileOf(...path) && {
      url: `${api.url}/files/${path.map(encodeURIComponent).join('/')}`,
      checksum: md5(fileOf(...path)),
    };

  function answer([root, slug, ...rest]) {
    if (root === 'files') return fileOf(slug, ...rest);
    const [, name, action, argument, last] = rest;
    if (action === 'changelog') return { summary: `Notes for ${name}` };
    if (action === 'diff') return api.diffs ? linkTo(slug, name, argument) : undefined;
    if (last) return last === 'download' ? linkTo(slug, name) : undefined;
    const version = branches.get(`${slug} ${name}`);
    return version ? { id: `id-${version}`, version, checksum: md5(fileOf(slug, version)) } : null;
  }

  api.url = process.env.ESSENTIAL_DOWNLOAD_URL = await listen((request, response) => {
    api.seen.push(request.url);
    if (api.intercept?.(request, response)) return;
    const body = answer(request.url.slice(1).split('/').map(decodeURIComponent));
    response.writeHead(body === undefined ? 404 : 200).end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  return api;
}

export const fabricGame = (gameDir, options = {}) => openGame({ gameDir, platform: 'fabric_1.20.1', ...options });

/** Boots a folder in this process. The result also has `of(slug)`, for one component's report. */
export async function bootIn(
  gameDir,
  { answer = undefined, askNow = false, ask = async () => ({}), task = {}, ...options } = {},
) {
  const report = await boot(await fabricGame(gameDir, options), { answer, askNow, ask }, task);
  return { ...report, of: (slug = LANTERN) => report.components.find((it) => it.slug === slug) };
}
