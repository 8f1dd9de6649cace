// CurseForge's terms forbid storing its answers, so nothing here outlives the process.
import pLimit from 'p-limit';
import { z } from 'zod';
import type { CurseForgeFile } from '../../../shared/curseforge';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { download, type Download } from '../../system/net/download';
import { Http, HttpError, type Secret } from '../../system/net/http';
import { tryUrl } from '../../system/net/url';
import { chunked } from '../lists';
import { serviceAt, type Service } from '../service';
import { expecting, many } from '../tolerant';
import { readKey } from './key';
import * as schemas from './schemas';

const MINECRAFT = 432;
/** The download server wants the key too. It redirects to others, which must not see it. */
const DOWNLOADS = 'https://edge.forgecdn.net';
/** No cap is documented. */
const IDS_PER_REQUEST = 1000;
const PAGE_SIZE = 50;
/** How long a refusal stands before CurseForge is tried again. */
const REFUSAL_MS = 60_000;

const expect = expecting('CurseForge');
const listOf = <T extends z.ZodType>(entry: T, data: unknown) => many(entry).parse(expect(z.array(z.unknown()), data));

type Query = Record<string, string | number | undefined>;

export class CurseForgeApi {
  private readonly service: Service;
  private readonly limit = pLimit(4);
  private key: Promise<string> | undefined;
  private hasAnswered = false;
  private refusal: { error: LoadstoneError; at: number } | undefined;

  /** `given` is a key to try, in place of the one that is kept. */
  constructor(
    private readonly env: Environment,
    private readonly given?: string,
  ) {
    this.service = serviceAt(env.LOADSTONE_CURSEFORGE_URL, 'https://api.curseforge.com');
  }

  /** Every file that has one of these fingerprints, and others of their projects. Fingerprints collide. */
  async filesByFingerprint(fingerprints: number[], task: Task): Promise<CurseForgeFile[]> {
    const answers = await this.inBulk(`/fingerprints/${MINECRAFT}`, 'fingerprints', fingerprints, task);
    return answers
      .flatMap((data) => many(schemas.match).parse(expect(schemas.matches, data).exactMatches))
      .flatMap(({ file, latestFiles }) => (file ? [file, ...latestFiles] : latestFiles));
  }

  async projects(ids: number[], task: Task): Promise<Map<number, schemas.Project>> {
    const answers = await this.inBulk('/mods', 'modIds', ids.filter(isId), task);
    return new Map(answers.flatMap((data) => listOf(schemas.project, data)).map((one) => [one.id, one]));
  }

  async files(ids: number[], task: Task): Promise<Map<number, CurseForgeFile>> {
    const answers = await this.inBulk('/mods/files', 'fileIds', ids.filter(isId), task);
    return new Map(answers.flatMap((data) => listOf(schemas.file, data)).map((one) => [one.id, one]));
  }

  /** A project's files for one Minecraft, page by page. A filter by loader would hide those that have no tag. */
  async *pagesOfFiles(projectId: number, gameVersion: string, task: Task): AsyncGenerator<CurseForgeFile[]> {
    for (let index = 0; ;) {
      const query = { gameVersion, index, pageSize: PAGE_SIZE };
      const { data, pagination } = await this.call(`/mods/${projectId}/files`, task, { query });
      const { length } = expect(z.array(z.unknown()), data);
      yield listOf(schemas.file, data);
      index += length;
      if (length === 0 || (pagination ? index >= pagination.totalCount : length < PAGE_SIZE)) return;
    }
  }

  /** HTML. */
  async changelog({ modId, id }: CurseForgeFile, task: Task): Promise<string> {
    return expect(z.string().nullable(), (await this.call(`/mods/${modId}/files/${id}/changelog`, task)).data) ?? '';
  }

  async search(query: Query, task: Task): Promise<{ projects: schemas.Project[]; total: number }> {
    const { data, pagination } = await this.call('/mods/search', task, { query: { gameId: MINECRAFT, ...query } });
    return { projects: listOf(schemas.project, data), total: pagination?.totalCount ?? 0 };
  }

  async download(wanted: Download, task: Task): Promise<string> {
    const plainHttp = wanted.urls.every((url) => this.service.owns(url));
    try {
      return await download(new Http(this.env, task), { ...wanted, plainHttp, secret: await this.secret() });
    } catch (error) {
      throw error instanceof HttpError && error.status === 401 ? this.explainRefusal(error) : error;
    }
  }

  private async secret(): Promise<Secret> {
    const value = this.given ?? (await (this.key ??= readKey(this.env)));
    return { header: 'x-api-key', value, origins: [tryUrl(this.service.base)?.origin ?? '', DOWNLOADS] };
  }

  /** An empty list is never sent, as CurseForge answers it with 400. */
  private inBulk(path: string, name: string, ids: number[], task: Task): Promise<unknown[]> {
    const ask = async (some: number[]) => (await this.call(path, task, { body: { [name]: some } })).data;
    return Promise.all(chunked([...new Set(ids)], IDS_PER_REQUEST).map(ask));
  }

  private call(path: string, task: Task, { query = {}, body }: { query?: Query; body?: object } = {}) {
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
    );
    const url = `${this.service.base}/v1${path}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
    return this.limit(async () => {
      // More requests would only lengthen a block.
      if (this.refusal && Date.now() - this.refusal.at < REFUSAL_MS) throw this.refusal.error;
      const options = { body, secret: await this.secret(), plainHttp: this.service.isMoved };
      try {
        const answer = await new Http(this.env, task).json(url, {
          ...options,
          headers: { accept: 'application/json' },
        });
        this.hasAnswered = true;
        return expect(schemas.envelope, answer);
      } catch (error) {
        if (!(error instanceof HttpError) || ![401, 403, 429].includes(error.status)) throw error;
        this.refusal = { error: this.explainRefusal(error), at: Date.now() };
        throw this.refusal.error;
      }
    });
  }

  /** 403 stands for a bad key and for throttling alike. Only the body tells, or that the key has just worked. */
  private explainRefusal({ status, body }: HttpError): LoadstoneError {
    const seemsThrottled =
      !/api.?key/i.test(body) && (this.hasAnswered || /too m(uch|any)|rate.?limit|^\s*</i.test(body));
    if (status === 429 || (status === 403 && seemsThrottled)) {
      return new LoadstoneError(
        'rate-limited',
        `CurseForge is throttling Loadstone for too many requests (HTTP ${status}).`,
        {
          remedy: 'Try again in a few minutes. Your key was kept.',
        },
      );
    }
    const shell =
      this.env.LOADSTONE_CURSEFORGE_KEY && !this.given
        ? ' In a shell, put it in single quotes, as it contains "$".'
        : '';
    return new LoadstoneError('curseforge-key-refused', `CurseForge refused the key (HTTP ${status}).`, {
      remedy: `Check that it is an API key from console.curseforge.com, and not an upload token.${shell} If it has worked before, try again in a few minutes.`,
    });
  }
}

/** One id of 0 would fail the whole request. */
const isId = (id: number) => Number.isInteger(id) && id > 0 && id < 2 ** 31;
