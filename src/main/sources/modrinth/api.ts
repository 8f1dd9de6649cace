import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { Http, HttpError } from '../../system/net/http';
import { segment } from '../../system/net/url';
import { serviceAt, type Service } from '../service';
import { chunked } from '../lists';
import { each, expectFields, expectList, readProject, readVersion } from './answers';
import type { Project, Version, VersionFile } from './answers';

const HASHES_PER_REQUEST = 1000;
/** Keeps a URL under the 8 KB that proxies commonly allow. */
const IDS_PER_REQUEST = 400;

export type { Project, Version, VersionFile };

export interface Filters {
  loaders?: string[];
  game_versions?: string[];
}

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

  async projects(idsOrSlugs: string[], task: Task): Promise<Project[]> {
    return each(await this.byId('/projects', idsOrSlugs, task), readProject);
  }

  async versions(ids: string[], task: Task): Promise<Version[]> {
    return each(await this.byId('/versions', ids, task), readVersion);
  }

  async versionsOf(projectId: string, filters: Filters, task: Task): Promise<Version[]> {
    const query = Object.entries(filters).map(([name, list]) => `${name}=${encodeURIComponent(JSON.stringify(list))}`);
    return each(
      expectList(await this.call(`/project/${segment(projectId)}/version?${query.join('&')}`, task)),
      readVersion,
    );
  }

  async search(query: Record<string, string>, task: Task) {
    const answer = await this.call(`/search?${new URLSearchParams(query).toString()}`, task);
    const { hits, total_hits: total } = expectFields(answer);
    return { hits: each(expectList(hits), readProject), total: Number(total) || 0 };
  }

  private async byId(route: string, ids: string[], task: Task): Promise<unknown[]> {
    const ask = (some: string[]) => this.call(`${route}?ids=${encodeURIComponent(JSON.stringify(some))}`, task);
    const answers = await Promise.all(chunked([...new Set(ids)], IDS_PER_REQUEST).map(ask));
    return answers.flatMap(expectList);
  }

  private async byHash(route: string, sha1s: string[], filters: object, task: Task): Promise<Map<string, Version>> {
    const found = new Map<string, Version>();
    for (const hashes of chunked([...new Set(sha1s)], HASHES_PER_REQUEST)) {
      const answer = await this.call(route, task, { algorithm: 'sha1', hashes, ...filters });
      // An error dressed as a success must not read as "none of these is known".
      const byHash = expectFields(answer, /^[\da-f]{40}$/i);
      for (const [hash, value] of Object.entries(byHash)) {
        const [last] = each(value, readVersion).sort(lastPublishedFirst);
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
