import { setMaxListeners } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import type { LookupFunction } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import got, { type PlainResponse } from 'got';
import { version } from '../../../../package.json';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { Task } from '../../../shared/progress';
import { decodeText } from '../../../shared/text';
import { formatBytes } from '../../../shared/wording';
import type { Environment } from '../environment';
import { HttpError, explainRequest, notAnAnswer, tooSlow } from './failures';
import { sharedLookup } from './lookup';
import { agentsFor, proxyFor } from './proxy';
import { backOff, waitAskedFor, waitOut } from './rate-limit';
import { webUrl } from './url';

export { HttpError } from './failures';

/** A header that only certain servers may see, wherever a redirect leads. */
export interface Secret {
  header: string;
  value: string;
  origins: readonly string[];
}

export interface RequestOptions {
  headers?: Record<string, string>;
  secret?: Secret;
  /** A 429 is final, for a service whose limit lasts too long to wait for or to try again. */
  noRetry?: boolean;
  /** Sent as JSON, with POST. */
  body?: unknown;
  /** The address comes from one that the user set, so plain http is their choice. */
  plainHttp?: boolean;
  /** The most bytes to accept. */
  limit?: number;
  /** A transfer that is under way is worth a longer wait than the task's patience. */
  isDownload?: boolean;
}

export interface Answer {
  chunks: AsyncIterable<Buffer>;
  size?: number;
  headers: IncomingHttpHeaders;
}

const REDIRECTS = 8;
const ATTEMPTS = 3;
const PATIENCE_MS = 20_000;
const DOWNLOAD_PATIENCE_MS = 10_000;
/** A transfer that brings less than this within the patience counts as stalled, however steadily it drips. */
const LEAST_BYTES = 8 * 1024;
/** Patience runs out in ticks, so that seconds of our own work, as on a large diff, cost a server only one. */
const TICKS = 10;

async function bytesIn({ chunks }: Answer): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

export async function jsonIn(answer: Answer, url: string): Promise<unknown> {
  const { text } = decodeText(await bytesIn(answer));
  try {
    // Unlike the parsers for files that people write, this one does not call itself, so nesting cannot overflow it.
    return JSON.parse(text);
  } catch {
    throw notAnAnswer(new URL(url), text);
  }
}

/** The one HTTP client. Every failure is a `LoadstoneError` that names the server. */
export class Http {
  private readonly patience: number;
  private readonly longestWait: number;
  private readonly lookup: LookupFunction;

  constructor(
    private readonly env: Environment,
    readonly task: Task = {},
  ) {
    this.patience = task.patienceMs ?? PATIENCE_MS;
    this.lookup = sharedLookup(task.patienceMs);
    this.longestWait = task.patienceMs ?? 65_000;
    if (task.signal) setMaxListeners(0, task.signal);
  }

  async json(url: string, options: RequestOptions = {}): Promise<unknown> {
    return jsonIn(await this.open(url, options), url);
  }

  async bytes(url: string, options: RequestOptions = {}): Promise<Buffer> {
    return bytesIn(await this.open(url, options));
  }

  /** Follows redirects and waits out a rate limit, up to a successful answer, which the caller must read. */
  async open(address: string, options: RequestOptions = {}): Promise<Answer> {
    let url = webUrl(address, options.plainHttp);
    let { body } = options;
    for (let redirects = 0, attempts = 1; ;) {
      await waitOut(url, this.longestWait, this.task);
      const sentAt = Date.now();
      const { response, chunks, close } = await this.send(url, { ...options, body });
      const { statusCode: status, headers } = response;
      const size = headers['content-encoding'] ? undefined : Number(headers['content-length']) || undefined;
      if (status < 300) return { chunks, size, headers };
      if (status < 400 && headers.location) {
        close();
        if (++redirects > REDIRECTS) {
          throw new LoadstoneError('redirect-loop', `${url.host} keeps redirecting.`, { remedy: 'Try again later.' });
        }
        // Redirects are followed here, because each hop needs its own proxy and its own check.
        url = webUrl(headers.location, options.plainHttp && url.protocol === 'http:', url);
        if (status === 303) body = undefined;
        continue;
      }
      const start = await chunks.next().catch(() => undefined);
      close();
      const isLimited = status === 429 && !options.noRetry;
      if (isLimited) backOff(url, waitAskedFor(headers), sentAt);
      if (!isLimited || attempts++ === ATTEMPTS) throw new HttpError(status, url, start?.value?.toString(), headers);
    }
  }

  private async send(url: URL, options: RequestOptions, fresh = false): Promise<Exchange> {
    const { body, secret, limit = LIMITS.responseBytes } = options;
    const { signal } = this.task;
    const proxy = await proxyFor(url, this.env);
    const ended = new AbortController();
    const agent = await agentsFor(proxy, { signal: ended.signal, lookup: this.lookup });
    if (signal?.aborted) throw explain(signal.reason);
    const stream = got.stream(url, {
      method: body === undefined ? 'GET' : 'POST',
      json: body,
      agent,
      dnsLookup: this.lookup,
      headers: {
        'user-agent': `loadstone/loadstone/${version}`,
        ...options.headers,
        ...(secret?.origins.includes(url.origin) && { [secret.header]: secret.value }),
      },
      https: {
        // Stated, so that NODE_TLS_REJECT_UNAUTHORIZED cannot switch it off.
        rejectUnauthorized: true,
        // Through a proxy's tunnel, Node would match the certificate of an IP address against "localhost".
        checkServerIdentity: proxy && ((_, certificate) => checkServerIdentity(url.hostname, certificate)),
      },
      followRedirect: false,
      throwHttpErrors: false,
      retry: { limit: 0 },
    });
    let stopped: LoadstoneError | undefined;
    const stop = (reason: LoadstoneError) => stream.destroy((stopped ??= reason));
    const cancel = () => stop(explain(signal?.reason));
    let quietTicks = 0;
    const watch = (ms: number): NodeJS.Timeout => {
      quietTicks = 0;
      return setTimeout(() => (++quietTicks < TICKS ? watchdog.refresh() : stop(tooSlow(url))), ms / TICKS);
    };
    let watchdog = watch(this.patience);
    const close = () => {
      clearTimeout(watchdog);
      signal?.removeEventListener('abort', cancel);
      stream.destroy();
      ended.abort();
    };
    signal?.addEventListener('abort', cancel);

    async function* read(): AsyncGenerator<Buffer, undefined> {
      let [received, counted] = [0, 0];
      try {
        for await (const chunk of stream as AsyncIterable<Buffer>) {
          received += chunk.length;
          if (received > limit) throw tooLarge(url, limit);
          if (received - counted >= LEAST_BYTES) {
            counted = received;
            quietTicks = 0;
            watchdog.refresh();
          }
          yield chunk;
        }
      } catch (error) {
        throw stopped ?? explainRequest(error, url, proxy, true);
      } finally {
        close();
      }
    }

    try {
      const response = await new Promise<PlainResponse>((resolve, reject) => {
        stream.once('response', resolve).on('error', reject);
      });
      if (Number(response.headers['content-length']) > limit) throw tooLarge(url, limit);
      if (options.isDownload && response.statusCode < 300) {
        clearTimeout(watchdog);
        watchdog = watch(Math.max(this.patience, DOWNLOAD_PATIENCE_MS));
      }
      return { response, chunks: read(), close };
    } catch (error) {
      close();
      // A server may close an idle connection just as we use it again.
      if (!stopped && !fresh && stream.reusedSocket && codeOf(error) === 'ECONNRESET') {
        return this.send(url, options, true);
      }
      throw stopped ?? explainRequest(error, url, proxy, false);
    }
  }
}

interface Exchange {
  response: PlainResponse;
  chunks: AsyncGenerator<Buffer, undefined>;
  close: () => void;
}

function tooLarge(url: URL, limit: number): LoadstoneError {
  return new LoadstoneError('too-large', `${url.host} is sending more than the ${formatBytes(limit)} expected.`, {
    remedy: 'Try again later, or tell its owner.',
  });
}
