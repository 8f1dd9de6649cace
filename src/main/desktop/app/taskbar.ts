import type { BrowserWindow } from 'electron';
import type { Progress } from '../../../shared/progress';

const NONE = -1;
const UNKNOWN = 2;

/** Shows the downloads of all running calls as one bar on the window's taskbar button. */
export function showProgressInTaskbar(window: BrowserWindow) {
  const downloads = new Map<number, Progress>();

  function draw(): void {
    const all = [...downloads.values()];
    const sum = (field: 'done' | 'total') => all.reduce((total, progress) => total + (progress[field] ?? 0), 0);
    const share = all.every(({ total }) => total) ? Math.min(1, sum('done') / sum('total')) : UNKNOWN;
    if (!window.isDestroyed()) window.setProgressBar(all.length === 0 ? NONE : share);
  }

  return {
    report(call: number, progress: Progress): void {
      if (progress.unit !== 'bytes') return;
      downloads.set(call, progress);
      draw();
    },
    forget: (call: number): void => void (downloads.delete(call) && draw()),
  };
}
