// Writes what the components' runs have decided.
import { codeOf, toFailure } from '../../../shared/errors';
import type { ChangeItem } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import { countOf } from '../../../shared/wording';
import type { Change, Edit } from '../../system/files/edit';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { installEdits, libraryEdits, nestsJars, removalEdits } from '../loader/install';
import type { ComponentRun } from '../loader/run';
import { settingsEdit, type KeyChanges, type SettingsKey } from '../../formats/essential/settings-file';

/** Most boots write nothing, and need not load the transaction. */
export async function commitIfAny(game: Game, change: Change, task: Task): Promise<void> {
  if (change.edits.length > 0) await (await import('../../game/transaction/transaction')).commit(game, change, task);
}

function keyEdits({ component }: ComponentRun, keys: KeyChanges): Edit[] {
  const differs = (key: SettingsKey) => (keys[key] ?? undefined) !== component.values[key];
  return (Object.keys(keys) as SettingsKey[]).some(differs) ? [settingsEdit(component.layout.settingsFile, keys)] : [];
}

/** Commits the runs' changes as one. Where that fails, each gets a try of its own, so that one cannot stop the rest. */
async function together(runs: ComponentRun[], write: (runs: ComponentRun[]) => Promise<void>): Promise<void> {
  try {
    if (runs.length > 0) await write(runs);
  } catch (error) {
    if (codeOf(error) === 'cancelled') throw error;
    const isCommon = codeOf(error) === 'folder-busy' || codeOf(error) === 'interrupted';
    for (const run of runs) {
      if (runs.length > 1 && !isCommon) await together([run], write);
      else run.fail(toFailure(error));
    }
  }
}

/** Records offers and answers, and extracts libraries that have gone missing. */
export async function commitBookkeeping(game: Game, runs: ComponentRun[], task: Task): Promise<void> {
  const editsOf = (run: ComponentRun) => [
    ...keyEdits(run, run.keys),
    ...(run.installed && !run.installs && run.failures.length === 0
      ? libraryEdits(game.dir, run.component, run.installed.path, true)
      : []),
  ];
  await together(runs, (some) =>
    commitIfAny(game, { kind: 'settings', title: '', items: [], edits: some.flatMap(editsOf), unrecorded: true }, task),
  );
}

function itemOf({ component, target }: ComponentRun): ChangeItem {
  const { slug: key, name, installed } = component;
  return {
    key,
    name,
    action: installed.current ? 'update' : 'add',
    from: installed.current?.version,
    to: target?.release.version,
  };
}

function titleOf(items: ChangeItem[]): string {
  const [{ name, action, from, to = 'its pinned version' }] = items as [ChangeItem];
  if (items.length > 1)
    return `${items.every((item) => item.action === 'add') ? 'Installed' : 'Updated'} ${countOf(items.length, 'mod')}`;
  if (action === 'add') return `Installed ${name} ${to}`;
  return from === to ? `Replaced a damaged ${name} ${to}` : `Updated ${name} to ${to}`;
}

/** `Essential Dependencies.jar` as it must be once `installing` are in place. */
async function dependencyEdits(game: Game, runs: ComponentRun[], installing: ComponentRun[]): Promise<Edit[]> {
  const mods = runs.filter(({ component }) => !component.info.isLoader);
  const paths = mods
    .flatMap((run) => (installing.includes(run) ? run.target : run.installed)?.path ?? [])
    .filter(nestsJars);
  if (paths.length === 0) return [];
  const { essentialDependenciesEdit } = await import('../../game/folder/essential-dependencies');
  const edit = essentialDependenciesEdit(game, await scanMods(game), paths);
  return edit ? [edit] : [];
}

/** Installs every run's target, and gives the runs for which that worked. */
export async function commitInstalls(game: Game, runs: ComponentRun[], task: Task): Promise<ComponentRun[]> {
  const done: ComponentRun[] = [];
  const install = async (some: ComponentRun[], beside: boolean) => {
    const items = some.map(itemOf);
    const edits = some.flatMap((run) => [
      ...(run.target ? installEdits(game.dir, run.component, run.target, beside) : []),
      ...(Object.keys(run.installKeys).length > 0
        ? [settingsEdit(run.component.layout.settingsFile, run.installKeys)]
        : []),
    ]);
    edits.push(...(await dependencyEdits(game, runs, [...done, ...some])));
    const inUse = beside ? some.flatMap(({ component }) => component.installed.current ?? []) : [];
    const supersedes = inUse.flatMap(({ file, sidecar }) => [file, sidecar]);
    await commitIfAny(game, { kind: 'update', title: titleOf(items), items, edits, supersedes }, task);
    done.push(...some);
  };
  await together(
    runs.filter((run) => run.installs),
    (some) =>
      install(some, false).catch((error: unknown) => {
        const { info, installed } = some[0]?.component ?? {};
        const canGoBeside = some.length === 1 && installed?.current && !info?.isLoader;
        if (codeOf(error) === 'file-locked' && canGoBeside) return install(some, true);
        throw error;
      }),
  );

  return done;
}

/** Does what the game would do on a start with no install: clears old copies away, and brings libraries up to date. */
export async function commitUpkeep(
  game: Game,
  runs: ComponentRun[],
  installed: ComponentRun[],
  task: Task,
): Promise<void> {
  const repair = (title: string, edits: Edit[]) => commitIfAny(game, { kind: 'repair', title, items: [], edits }, task);
  const stale = runs.flatMap((run) => (run.installed && !run.installs ? run.component.installed.stale : []));
  // They may be in use still, and do no harm.
  await repair('Removed old copies that were in use before', removalEdits(stale)).catch(() => undefined);
  if (installed.length === 0) await repair('Updated Essential Dependencies', await dependencyEdits(game, runs, []));
}
