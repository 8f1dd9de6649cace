// Without a token GitHub answers 60 requests an hour for each address, and each repository takes one. The count is
// kept on disk, as the window, the terminal and every start of a game draw on the same allowance.
import type { IncomingHttpHeaders } from 'node:http';
import { join } from 'node:path';
import { z } from 'zod';
import { LoadstoneError } from '../../../shared/errors';
import { cacheDir } from '../../system/app-data/home';
import { readVersioned } from '../../system/app-data/json-file';
import { writeAtomically } from '../../system/files/atomic';
import { hashBytes } from '../../system/files/hash';

export const HOUR_MS = 60 * 60 * 1000;
const PER_HOUR = 60;

/** A file in the cache. One that cannot be read or written only costs a request. */
export function cacheFile<T extends object>(key: string, schema: z.ZodType<T>) {
  const path = join(cacheDir('github'), `${hashBytes(key, 'sha1')}.json`);
  return {
    read(): T | undefined {
      try {
        return readVersioned(path, 1, schema);
      } catch {
        return undefined;
      }
    },
    write: (value: T) => writeAtomically(path, JSON.stringify({ version: 1, ...value })).catch(() => undefined),
  };
}

const schema = z.object({ left: z.number(), resetsAt: z.number() });
const numberIn = (header: IncomingHttpHeaders[string]) => (/^\d+$/.test(String(header)) ? Number(header) : undefined);

export class Allowance {
  private readonly file;

  constructor(base: string) {
    this.file = cacheFile(`allowance ${base}`, schema);
  }

  get left(): number {
    return this.read().left;
  }

  /** Counts a request that GitHub has answered, by its own figures where it gave them. */
  async spend(headers: IncomingHttpHeaders, wasRefused = false): Promise<void> {
    const { left, resetsAt } = this.read();
    const [remaining, reset, after] = ['x-ratelimit-remaining', 'x-ratelimit-reset', 'retry-after'].map((name) =>
      numberIn(headers[name]),
    );
    const told = reset === undefined ? resetsAt : reset * 1000;
    if (!wasRefused) return this.file.write({ left: remaining ?? left - 1, resetsAt: told });
    // A refusal that names no time is one of the secondary limits, for which GitHub asks for a minute.
    const until = after === undefined && remaining === 0 ? told : Date.now() + (after ?? 60) * 1000;
    await this.file.write({ left: 0, resetsAt: until });
  }

  usedUp(): LoadstoneError {
    const minutes = Math.max(Math.ceil((this.read().resetsAt - Date.now()) / 60_000), 1);
    return new LoadstoneError('rate-limited', `GitHub's rate limit of ${PER_HOUR} requests an hour is used up.`, {
      remedy: `Try again in ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`,
    });
  }

  private read(): z.infer<typeof schema> {
    const [saved, now] = [this.file.read(), Date.now()];
    // A time far ahead comes from a clock that was wrong.
    const holds = saved && saved.resetsAt > now && saved.resetsAt < now + 2 * HOUR_MS;
    return holds ? saved : { left: PER_HOUR, resetsAt: now + HOUR_MS };
  }
}
