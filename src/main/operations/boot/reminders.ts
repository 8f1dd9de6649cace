// "Remind me tomorrow". It is kept with the app, so that it does not travel with a pack.
import { versionedFile } from '../../system/app-data/json-file';
import { fields, list, number, schemaOf, text } from '../../system/app-data/shape';

const HOUR_MS = 60 * 60 * 1000;

const schema = schemaOf(fields({ quiet: list(fields({ dir: text, until: number })) }));
const file = versionedFile('reminders.json', 1, schema, { quiet: [] });

/** Midnight, but far enough away that an evening's playing does not run into it. */
function tomorrow(now: number): number {
  return Math.max(new Date(now).setHours(24, 0, 0, 0), now + 12 * HOUR_MS);
}

export function isQuiet(dir: string, now = Date.now()): boolean {
  // A time further ahead than tomorrow was written while the clock was wrong.
  return file.read().quiet.some((one) => one.dir === dir && now < one.until && one.until <= now + 25 * HOUR_MS);
}

export async function remindTomorrow(dir: string, now = Date.now()): Promise<void> {
  await file.update(({ quiet }) => ({
    quiet: [...quiet.filter((one) => one.dir !== dir && one.until > now), { dir, until: tomorrow(now) }],
  }));
}
