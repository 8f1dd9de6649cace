// A change leaves `staging.json` while it only prepares files, and renames it to `swapping.json` before it touches
// a real one. It is done once its history entry exists, or once the journal is called `done.json`.
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { explain } from '../../../shared/errors';
import { readVersioned } from '../../system/app-data/json-file';
import { entryPath } from '../history/entries';
import { removeFile, rename, syncFolder, writeAtomically } from '../../system/files/atomic';
import { sha1IfThere } from '../../system/files/hash';
import { namesIn } from '../../system/files/read';
import { recordPath } from './records';
import { staysInGameFolder } from '../../system/files/safe-path';
import { targetOf, type JournalStep } from './steps';

const VERSION = 1;
const PHASES = ['staging', 'swapping', 'done'] as const;

export type Phase = (typeof PHASES)[number];

const path = z.string().check(z.refine((text) => staysInGameFolder(text)));
const hash = z.nullable(z.string());
const schema = z.object({
  /** Names the files that the change keeps beside their destinations. */
  token: z.string().check(z.regex(/^\w+$/)),
  entry: z.optional(z.int()),
  steps: z.array(z.object({ path, before: hash, after: hash, to: z.optional(path), shared: z.optional(z.boolean()) })),
  /** The folders that the change creates, deepest first. */
  folders: z.array(path),
});

export type Journal = z.infer<typeof schema>;

const journalPath = (gameDir: string, phase: Phase) => recordPath(gameDir, 'journal', `${phase}.json`);

/** A step's real file and its two companions, which are hidden and have no extension that a loader would load. */
export async function placesOf(gameDir: string, { token }: Journal, step: JournalStep, index: number) {
  const target = await targetOf(gameDir, step);
  const stem = join(dirname(target), `.loadstone-${token}-${index}`);
  return { target, staged: `${stem}.new`, aside: `${stem}.old` };
}

export async function openJournal(gameDir: string, journal: Journal): Promise<void> {
  const steps = journal.steps.map(({ path, before, after, to, shared }) => ({ path, before, after, to, shared }));
  await writeAtomically(journalPath(gameDir, 'staging'), JSON.stringify({ version: VERSION, ...journal, steps }));
}

export async function advance(gameDir: string, from: Phase, to: Phase): Promise<void> {
  await rename(journalPath(gameDir, from), journalPath(gameDir, to));
  await syncFolder(recordPath(gameDir, 'journal'));
}

/** Puts one file back. Whatever somebody else has written there since the crash stays. */
async function reverse(gameDir: string, journal: Journal, step: JournalStep, index: number): Promise<void> {
  const { target, staged, aside } = await placesOf(gameDir, journal, step, index);
  if (step.to !== undefined) {
    const moved = join(gameDir, step.to);
    if (!existsSync(target) && existsSync(moved)) await rename(moved, target);
    return;
  }
  if (step.after !== null && existsSync(staged)) return;
  const current = await sha1IfThere(target);
  if (current !== null && current !== step.after) return;
  if (step.before === null) await removeFile(target);
  else if (await fs.lstat(aside).catch(() => undefined)) await rename(aside, target);
}

/** Finishes or rolls back the change in the journal, if there is one. Safe to interrupt and to run again. */
export async function settle(gameDir: string): Promise<'finished' | 'rolled-back' | undefined> {
  let phase = PHASES.find((it) => existsSync(journalPath(gameDir, it)));
  const remedy = 'It records an interrupted change. Check the mods folder, then delete this file.';
  const journal = phase && readVersioned(journalPath(gameDir, phase), VERSION, schema, remedy);
  try {
    const done = phase === 'done' || (journal?.entry !== undefined && existsSync(entryPath(gameDir, journal.entry)));
    const steps = [...(journal?.steps.entries() ?? [])];
    if (journal && phase === 'swapping' && !done) {
      for (const [index, step] of steps.reverse()) await reverse(gameDir, journal, step, index);
      await advance(gameDir, phase, 'staging');
      phase = 'staging';
    }
    if (journal) {
      const places = await Promise.all(steps.map(([index, step]) => placesOf(gameDir, journal, step, index)));
      await Promise.all(places.flatMap(({ staged, aside }) => [staged, aside].map(removeFile)));
      if (!done) for (const folder of journal.folders) await fs.rmdir(join(gameDir, folder)).catch(() => undefined);
    }
    const dir = recordPath(gameDir, 'journal');
    for (const name of namesIn(dir)) await removeFile(join(dir, name));
    return journal && (done ? 'finished' : 'rolled-back');
  } catch (error) {
    throw explain(error);
  }
}
