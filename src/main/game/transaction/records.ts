import { join } from 'node:path';

/** Loadstone's records live in the game folder, so that they move with it and share its drive. */
export const RECORDS_DIR = '.loadstone';

export const recordPath = (gameDir: string, ...parts: string[]): string => join(gameDir, RECORDS_DIR, ...parts);
