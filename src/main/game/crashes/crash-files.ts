// Which file tells of a folder's newest crash. This runs before every start of the game, so it reads next to nothing.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mayEndInCrash } from '../../formats/logs/crash-markers';
import { attempt, statOf } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';

export interface CrashFile {
  path: string;
  /** When it was last written, in milliseconds. */
  time: number;
  /** It is from the game's last run. */
  isLatest: boolean;
}

const LOGS = ['latest.log', 'debug.log', 'fml-client-latest.log', 'fml-server-latest.log'];
const TAIL_BYTES = 96 * 1024;
/** The game and its mods may log their last lines just after it has written its report. */
const SAME_MOMENT_MS = 5000;
/** The logs of one run are closed within this time of each other. */
const SAME_RUN_MS = 60_000;

function filesAt(paths: string[]): CrashFile[] {
  return paths.flatMap((path) => {
    const stats = statOf(path);
    return stats?.isFile() ? { path, time: stats.mtimeMs, isLatest: true } : [];
  });
}

const matching = (dir: string, name: RegExp) =>
  (attempt(() => namesIn(dir)) ?? []).filter((it) => name.test(it)).map((it) => join(dir, it));

/** The last `length` bytes of a file, one character for each. */
function tailOf(path: string, length: number): string {
  const fd = openSync(path, 'r');
  try {
    const { size } = fstatSync(fd);
    const bytes = Buffer.allocUnsafe(Math.min(size, length));
    return bytes.toString('latin1', 0, readSync(fd, bytes, 0, bytes.length, size - bytes.length));
  } finally {
    closeSync(fd);
  }
}

/**
 * The files written after `since` that may tell of the newest crash, the best first. A loader that refuses its mods
 * writes no report, so logs count too; whether one really ends in a crash is for the caller to find out.
 * With `quick`, a log whose end gives no reason to think so is left out.
 */
export function crashFiles(gameDir: string, { since = 0, quick = false } = {}): CrashFile[] {
  const reports = [
    ...matching(join(gameDir, 'crash-reports'), /^crash-.*\.txt$/),
    ...matching(gameDir, /^hs_err_pid\d+\.log$/),
  ];
  const [report] = filesAt(reports.reverse()).sort((a, b) => b.time - a.time);
  const allLogs = filesAt(LOGS.map((name) => join(gameDir, 'logs', name)));
  const lastWritten = Math.max(0, ...allLogs.map(({ time }) => time));
  const logs = allLogs.filter(({ time }) => time > since && time > lastWritten - SAME_RUN_MS);
  const tail = logs
    .slice(0, 1)
    .map(({ path }) => attempt(() => tailOf(path, TAIL_BYTES)))
    .join();
  const worthReading = !quick || mayEndInCrash(tail) ? logs : [];
  if (!report || report.time <= since) return worthReading;
  const isLatest = report.time > lastWritten - SAME_MOMENT_MS || tail.includes(basename(report.path));
  return isLatest ? [report, ...worthReading] : [...worthReading, { ...report, isLatest }];
}
