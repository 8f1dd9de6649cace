// A server that answers 429 counts all our requests, so all of them wait, and not only the one that it refused.
import type { IncomingHttpHeaders } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { HttpError } from './failures';

/** After each refusal in a row that names no wait. The last is the minute over which Modrinth counts. */
const BACK_OFF_MS = [2000, 15_000, 60_000];
/** A refusal this long after the last pause has ended starts a new row. */
const FORGET_MS = 60_000;
/** However long a server asks for, it is tried again after this, so that one odd header cannot shut it off for good. */
const LONGEST_PAUSE_MS = 10 * 60_000;

const pauses = new Map<string, { since: number; until: number; refusals: number }>();

export function waitAskedFor(headers: IncomingHttpHeaders): number | undefined {
  const after = headers['retry-after'];
  if (after && /^\d+$/.test(after)) return Number(after) * 1000;
  if (after && Date.parse(after)) return Math.max(Date.parse(after) - Date.now(), 1000);
  // Modrinth counts the whole seconds until its allowance is full again.
  const reset = String(headers['x-ratelimit-reset']);
  return /^\d+$/.test(reset) ? (Number(reset) + 1) * 1000 : undefined;
}

/** Records a 429 for a request that left at `sentAt`. */
export function backOff({ origin }: URL, askedMs: number | undefined, sentAt: number): void {
  const [now, last] = [Date.now(), pauses.get(origin)];
  const earlier = last && now - last.until < FORGET_MS ? last : undefined;
  // Requests that were under way together are refused together, which is one refusal.
  const refusals = earlier ? earlier.refusals + Number(sentAt > earlier.since) : 1;
  const wait = askedMs ?? BACK_OFF_MS[Math.min(refusals, BACK_OFF_MS.length) - 1] ?? 0;
  const until = Math.max(now + Math.min(wait, LONGEST_PAUSE_MS), earlier?.until ?? 0);
  pauses.set(origin, { since: now, until, refusals });
}

/** Waits until the server may be asked again. Where that is too long, fails without asking it. */
export async function waitOut(url: URL, longestMs: number, { signal, onProgress }: Task): Promise<void> {
  for (;;) {
    const wait = (pauses.get(url.origin)?.until ?? 0) - Date.now();
    if (wait <= 0) return;
    if (wait > longestMs) throw new HttpError(429, url);
    onProgress?.({ subject: url.host, label: `Waiting for ${url.host}`, unit: 'items', done: 0 });
    await sleep(wait, undefined, { signal }).catch((error) => Promise.reject(explain(error)));
  }
}
