// What a search knows of the folder: its mods, what each needs, and which to try first.
import { join, posix } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { crashFiles } from '../../game/crashes/crash-files';
import { identityOf } from '../../game/crashes/folder-facts';
import { isThere, offPlaceOf } from '../../game/crashes/search-jars';
import type { SearchRecord } from '../../game/crashes/search-record';
import { examine, folderWith, healthOf, readFolder, type Folder } from '../../game/folder/read-folder';
import type { Game } from '../../game/instances/game';
import type { Finding } from '../../rules/diagnosis/diagnose';
import { compareHealth, isError } from '../../rules/plan/verdict';
import { needsOf } from '../../rules/search/needs';
import { nextStep, type Step } from '../../rules/search/next-trial';
import { idsOf } from '../../rules/verdict/setup';
import { isFile } from '../../system/files/probe';
import { changesIn } from './circumstances';
import { firstCrash } from './diagnose';

/** What stays the same about a crash from one run to the next. Mixin numbers its methods anew each time. */
export const likenessOf = ({ cause, error = '' }: Finding): string =>
  `${cause} ${error.split('\n')[0]?.replace(/\$[a-z]{3}[\da-f]{3}\$|(?:0x|@)[\da-f]+|\d+/g, '')}`;

const placeOf = ({ mods }: Pick<SearchRecord, 'mods'>, path?: string) =>
  mods.findIndex(({ file, offFile }) => path === file || path === offFile);

/** The suspects of a crash, as hints that come before the others. */
export function withSuspects(record: SearchRecord, crash: Finding | undefined): SearchRecord {
  if (!crash) return record;
  const suspects = crash.suspects.map(({ file }) => placeOf(record, file)).filter((place) => place >= 0);
  const hints = [suspects.slice(0, 1), [...suspects, ...record.hints.flat()]];
  return { ...record, hints, likeness: likenessOf(crash) };
}

export async function newRecord(game: Game, command: string[] | undefined, task: Task): Promise<SearchRecord> {
  const folder = await readFolder(game, task);
  // A link that leads nowhere cannot be moved, and the loader passes over it.
  const jars = folder.jars.filter(({ enabled, file }) => enabled && isFile(join(game.dir, file)));
  if (jars.length === 0) {
    throw new LoadstoneError('no-mods', `${game.name} has no enabled mods to search among.`, {
      remedy: 'Check that it is the right game folder.',
    });
  }
  const mods = jars.map((jar) => {
    const { id, name, file } = identityOf(jar, jar.file);
    return { id, name, file, offFile: offPlaceOf(game, file) };
  });
  const folders = [...new Set(mods.map(({ offFile }) => posix.dirname(offFile)))].filter((it) => !isThere(game, it));
  const changed = [...(await changesIn(folder)).keys()].map((file) => placeOf({ mods }, file)).filter((it) => it >= 0);
  const needs = needsOf(jars, examine(folder).loaded);
  const record = { mods, needs, hints: [changed], answers: [], confirmsFirst: !!command, runs: 0, command, folders };
  const lastRun = crashFiles(game.dir).filter(({ isLatest }) => isLatest);
  return withSuspects(record, await firstCrash(game, lastRun, task).catch(() => undefined));
}

/** Gives nothing where either jar is not in the search, or the need is known. */
function withNeed(record: SearchRecord, mod: number, needed: number): SearchRecord | undefined {
  if (mod < 0 || needed < 0 || mod === needed || record.needs[mod]?.includes(needed)) return undefined;
  return { ...record, needs: record.needs.map((needs, i) => (i === mod ? [...needs, needed] : needs)) };
}

/** A trial that crashed for lack of a jar that was switched off says nothing but that one mod needs another. */
export function withUndeclaredNeed(record: SearchRecord, on: Set<number>, crash: Finding): SearchRecord | undefined {
  if (crash.rule !== 'missing-class' && crash.cause !== 'dependency') return undefined;
  const places = crash.suspects.map(({ file }) => placeOf(record, file)).filter((place) => place >= 0);
  return withNeed(record, places.find((it) => on.has(it)) ?? -1, places.find((it) => !on.has(it)) ?? -1);
}

function folderOfTrial({ game, jars, setup }: Folder, record: SearchRecord, isOn: (place: number) => boolean): Folder {
  const placed = jars.map((jar) => {
    const place = placeOf(record, jar.file);
    return place < 0 ? jar : { ...jar, file: record.mods[place]?.file ?? jar.file, enabled: isOn(place) };
  });
  return folderWith(game, placed, setup.dialect);
}

/**
 * The next step, with a trial that the loader would accept. Which nested copy of a library loads depends on what else
 * is there, so the verdict can show a need that no metadata does; the record then gains it.
 */
export function launchableStep(folder: Folder, given: SearchRecord): { record: SearchRecord; step: Step } {
  const whole = examine(folderOfTrial(folder, given, () => true));
  const holderOf = (id: string | null) => whole.loaded.find((copy) => id && idsOf(copy).includes(id))?.top.file;
  for (let record = given; ;) {
    const step = nextStep(record);
    if (step.kind !== 'trial') return { record, step };
    const { added } = compareHealth(whole.health, healthOf(folderOfTrial(folder, record, (it) => step.on.has(it))));
    const [better] = added.filter(isError).flatMap(({ mod, other, files }) => {
      const asking = [holderOf(mod), ...files].map((file) => placeOf(record, file)).find((it) => step.on.has(it));
      return withNeed(record, asking ?? -1, placeOf(record, holderOf(other))) ?? [];
    });
    if (!better) return { record, step };
    record = better;
  }
}
