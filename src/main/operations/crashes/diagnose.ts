import { resolve } from 'node:path';
import type { Diagnosis } from '../../../shared/crashes';
import type { Task } from '../../../shared/progress';
import { readCrash, type Crash } from '../../formats/logs/crash';
import { crashFiles, type CrashFile } from '../../game/crashes/crash-files';
import { readLog } from '../../game/crashes/read-log';
import type { Game } from '../../game/instances/game';
import { diagnoseCrash, type Finding } from '../../rules/diagnosis/diagnose';
import { statOf } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';

const noCrash = (summary: string): Diagnosis => ({ crashed: false, cause: 'unknown', summary, suspects: [] });

async function findingIn(crash: Crash, time: number, game: Game | undefined, task: Task): Promise<Finding> {
  const byText = diagnoseCrash(crash);
  // Reading the mods takes longer than all the rest, and adds nothing where none is to blame.
  const concernsMods = byText.maySearch || byText.suspects.length > 0;
  if (!game || !concernsMods || namesIn(resolve(game.dir, 'mods')).length === 0) return byText;
  return (await import('./with-folder')).diagnoseWithFolder(crash, time, game, task);
}

/** The first of `files` that holds a crash. */
export async function firstCrash(game: Game | undefined, files: CrashFile[], task: Task): Promise<Finding | undefined> {
  for (const { path, time, isLatest } of files) {
    const crash = readCrash(await readLog(path, task));
    if (!crash) continue;
    const finding = await findingIn(crash, time, game, task);
    return { ...finding, file: path, time: new Date(time).toISOString(), hasRunSince: !isLatest };
  }
  return undefined;
}

export function published(finding: Finding): Diagnosis {
  const { crashed, cause, rule, summary, advice, suspects, error, action, file, time } = finding;
  const { hasRunSince, hasChangedSince } = finding;
  return { crashed, cause, rule, summary, advice, suspects, error, action, file, time, hasRunSince, hasChangedSince };
}

/** Why the game crashed, by `file` or else by the folder's newest crash. A file needs no folder. */
export async function diagnose(game: Game | undefined, file: string | undefined, task: Task = {}): Promise<Diagnosis> {
  const path = file === undefined ? undefined : resolve(file);
  const chosen = path ? [{ path, time: statOf(path)?.mtimeMs ?? 0, isLatest: true }] : undefined;
  const files = chosen ?? (game ? crashFiles(game.dir) : []);
  const finding = await firstCrash(game, files, task);
  if (finding) return published(finding);
  if (!files[0]) return noCrash('This folder has no log and no crash report.');
  return { ...noCrash('The log shows no crash.'), file: files[0].path };
}
