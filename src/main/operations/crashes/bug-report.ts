import { basename } from 'node:path';
import { version } from '../../../../package.json';
import type { Diagnosis } from '../../../shared/crashes';
import { describePlatform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { printedLines } from '../../formats/logs/printed-lines';
import { redact } from '../../formats/logs/redact';
import { readLog } from '../../game/crashes/read-log';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { anonymize } from '../../system/anonymize';
import { diagnose } from './diagnose';

function findings({ summary, cause, suspects }: Diagnosis): string[] {
  return [
    `${summary} (cause: ${cause})`,
    ...suspects.map(({ name, id, evidence }) => `- ${name} (${id}): ${evidence.join(' ')}`),
  ];
}

async function setup(game: Game, task: Task): Promise<string[]> {
  const { platform, loaderVersion, java, side } = game;
  const facts = [
    platform && describePlatform(platform),
    loaderVersion && `loader ${loaderVersion}`,
    java && `Java ${java}`,
  ];
  const jars = (await scanMods(game, task)).filter(({ enabled }) => enabled);
  const mods = jars.map(({ mods: [mod], file }) => (mod ? `${mod.id} ${mod.version}` : basename(file)));
  return [[...facts, side].filter(Boolean).join(', '), `Mods in the folder now (${mods.length}): ${mods.join(', ')}`];
}

/** The diagnosis, the mods and the telling part of the log, fit to post in public. */
export async function bugReport(game: Game | undefined, file: string | undefined, task: Task = {}): Promise<string> {
  const diagnosis = await diagnose(game, file, task);
  const log = diagnosis.file ? await readLog(diagnosis.file, task) : '';
  const head = [`Diagnosed by Loadstone ${version}`, ...findings(diagnosis), ...(game ? await setup(game, task) : [])];
  // The fence keeps the log as text on an issue page.
  const text = [...head, '', '```', ...printedLines(log).map((line) => line.replaceAll('```', "'''")), '```'].join(
    '\n',
  );
  return anonymize(redact(text, log));
}
