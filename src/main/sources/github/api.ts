import pLimit from 'p-limit';
import { z } from 'zod';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { Http, HttpError, jsonIn } from '../../system/net/http';
import { serviceAt, type Service } from '../service';
import { expecting, many, maybe, moment } from '../tolerant';
import { sameOrigin } from '../web-address';
import { Allowance, HOUR_MS, cacheFile } from './allowance';

/** With no more requests left than this, an answer of the last hour is used again. */
const RESERVE = 30;

const asset = z.object({
  name: z.string(),
  browser_download_url: z.string(),
  size: maybe(z.number()),
  state: maybe(z.string()),
  /** `sha256:<hex>`. Files uploaded before June 2025 have none. */
  digest: maybe(z.string()),
  updated_at: moment,
});

const release = z.object({
  tag_name: z.string(),
  name: maybe(z.string()),
  body: maybe(z.string()),
  draft: maybe(z.boolean()),
  prerelease: maybe(z.boolean()),
  published_at: moment,
  assets: many(asset),
});

const page = z.object({ at: z.number(), etag: maybe(z.string()), next: maybe(z.string()), releases: many(release) });

export type Asset = z.infer<typeof asset>;
export type GitHubRelease = z.infer<typeof release>;
type Page = z.infer<typeof page>;

/** GitHub asks for one request at a time, and the count of what is left is only right that way. */
const inTurn = pLimit(1);

export class GitHubApi {
  readonly service: Service;
  private readonly allowance: Allowance;
  private readonly asked = new Map<string, Page>();

  constructor(private readonly env: Environment) {
    this.service = serviceAt(env.LOADSTONE_GITHUB_URL, 'https://api.github.com');
    this.allowance = new Allowance(this.service.base);
  }

  /** When the repository was last asked about; 0 if never. */
  lastAsked(repository: string): number {
    return cacheFile(this.firstPage(repository), page).read()?.at ?? 0;
  }

  async *pagesOfReleases(repository: string, task: Task): AsyncGenerator<GitHubRelease[]> {
    for (let next: string | undefined = this.firstPage(repository); next;) {
      const url: string = next;
      const found: Page = await inTurn(() => this.page(url, repository, task));
      yield found.releases;
      next = found.next;
    }
  }

  private firstPage(repository: string): string {
    return `${this.service.base}/repos/${repository}/releases?per_page=100`;
  }

  private async page(url: string, repository: string, task: Task): Promise<Page> {
    const cache = cacheFile(url, page);
    const [known, left] = [this.asked.get(url) ?? cache.read(), this.allowance.left];
    const isRecent = known && Math.abs(Date.now() - known.at) < HOUR_MS;
    if (known && (this.asked.has(url) || (isRecent && left <= RESERVE))) return known;
    if (left <= 0) throw this.allowance.usedUp();
    const fresh = await this.fetch(url, known, task).catch(async (error: unknown) => {
      if (!(error instanceof HttpError)) throw error;
      const { status, headers, body } = error;
      const hasLimit = headers['x-ratelimit-remaining'] === '0' || 'retry-after' in headers || /rate limit/i.test(body);
      const isLimited = status === 429 || (status === 403 && hasLimit);
      await this.allowance.spend(headers, isLimited);
      if (isLimited) throw this.allowance.usedUp();
      if (status !== 404) throw error;
      throw new LoadstoneError('no-repository', `GitHub has no public repository ${repository}.`, {
        remedy: 'Check the name. It is the OWNER/REPO of its address.',
      });
    });
    this.asked.set(url, fresh);
    await cache.write(fresh);
    return fresh;
  }

  private async fetch(url: string, known: Page | undefined, task: Task): Promise<Page> {
    const headers = { accept: 'application/vnd.github+json', ...(known?.etag && { 'if-none-match': known.etag }) };
    const options = { headers, plainHttp: this.service.isMoved, noRetry: true };
    try {
      const answer = await new Http(this.env, task).open(url, options);
      const json = await jsonIn(answer, url).finally(() => this.allowance.spend(answer.headers));
      const releases = many(release).parse(expecting('GitHub')(z.array(z.unknown()), json));
      const next = /<([^>]+)>;\s*rel="next"/.exec(String(answer.headers.link))?.[1];
      return {
        at: Date.now(),
        etag: answer.headers.etag,
        next: next && sameOrigin(next, url) ? next : undefined,
        releases,
      };
    } catch (error) {
      if (!known || !(error instanceof HttpError) || error.status !== 304) throw error;
      // Without a token this counts too; it only saves the transfer.
      await this.allowance.spend(error.headers);
      return { ...known, at: Date.now() };
    }
  }
}
