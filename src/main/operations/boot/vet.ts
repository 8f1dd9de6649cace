// What container mods' updates would do to the game, by the same health check as any other update.
import { basename, dirname } from 'node:path';
import { groupProblems } from '../../../shared/problem-groups';
import type { PromptItem } from '../../../shared/prompt';
import type { Verdict } from '../../../shared/updates';
import { readIcon } from '../../game/folder/icons';
import { healthOf, readFolder, type Folder } from '../../game/folder/read-folder';
import { vettingOf } from '../../game/code/vetting';
import { scanJar, type ScannedJar } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { markdownNotes } from '../../formats/notes/html-notes';
import { placeFor } from '../../game/essential/installed';
import type { Obtained } from '../loader/obtain';
import type { ComponentRun } from '../loader/run';
import { compareHealth, isError } from '../../rules/plan/verdict';

type Swap = readonly [ComponentRun, Obtained | undefined];

function scan(game: Game, { component: { slug, layout } }: ComponentRun, jar: Obtained) {
  return scanJar(game, jar.path, placeFor(slug, layout.dir, layout.build).file);
}

async function healthWith(folder: Folder, swaps: Swap[]) {
  const vetting = vettingOf(folder);
  const componentJars: Record<string, ScannedJar> = {};
  let vetted: PromptItem['vetted'] = 'declarations';
  for (const [run, obtained] of swaps) {
    if (!obtained || run.component.info.isLoader) continue;
    const jar = (componentJars[run.component.slug] = scan(folder.game, run, obtained));
    vetted = await vetting.read({ jar, path: obtained.path }, {});
  }
  return { ...vetting.health({ componentJars }), vetted };
}

const settledIn = (runs: ComponentRun[]): Swap[] => runs.filter((run) => run.installs).map((run) => [run, run.target]);

export function promptVerdict({ launches, added, remaining }: Verdict): PromptItem['verdict'] {
  const [first, ...more] = groupProblems(remaining).map(({ message }) => message);
  return {
    launches,
    problems: added.filter(isError).map(({ message }) => message),
    remaining: first
      ? [first, `Open Loadstone to mend that${more.length > 0 ? `, and ${more.length} more` : ''}.`]
      : [],
  };
}

/**
 * Notes the health as it is. What it gives warns about all that has broken since.
 * Holding a container mod's update back would not help: the game installs it too.
 */
export async function watchBreakage(game: Game): Promise<(installed: ComponentRun[]) => Promise<string[]>> {
  const before = healthOf(await readFolder(game));
  return async (installed) => {
    const { added } = compareHealth(before, await healthWith(await readFolder(game), settledIn(installed)));
    return added.filter(isError).map(({ message }) => `After this update: ${message} Undo goes back.`);
  };
}

/**
 * The questions about `waiting`. Each is pending until its jar is there, so that the verdict rests on the real thing.
 * `settled` never rejects: a question about a jar that could not be fetched or read has no verdict.
 */
export function componentItems(game: Game, runs: ComponentRun[], waiting: ComponentRun[], onChange: () => void) {
  const items = new Map<ComponentRun, PromptItem>();
  let reading: Promise<Folder> | undefined;

  async function factsOf(run: ComponentRun, jar: Obtained): Promise<Partial<PromptItem>> {
    const folder = await (reading ??= readFolder(game));
    const { size, mods } = scan(game, run, jar);
    const entry = mods[0]?.icon;
    const icon =
      entry === undefined ? undefined : readIcon({ dir: dirname(jar.path) }, { file: basename(jar.path), entry });
    const before = await healthWith(folder, settledIn(runs));
    const after = await healthWith(folder, [...settledIn(runs), [run, jar]]);
    return {
      size,
      icon,
      verdict: promptVerdict(compareHealth(before, after)),
      vetted: run.component.info.isLoader ? 'declarations' : after.vetted,
    };
  }

  async function look(run: ComponentRun): Promise<void> {
    const { latest, component } = run;
    if (!latest) return;
    const [from, branch] = [run.target?.release.version, component.settings.branch.value];
    let item: PromptItem = {
      key: component.slug,
      name: component.name,
      from,
      to: latest.version,
      branch,
      notes: [],
      alongWith: [],
    };
    items.set(run, (item = { ...item, pending: { state: 'downloading', received: 0 } }));
    const learn = (more: Partial<PromptItem>) => {
      items.set(run, (item = { ...item, ...more }));
      onChange();
    };
    const notes = run.api.notes(branch, from, latest).then(markdownNotes);
    const facts = run.fetchLatest(latest, true).then((jar) => factsOf(run, jar));
    await Promise.allSettled([
      notes.then((all) => learn({ notes: all })),
      facts.catch(() => ({})).then((known) => learn({ ...known, pending: undefined })),
    ]);
  }

  return { settled: Promise.all(waiting.map(look)), items: () => [...items.values()] };
}
