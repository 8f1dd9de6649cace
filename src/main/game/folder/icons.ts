import { join } from 'node:path';
import type { GameInfo, IconRef } from '../../../shared/folder';
import { LIMITS } from '../../../shared/limits';
import { safePath } from '../../system/files/safe-path';
import { withZip } from '../../formats/zip/zip-reader';

const PNG_START = '89504e470d0a1a0a0000000d49484452';
/** A small file can unpack to gigabytes of pixels. */
const MOST_PIXELS = 4096 * 4096;

/** A mod's icon as a data URL. Like the game it takes PNG only; anything else, or one past the limits, is no icon. */
export function readIcon({ dir }: Pick<GameInfo, 'dir'>, { file, entry }: IconRef): string | undefined {
  const path = join(dir, safePath(file));
  try {
    const bytes = withZip(path, (zip) => zip.read(entry.replace(/^\.?\//, ''), LIMITS.iconBytes));
    if (bytes?.toString('hex', 0, 16) !== PNG_START) return undefined;
    if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MOST_PIXELS) return undefined;
    return `data:image/png;base64,${bytes.toString('base64')}`;
  } catch {
    // What is wrong with the jar is already on its row.
    return undefined;
  }
}
