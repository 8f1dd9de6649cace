import type { GameInfo } from '../../../shared/folder';
import { namesIn } from '../../system/files/read';
import { recordPath } from './records';

export const RECOVERIES = {
  finished: 'A change was interrupted at its very end, and is now finished.',
  'rolled-back': 'A change was interrupted, and has been rolled back.',
};

/** Finishes or rolls back a change that a crash interrupted. Where there is none, it writes and loads nothing. */
export async function recover({ dir }: Pick<GameInfo, 'dir'>): Promise<keyof typeof RECOVERIES | undefined> {
  if (namesIn(recordPath(dir, 'journal')).length === 0) return undefined;
  const [{ settle }, { withFolderLock }] = await Promise.all([import('./journal'), import('./lock')]);
  return withFolderLock(dir, () => settle(dir));
}
