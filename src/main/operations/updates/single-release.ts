import type { Task } from '../../../shared/progress';
import type { ReleaseNote } from '../../../shared/updates';
import { markdownNotes } from '../../formats/notes/html-notes';
import type { Candidate, Hold, Releases } from './plan-mod';
import { failedHold, skippedHold } from './listed-releases';

/** For a mod with nothing to offer. */
export const NO_RELEASES: Releases = {
  candidateAt: () => Promise.resolve(undefined),
  pick: () => Promise.resolve(undefined),
  versions: () => [],
  isWaiting: () => false,
  notes: () => Promise.resolve([]),
};

/** For a container mod, whose service offers only its latest version, and for a jar that the user brought. */
export function singleRelease(
  { version, notes = [], skipped = false }: { version: string; notes?: ReleaseNote[]; skipped?: boolean },
  load: (task: Task) => Promise<Candidate | Hold>,
): Releases {
  let outcome: Candidate | Hold | undefined;
  const open = async (task: Task) => (outcome ??= await load(task).catch(failedHold));
  return {
    async candidateAt(rank, task, { pastSkipped }) {
      if (rank > 0) return undefined;
      return skipped && !pastSkipped ? skippedHold(version) : open(task);
    },
    pick: async (picked, task) => (picked === version ? open(task) : undefined),
    versions: () => [version],
    isWaiting: () => !skipped,
    notes: () => markdownNotes(notes),
  };
}
