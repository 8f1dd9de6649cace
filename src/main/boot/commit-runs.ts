// Writes what the components' runs have decided.
import { codeOf, toFailure } from '../../shared/errors';
import type { ChangeItem } from '../../shared/history';
import type { Task } from '../../shared/progress';
import { countOf } from '../../shared/wording';
import type { Change, Edit } from '../files/edit';
import type { Game } from '../instances/game';
import { installEdits, libraryEdits, removalEdits } from '../loader/install';
import type { ComponentRun } from '../loader/run';
import { settingsEdit, type KeyChanges, type SettingsKey } from '../loader/settings-file';

/** Most boots write nothing, and need not load the transaction. */
export async function commitIfAny(game: Game, change: Change, task: Task): Promise<void> {
  if (change.edits.length > 0) await (await import('../files/transaction')).commit(game, change, task);
}

function keyEdits({ component }: ComponentRun, keys: KeyChanges): Edit[] {
  const differs = (key: SettingsKey) => (keys[key] ?? undefined) !== component.values[key];
  return (Object.keys(keys) as SettingsKey[]).some(differs) ? [settingsEdit(component.layout.settingsFile, keys)] : [];
}

/** Commits the runs' changes as one. Where that fails, each gets a try of its own, so that one cannot stop the rest. */
async function together(runs: ComponentRun[], write: (runs: ComponentRun[]) => Promise<void>): Promise<ComponentRun[]> {
  try {
    if (runs.length > 0) await write(runs);
    return runs;
  } catch (error) {
    if (codeOf(error) === 'cancelled') throw error;
    const done: ComponentRun[] = [];
    const isCommon = codeOf(error) === 'folder-busy' || codeOf(error) === 'interrupted';
    for (const run of runs) {
      if (runs.length > 1 && !isCommon) done.push(...(await together([run], write)));
      else run.fail(toFailure(error));
    }
    return done;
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

/** Installs every run's target, and gives the runs for which that worked. */
export async function commitInstalls(game: Game, runs: ComponentRun[], task: Task): Promise<ComponentRun[]> {
  const install = (some: ComponentRun[], beside: boolean) => {
    const items = some.map(itemOf);
    const edits = some.flatMap((run) => [
      ...(run.target ? installEdits(game.dir, run.component, run.target, beside) : []),
      ...(Object.keys(run.installKeys).length > 0
        ? [settingsEdit(run.component.layout.settingsFile, run.installKeys)]
        : []),
    ]);
    return commitIfAny(game, { kind: 'update', title: titleOf(items), items, edits }, task);
  };
  const installed = await together(
    runs.filter((run) => run.installs),
    (some) =>
      install(some, false).catch((error: unknown) => {
        const { info, installed } = some[0]?.component ?? {};
        const canGoBeside = some.length === 1 && installed?.current && !info?.isLoader;
        if (codeOf(error) === 'file-locked' && canGoBeside) return install(some, true);
        throw error;
      }),
  );

  const edits = runs.flatMap((run) =>
    run.installed && !run.installs ? removalEdits(run.component.installed.stale) : [],
  );
  const tidying: Change = { kind: 'repair', title: 'Removed old copies that were in use before', items: [], edits };
  // They may be in use still, and do no harm.
  await commitIfAny(game, tidying, task).catch(() => undefined);
  return installed;
}
