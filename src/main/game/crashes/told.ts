// Up to when the player knows of this folder's crashes.
import { readIfThere } from '../../system/files/read';
import { writeAtomically } from '../../system/files/atomic';
import { attempt } from '../../system/files/probe';
import { recordPath } from '../transaction/records';
import { searchEndedAt } from './search-guard';

const VERSION = 1;

/** In milliseconds. `told`: the prompt has shown it. `settled`: the player has acted on it, or dismissed it. */
type Marks = Record<'told' | 'settled', number>;

const pathIn = (gameDir: string) => recordPath(gameDir, 'crashes.json');

/** Read at every start, so without a schema library. A damaged file only means that a crash is told again. */
export function readMarks(gameDir: string): Marks {
  const stored = attempt(() => JSON.parse(String(readIfThere(pathIn(gameDir)))) as Partial<Marks> | null);
  return { told: Number(stored?.told) || 0, settled: Number(stored?.settled) || 0 };
}

/** A crash that was written before this time is no news. Those of a search's trials never are. */
export function knownUntil(gameDir: string, to: 'prompt' | 'window'): number {
  const { told, settled } = readMarks(gameDir);
  return Math.max(settled, to === 'prompt' ? told : 0, searchEndedAt(gameDir) ?? 0);
}

/** `time` is that of the crash, whose drive may have a clock ahead of ours. Its logs may have gone on until now. */
export async function mark(gameDir: string, what: keyof Marks, time = 0): Promise<void> {
  const marks = { version: VERSION, ...readMarks(gameDir), [what]: Math.max(Date.now(), time) + 1 };
  await writeAtomically(pathIn(gameDir), `${JSON.stringify(marks)}\n`);
}
