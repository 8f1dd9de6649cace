// Whether and when the game last really started, by its own logs.
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { clockOf, holdsLaunch, reachedGame } from '../../formats/logs/launch-log';
import { attempt, statOf } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';

export interface Launch {
  /** The game reached its title screen, or the server took players. It may have crashed later. */
  started: boolean;
  /** When the launch began, in milliseconds. What changed in the folder after that was not part of it. */
  at: number;
  /** As a path in the game folder. */
  log: string;
  /** The log, up to `LOG_BYTES`. It holds names and paths, so it is for reading facts from and not for showing. */
  text: string;
}

/** A start of the largest packs takes about 5 MB of log. */
const LOG_BYTES = 16 * 1024 * 1024;
const ARCHIVES = 30;
const CURRENT = ['latest.log', 'fml-client-latest.log', 'fml-server-latest.log'];
const ARCHIVE = /^(\d{4})-(\d\d)-(\d\d)-(\d+)\.log\.gz$/;

function headOf(path: string, size: number): Buffer {
  const fd = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(Math.min(size, LOG_BYTES));
    return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, 0));
  } finally {
    closeSync(fd);
  }
}

function launchIn(gameDir: string, name: string): Launch | undefined {
  const path = join(gameDir, 'logs', name);
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  const [, year, month, day] = ARCHIVE.exec(name) ?? [];
  const text = attempt(() => {
    const bytes = headOf(path, stats.size);
    return (
      year ? gunzipSync(bytes, { maxOutputLength: LOG_BYTES, finishFlush: constants.Z_SYNC_FLUSH }) : bytes
    ).toString();
  });
  if (text === undefined) return undefined;
  const started = reachedGame(text);
  if (!started && !holdsLaunch(text)) return undefined;

  const { first = 0, lasted = 0 } = clockOf(text) ?? {};
  // An archive is written at the next launch, so its name gives the day. A current log was last written with its last
  // line, and counting back from there needs no time zone.
  let at = year
    ? new Date(Number(year), Number(month) - 1, Number(day), 0, 0, 0, first).getTime()
    : stats.mtimeMs - lasted;
  if (!year && stats.size > LOG_BYTES && stats.birthtimeMs > 0) at = Math.min(at, stats.birthtimeMs);
  return { started, at: Math.floor(at), log: `logs/${name}`, text };
}

/** Old Forge writes two logs of one launch, and either may be the one that shows the start. */
function currentLaunch(gameDir: string): Launch | undefined {
  const launches = CURRENT.flatMap((name) => launchIn(gameDir, name) ?? []).sort((a, b) => b.at - a.at);
  const same = launches.filter(({ at }) => (launches[0]?.at ?? 0) - at < 60_000);
  const forge = same.find(({ log }) => log.includes('fml-'));
  return forge ? { ...forge, started: forge.started || same.some(({ text }) => /\bDone \(/.test(text)) } : same[0];
}

/** The launches that the folder has a log of, the newest first. Each is read when it is asked for. */
export function* launchesOf(gameDir: string): Generator<Launch> {
  const current = currentLaunch(gameDir);
  if (current) yield current;
  const archives = (attempt(() => namesIn(join(gameDir, 'logs'))) ?? []).filter((name) => ARCHIVE.test(name));
  archives.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  for (const name of archives.slice(0, ARCHIVES)) {
    const launch = launchIn(gameDir, name);
    if (launch) yield launch;
  }
}

/** The newest launch, however it went. One that is still loading has not started. */
export function lastLaunch(gameDir: string): Launch | undefined {
  for (const launch of launchesOf(gameDir)) return launch;
  return undefined;
}

/** The newest launch that got into the game. */
export function lastStart(gameDir: string): Launch | undefined {
  for (const launch of launchesOf(gameDir)) if (launch.started) return launch;
  return undefined;
}
