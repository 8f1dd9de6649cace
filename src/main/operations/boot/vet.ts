// What container mods' updates would do to the game, by the same health check as any other update.
import { basename, dirname } from 'node:path';
import type { PromptItem } from '../../../shared/prompt';
import type { Verdict } from '../../../shared/updates';
import { readIcon } from '../../game/folder/icons';
import { healthOf, readFolder, type Folder } from '../../game/folder/read-folder';
import { scanJar } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { unlessCancelled } from '../../sources/essential/api';
import { placeFor } from '../../game/essential/installed';
import type { Obtained } from '../loader/obtain';
import type { ComponentRun } from '../loader/run';
import { compareHealth, isError } from '../../rules/plan/verdict';

type Swap = readonly [ComponentRun, Obtained | undefined];

function scan(game: Game, { component: { slug, layout } }: ComponentRun, jar: Obtained) {
  return scanJar(game, jar.path, placeFor(slug, layout.dir, layout.build).file);
}

function healthWith(folder: Folder, swaps: Swap[]) {
  const jars = swaps.flatMap(([run, jar]) =>
    jar && !run.component.info.isLoader ? [[run.component.slug, scan(folder.game, run, jar)] as const] : [],
  );
  return healthOf(folder, { componentJars: Object.fromEntries(jars) });
}

const settledIn = (runs: ComponentRun[]): Swap[] => runs.filter((run) => run.installs).map((run) => [run, run.target]);

export function promptVerdict({ launches, added }: Verdict): PromptItem['verdict'] {
  return { launches, problems: added.filter(isError).map(({ message }) => message) };
}

/**
 * Notes the health as it is. What it gives warns about all that has broken since.
 * Holding a container mod's update back would not help: the game installs it too.
 */
export async function watchBreakage(game: Game): Promise<(installed: ComponentRun[]) => Promise<string[]>> {
  const before = healthOf(await readFolder(game));
  return async (installed) => {
    const { added } = compareHealth(before, healthWith(await readFolder(game), settledIn(installed)));
    return added.filter(isError).map(({ message }) => `After this update: ${message} Undo goes back.`);
  };
}

/** The questions about `waiting`. Each jar is fetched first, so that the verdict rests on the real thing. */
export async function componentItems(game: Game, runs: ComponentRun[], waiting: ComponentRun[]): Promise<PromptItem[]> {
  const folder = await readFolder(game);
  const before = healthWith(folder, settledIn(runs));
  const itemFor = async (run: ComponentRun): Promise<PromptItem[]> => {
    const { latest, component } = run;
    if (!latest) return [];
    const [from, branch] = [run.target?.release.version, component.settings.branch.value];
    const [notes, jar] = await Promise.all([
      run.api.notes(branch, from, latest),
      run.fetchLatest(latest, true).catch(unlessCancelled),
    ]);
    const item = { key: component.slug, name: component.name, from, to: latest.version, branch, notes, alongWith: [] };
    if (!jar) return [item];
    const { size, mods } = scan(game, run, jar);
    const entry = mods[0]?.icon;
    const icon =
      entry === undefined
        ? undefined
        : readIcon({ ...game, dir: dirname(jar.path) }, { file: basename(jar.path), entry });
    const after = healthWith(folder, [...settledIn(runs), [run, jar]]);
    return [{ ...item, size, icon, verdict: promptVerdict(compareHealth(before, after)) }];
  };
  return (await Promise.all(waiting.map(itemFor))).flat();
}
