// CurseForge's API v1 after its documentation and recordings, with their faults: nulls where a list is expected,
// answers in no particular order, 400 for an empty list, pages of 50, and a 403 that says nothing.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { hashBytes } from '../system/files/hash';
import { fingerprintBytes } from '../system/net/fingerprint';
import { fabricJar } from './jars';

export const KEY = '$2a$10$test.key/ThatMustStaySecret';

export const THROTTLED = [403, '<!DOCTYPE HTML><H1>403 ERROR</H1>Request blocked. There might be too much traffic.'];

const LOADERS = { Forge: 1, Fabric: 4, Quilt: 5, NeoForge: 6 };
const DAY = 24 * 60 * 60 * 1000;

/** A project from `{ version: metadata }`, oldest first. `file` in the metadata is for CurseForge, not the jar. */
export function curseProject(id, slug, versions, more = {}) {
  const name = slug[0].toUpperCase() + slug.slice(1);
  const files = Object.entries(versions).map(([version, { file = {}, ...metadata }]) => ({
    name: `${slug}-${version}.jar`,
    content: fabricJar(slug, version, { name, ...metadata }),
    changelog: `<p>What is <b>new</b> in ${version}</p>`,
    ...file,
  }));
  return { id, slug, name, files, ...more };
}

/** The first file of each project, as the files of a game folder. */
export const firstFiles = (projects) =>
  Object.fromEntries(projects.map(({ files: [{ name, content }] }) => [`mods/${name}`, content]));

function describeFile(project, given, position, cdn) {
  const {
    name,
    content,
    tags = ['1.20.1', 'Fabric'],
    type = 1,
    requires = [],
    id = project.id * 1000 + position,
  } = given;
  return {
    id,
    gameId: 432,
    modId: project.id,
    isAvailable: true,
    displayName: name,
    fileName: name,
    releaseType: type,
    fileStatus: 4,
    hashes: ['sha1', 'md5'].map((algorithm, i) => ({ value: hashBytes(content, algorithm), algo: i + 1 })),
    fileDate: new Date(Date.UTC(2025, 0, 1) + position * DAY).toISOString(),
    fileLength: content.length,
    downloadUrl: project.blocked ? null : `${cdn}/files/${id}/${name}`,
    gameVersions: tags,
    dependencies: requires.map((modId) => ({ modId, relationType: 3 })),
    isServerPack: false,
    fileFingerprint: fingerprintBytes(content),
    modules: null,
    ...given.fields,
  };
}

function describeProject(
  { id, slug, name = slug, classId = 6, blocked, summary = `All about ${name}.`, icon },
  files,
  origin,
) {
  const entries = [...files].reverse().flatMap(({ id: fileId, fileName: filename, releaseType, gameVersions }) => {
    const loaders = gameVersions.flatMap((tag) => LOADERS[tag] ?? []);
    return gameVersions
      .filter((tag) => /^\d/.test(tag))
      .flatMap((gameVersion) =>
        (loaders.length > 0 ? loaders : [undefined]).map((modLoader) => ({
          gameVersion,
          fileId,
          filename,
          releaseType,
          modLoader,
        })),
      );
  });
  const kindOf = ({ gameVersion, releaseType, modLoader }) => [gameVersion, releaseType, modLoader].join();
  return {
    ...{ id, slug, name, classId, summary },
    links: { websiteUrl: `https://www.curseforge.com/minecraft/mc-mods/${slug}`, wikiUrl: '', sourceUrl: null },
    authors: [{ name: 'Ada' }],
    downloadCount: 1234,
    logo: icon ? { thumbnailUrl: `${origin}/avatars/${id}` } : null,
    allowModDistribution: blocked ? false : null,
    latestFiles: files.slice(-1),
    latestFilesIndexes: entries.filter((entry) => entry === entries.find((one) => kindOf(one) === kindOf(entry))),
  };
}

function paged(items, query) {
  const [index, pageSize] = [Number(query.get('index')), Number(query.get('pageSize') ?? 50)];
  if (pageSize > 50) return [400, ''];
  const data = items.slice(index, index + pageSize);
  return [200, { data, pagination: { index, pageSize, resultCount: data.length, totalCount: items.length } }];
}

/**
 * `projects`: `{ id, slug, name, classId, blocked, icon, files }`, each file `{ name, content, id, tags, type, requires,
 * changelog, fields }`, oldest first. A file's id is 1000 times the project's plus its position, unless given.
 * `cdn` is the server to which downloads are redirected. `intercept(request)` may answer with `[status, body, headers]`.
 */
export function createCurseForgeServer(projects, { intercept = undefined, cdn = undefined, oldestFirst = false } = {}) {
  const requests = [];
  let described;

  function answer({ pathname, searchParams: query, origin }, body, key) {
    described ??= projects.map((given) => {
      const files = given.files.map((file, position) => describeFile(given, file, position, origin));
      return { given, files, project: describeProject(given, files, origin) };
    });
    const [root, ...route] = pathname.split('/').slice(1);
    const servedAs = (id) =>
      described.flatMap(({ given, files }) => given.files.filter((_, i) => files[i].id === Number(id)))[0];
    if (root === 'avatars') return [200, projects.find(({ id }) => id === Number(route[0])).icon];
    if (key !== KEY) return [root === 'files' ? 401 : 403, ''];
    if (root === 'files') return cdn ? [302, '', { location: cdn + pathname }] : [200, servedAs(route[0]).content];

    const allFiles = described.flatMap(({ files }) => files).reverse();
    const ids = body?.fingerprints ?? body?.modIds ?? body?.fileIds;
    if (body && (!ids?.length || ids.includes(0))) return [400, ''];
    if (route[0] === 'fingerprints') {
      const exactMatches = allFiles
        .filter((file) => ids.includes(file.fileFingerprint))
        .map((file) => ({ id: file.modId, file, latestFiles: [] }));
      return [200, { data: { exactMatches, partialMatches: [], unmatchedFingerprints: null } }];
    }
    if (body?.fileIds) return [200, { data: allFiles.filter(({ id }) => ids.includes(id)) }];
    if (body?.modIds)
      return [200, { data: described.map(({ project }) => project).filter(({ id }) => ids.includes(id)) }];
    const fits = (tags) => (name) => !query.has(name) || tags.map(String).includes(query.get(name));
    if (route[1] === 'search') {
      const found = described.filter(({ project: { slug, name, classId }, files }) => {
        const tags = files.flatMap(({ gameVersions }) => gameVersions).map((tag) => LOADERS[tag] ?? tag);
        const isNamed = name.toLowerCase().includes(query.get('searchFilter')?.toLowerCase() ?? '');
        return isNamed && ['slug', 'classId', 'gameVersion', 'modLoaderType'].every(fits([slug, classId, ...tags]));
      });
      return paged(
        found.map(({ project }) => project),
        query,
      );
    }
    if (route[4] === 'changelog') return [200, { data: servedAs(route[3]).changelog ?? '' }];
    if (route[2] !== 'files') return [404, ''];
    const listed = allFiles.filter(
      ({ modId, gameVersions }) => modId === Number(route[1]) && fits(gameVersions)('gameVersion'),
    );
    return paged(oldestFirst ? listed.reverse() : listed, query);
  }

  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, key: headers['x-api-key'] });
    const body = method === 'POST' ? await json(request) : undefined;
    const [status, content, more] =
      intercept?.(request) ?? answer(new URL(url, `http://${headers.host}`), body, headers['x-api-key']);
    response
      .writeHead(status, more)
      .end(typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content));
  });
  return { server, requests };
}
