// The reading half of Modrinth's API v2, oddities included, for the sample pack and for tests.
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { catalogueOf, isListed, type Catalogue, type ServedProject, type ServedVersion } from './modrinth-catalogue';

export type { ServedFile, ServedProject, ServedRelease } from './modrinth-catalogue';

const words = z.array(z.string());
const hashQuery = z.object({
  hashes: words,
  algorithm: z.enum(['sha1', 'sha512']).default('sha1'),
  loaders: words.nullish(),
  game_versions: words.nullish(),
  version_types: words.nullish(),
});

type Filters = Omit<z.infer<typeof hashQuery>, 'hashes' | 'algorithm'>;

const overlaps = (wanted: string[] | null | undefined, has: string[]) =>
  !wanted?.length || wanted.some((word) => has.includes(word));

const passes = (version: ServedVersion, filters: Filters) =>
  overlaps(filters.loaders, version.loaders) &&
  overlaps(filters.game_versions, version.game_versions) &&
  overlaps(filters.version_types, [version.version_type]);

function listIn(url: URL, name: string): string[] | undefined {
  try {
    return words.parse(JSON.parse(url.searchParams.get(name) ?? ''));
  } catch {
    // Modrinth drops a malformed filter without a word.
    return undefined;
  }
}

function answerHashes({ versions }: Catalogue, route: string, body: unknown): unknown {
  const { hashes, algorithm, ...filters } = hashQuery.parse(body);
  const newestFirst = [...versions].reverse();
  const owners = new Map(newestFirst.flatMap((version) => version.files.map((f) => [f.hashes[algorithm], version])));
  const answers = hashes.map((hash) => {
    const owner = owners.get(hash);
    if (!owner || route === '') return [hash, owner];
    // The last one published, whatever its number or status, and even if it is older than the file asked about.
    const last = newestFirst.find((version) => version.project_id === owner.project_id && passes(version, filters));
    return [hash, last && route === '/update_many' ? [last] : last];
  });
  return Object.fromEntries(answers);
}

function search({ projects }: Catalogue, query: URLSearchParams): unknown {
  const wanted = query.get('query')?.trim().toLowerCase() ?? '';
  const isForMods = !/project_type:(?!mod")/.test(query.get('facets') ?? '');
  const found = projects.filter(({ slug, title }) => isForMods && `${slug} ${title}`.toLowerCase().includes(wanted));
  const offset = Number(query.get('offset'));
  const page = found.slice(offset, offset + (Number(query.get('limit')) || 10));
  return { hits: page.map(({ id, slug, title }) => ({ project_id: id, slug, title })), total_hits: found.length };
}

async function answer(catalogue: Catalogue, request: IncomingMessage, url: URL): Promise<unknown> {
  const { projects, versions, downloads } = catalogue;
  const [bulk, route = ''] = /^\/v2\/version_files(\/update|\/update_many)?$/.exec(url.pathname) ?? [];
  if (bulk && request.method === 'POST') return answerHashes(catalogue, route, await json(request));
  if (request.method !== 'GET') return undefined;

  if (url.pathname === '/v2/search') return search(catalogue, url.searchParams);
  const ids = new Set(listIn(url, 'ids'));
  if (url.pathname === '/v2/projects') return projects.filter(({ id, slug }) => ids.has(id) || ids.has(slug));
  if (url.pathname === '/v2/versions') return versions.filter(({ id }) => ids.has(id));

  const [, kind, name = '', listing] = /^\/v2\/(\w+)\/([^/]+)(\/version)?$/.exec(url.pathname) ?? [];
  if (kind === 'version') return versions.find(({ id }) => id === name);
  if (kind === 'version_file') {
    return versions.find(({ files }) => files.some(({ hashes }) => Object.values(hashes).includes(name)));
  }
  if (kind !== 'project') return downloads.get(url.pathname);
  const project = projects.find(({ id, slug }) => id === name || slug === decodeURIComponent(name));
  if (!project || !listing) return project;
  const filters = { loaders: listIn(url, 'loaders'), game_versions: listIn(url, 'game_versions') };
  return versions.filter((one) => one.project_id === project.id && isListed(one) && passes(one, filters)).reverse();
}

/** A server that is not listening yet. A release that is added to `projects` later is served from then on. */
export function createModrinthServer(projects: readonly ServedProject[]): Server {
  let known: { state: string; catalogue: Catalogue } | undefined;

  async function respond(request: IncomingMessage): Promise<[status: number, body?: unknown]> {
    if (!request.headers['user-agent']) return [400, { error: 'request_error', description: 'Send a User-Agent.' }];
    try {
      const url = new URL(request.url ?? '/', `http://${request.headers.host}`);
      const state = `${url.origin} ${projects.map(({ releases }) => releases.length).join()}`;
      if (known?.state !== state) known = { state, catalogue: catalogueOf(projects, url.origin) };
      const body = await answer(known.catalogue, request, url);
      return [body === undefined ? 404 : 200, body];
    } catch {
      return [400, { error: 'request_error', description: 'The request cannot be read.' }];
    }
  }

  return createServer((request, response) => {
    void respond(request).then(([status, body]) => {
      const isFile = body instanceof Uint8Array;
      response.statusCode = status;
      response.setHeader('Content-Type', isFile ? 'application/java-archive' : 'application/json');
      response.end(isFile ? body : JSON.stringify(body));
    });
  });
}
