import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadstoneHome } from '../../system/app-data/home';
import { anonymize } from '../../system/anonymize';

const FILE_BYTES = 512 * 1024;
const ENTRY_LENGTH = 8000;
const OLDER_FILES = 2;

/** Age 0 is the file being written. */
export const logFile = (age = 0): string =>
  join(loadstoneHome(), 'logs', age ? `loadstone.${age}.log` : 'loadstone.log');

function rotate(): void {
  for (let age = OLDER_FILES; age > 0; age--)
    if (existsSync(logFile(age - 1))) renameSync(logFile(age - 1), logFile(age));
}

export function log(message: string): void {
  // Indenting keeps text from a jar or a server from passing for an entry of its own.
  const text = anonymize(message.slice(0, ENTRY_LENGTH))
    .replace(/\r?\n/g, '\n  ')
    .replace(/[^\P{Cc}\n]/gu, ' ');
  try {
    mkdirSync(dirname(logFile()), { recursive: true });
    if ((statSync(logFile(), { throwIfNoEntry: false })?.size ?? 0) >= FILE_BYTES) rotate();
    appendFileSync(logFile(), `${new Date().toISOString()} ${text}\n`);
  } catch {
    // A full or read-only drive must not stop the work that is being logged.
  }
}

export function recentLog(lines: number): string {
  const files = [logFile(1), logFile()].filter((file) => existsSync(file));
  const text = files.map((file) => readFileSync(file, 'utf8')).join('');
  return text.trimEnd().split('\n').slice(-lines).join('\n');
}
