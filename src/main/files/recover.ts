import type { GameInfo } from '../../shared/folder';
import { namesIn } from './read';
import { recordPath } from './records';

/** Finishes or rolls back a change that a crash interrupted. Where there is none, it writes and loads nothing. */
export async function recover({ dir }: Pick<GameInfo, 'dir'>): Promise<'finished' | 'rolled-back' | undefined> {
  if (namesIn(recordPath(dir, 'journal')).length === 0) return undefined;
  const [{ settle }, { withFolderLock }] = await Promise.all([import('./journal'), import('./lock')]);
  return withFolderLock(dir, () => settle(dir));
}
