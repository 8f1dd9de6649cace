import { z } from 'zod';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { Http, HttpError } from '../../system/net/http';
import { segment } from '../../system/net/url';
import { serviceAt, type Service } from '../service';
import { chunked } from '../lists';
import { expecting, many, maybe, moment } from '../tolerant';

const HASHES_PER_REQUEST = 1000;
/** Keeps a URL under the 8 KB that proxies commonly allow. */
const IDS_PER_REQUEST = 400;

const file = z.object({
  url: z.string(),
  filename: z.string(),
  size: maybe(z.number()),
  hashes: z.object({ sha1: maybe(z.string().toLowerCase()), sha512: maybe(z.string().toLowerCase()) }),
  primary: maybe(z.boolean()),
  file_type: maybe(z.string()),
});

const version = z.object({
  id: z.string(),
  project_id: z.string(),
  version_number: z.string(),
  version_type: maybe(z.string()),
  status: maybe(z.string()),
  date_published: moment,
  changelog: maybe(z.string()),
  loaders: many(z.string()),
  game_versions: many(z.string()),
  files: many(file),
  dependencies: many(
    z.object({ dependency_type: z.string(), project_id: maybe(z.string()), version_id: maybe(z.string()) }),
  ),
});

const project = z.object({
  id: z.string(),
  slug: maybe(z.string()),
  title: maybe(z.string()),
  icon_url: maybe(z.string()),
  server_side: maybe(z.string()),
  versions: many(z.string()),
});

const hit = project.omit({ id: true, versions: true }).extend({
  project_id: z.string(),
  title: z.string(),
  description: maybe(z.string()),
  author: maybe(z.string()),
  downloads: maybe(z.number()),
  client_side: maybe(z.string()),
});

export type Version = z.infer<typeof version>;
export type VersionFile = z.infer<typeof file>;
export type Project = z.infer<typeof project>;

export interface Filters {
  loaders?: string[];
  game_versions?: string[];
}

const expect = expecting('Modrinth');

const listOf = <T extends z.ZodType>(entry: T, answer: unknown) =>
  many(entry).parse(expect(z.array(z.unknown()), answer));
const hasStatus = (error: unknown, ...statuses: number[]) =>
  error instanceof HttpError && statuses.includes(error.status);

export class ModrinthApi {
  readonly service: Service;

  constructor(private readonly env: Environment) {
    this.service = serviceAt(env.LOADSTONE_MODRINTH_URL, 'https://api.modrinth.com');
  }

  /** The version that each file belongs to. */
  identify(sha1s: string[], task: Task): Promise<Map<string, Version>> {
    return this.byHash('/version_files', sha1s, {}, task);
  }

  /** The last version published in each file's project, which need not be newer than the file. */
  async lastPublished(sha1s: string[], filters: Filters & { version_types: string[] }, task: Task) {
    try {
      return await this.byHash('/version_files/update', sha1s, filters, task);
    } catch (error) {
      // The documented route is deprecated; the one that succeeds it is undocumented.
      if (!hasStatus(error, 404)) throw error;
      return this.byHash('/version_files/update_many', sha1s, filters, task);
    }
  }

  projects(idsOrSlugs: string[], task: Task): Promise<Project[]> {
    return this.byId('/projects', project, idsOrSlugs, task);
  }

  versions(ids: string[], task: Task): Promise<Version[]> {
    return this.byId('/versions', version, ids, task);
  }

  async versionsOf(projectId: string, filters: Filters, task: Task): Promise<Version[]> {
    const query = Object.entries(filters).map(([name, list]) => `${name}=${encodeURIComponent(JSON.stringify(list))}`);
    return listOf(version, await this.call(`/project/${segment(projectId)}/version?${query.join('&')}`, task));
  }

  async search(query: Record<string, string>, task: Task) {
    const answer = await this.call(`/search?${new URLSearchParams(query).toString()}`, task);
    const { hits, total_hits: total = 0 } = expect(
      z.object({ hits: z.array(z.unknown()), total_hits: maybe(z.number()) }),
      answer,
    );
    return { hits: listOf(hit, hits), total };
  }

  private async byId<T extends z.ZodType>(route: string, entry: T, ids: string[], task: Task) {
    const ask = (some: string[]) => this.call(`${route}?ids=${encodeURIComponent(JSON.stringify(some))}`, task);
    const answers = await Promise.all(chunked([...new Set(ids)], IDS_PER_REQUEST).map(ask));
    return answers.flatMap((answer) => listOf(entry, answer));
  }

  private async byHash(route: string, sha1s: string[], filters: object, task: Task): Promise<Map<string, Version>> {
    const found = new Map<string, Version>();
    for (const hashes of chunked([...new Set(sha1s)], HASHES_PER_REQUEST)) {
      const answer = await this.call(route, task, { algorithm: 'sha1', hashes, ...filters });
      // An error dressed as a success must not read as "none of these is known".
      const byHash = expect(z.record(z.string().regex(/^[\da-f]{40}$/i), z.unknown()), answer);
      for (const [hash, value] of Object.entries(byHash)) {
        const [last] = many(version).parse(value).sort(lastPublishedFirst);
        if (last) found.set(hash.toLowerCase(), last);
      }
    }
    return found;
  }

  private async call(path: string, task: Task, body?: object): Promise<unknown> {
    try {
      return await new Http(this.env, task).json(`${this.service.base}/v2${path}`, {
        body,
        plainHttp: this.service.isMoved,
      });
    } catch (error) {
      if (!hasStatus(error, 410)) throw error;
      throw new LoadstoneError('api-retired', 'Modrinth has retired the interface that this Loadstone uses.', {
        remedy: 'Install a newer Loadstone.',
        cause: error,
      });
    }
  }
}

export const publishedAt = (one: Version): number => Date.parse(one.date_published ?? '') || 0;

export const lastPublishedFirst = (a: Version, b: Version): number => publishedAt(b) - publishedAt(a);
