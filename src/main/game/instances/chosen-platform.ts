// A platform that the user corrected in the window, which then holds for `boot` and every other command too.
import * as z from 'zod/mini';
import { formatPlatform, parsePlatform, tryParsePlatform, type Platform } from '../../../shared/platform';
import { versionedFile } from '../../system/app-data/json-file';
import { canonical } from '../launchers/reader';

const schema = z.object({ folders: z.record(z.string(), z.string()) });
const file = versionedFile('platforms.json', 1, schema, { folders: {} });

export function chosenPlatform(dir: string): Platform | undefined {
  return tryParsePlatform(file.read().folders[canonical(dir)] ?? '');
}

/** `null` goes back to detection. */
export async function choosePlatform(dir: string, platform: string | null): Promise<void> {
  const chosen = platform === null ? {} : { [canonical(dir)]: formatPlatform(parsePlatform(platform)) };
  await file.update(({ folders }) => {
    const others = Object.entries(folders).filter(([folder]) => folder !== canonical(dir));
    return { folders: { ...Object.fromEntries(others), ...chosen } };
  });
}
