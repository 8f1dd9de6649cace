import type { Progress } from '../../../../shared/progress';
import { countOf } from '../../../../shared/wording';

const EVERY_MS = 80;

/** Downloads run side by side and report each chunk. The window gets their sum, a few times a second. */
export function mergeProgress(report: (progress: Progress) => void, now = () => performance.now()) {
  const downloads = new Map<string, Progress>();
  let last = { time: -Infinity, unit: '' };

  function sum(latest: Progress): Progress {
    const all = [...downloads.values()];
    if (all.length === 1) return latest;
    const add = (field: 'done' | 'total') => all.reduce((total, one) => total + (one[field] ?? 0), 0);
    const total = all.every((one) => one.total !== undefined) ? add('total') : undefined;
    return {
      subject: 'downloads',
      label: `Downloading ${countOf(all.length, 'file')}`,
      unit: 'bytes',
      done: add('done'),
      total,
    };
  }

  return (progress: Progress): void => {
    if (progress.unit === 'bytes') downloads.set(progress.subject, progress);
    if (now() - last.time < EVERY_MS && progress.unit === last.unit) return;
    last = { time: now(), unit: progress.unit };
    report(progress.unit === 'bytes' ? sum(progress) : progress);
  };
}
