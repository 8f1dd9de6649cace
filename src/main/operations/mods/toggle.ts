import { LoadstoneError } from '../../../shared/errors';
import { isImplied } from '../../../shared/folder';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import type { Fix, Problem } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import { countOf, listOf } from '../../../shared/wording';
import type { Edit } from '../../system/files/edit';
import { commit } from '../../game/transaction/transaction';
import { fileName } from '../../rules/verdict/labels';
import { disabledPath, enabledPath, launcherEdits } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { repairSettings } from '../settings/change';
import { compareHealth } from '../../rules/plan/verdict';
import { folderWith, healthOf, readFolder, type Folder } from '../../game/folder/read-folder';
import { rowsOf } from '../../game/folder/rows';
import type { ScannedJar } from '../../game/folder/scan';

export type JarAction = 'enable' | 'disable' | 'remove';

const TITLES = { enable: 'Enabled', disable: 'Disabled', remove: 'Removed' };

/** The jars among `files` that the action would change. Only what the scan found can be named. */
function affected({ jars }: Folder, files: readonly string[], action: JarAction): ScannedJar[] {
  const named = [...new Set(files)].map((file) => {
    const jar = jars.find((it) => it.file === file);
    if (jar) return jar;
    throw new LoadstoneError('folder-changed', `${file} is not in the mods folder any more.`, {
      remedy: 'Look at the list of mods again.',
    });
  });
  return named.filter(({ enabled }) => action === 'remove' || enabled !== (action === 'enable'));
}

/** The problems that an action would add to the folder. */
export function consequencesOf(folder: Folder, files: readonly string[], action: JarAction): Problem[] {
  const changed = new Set(affected(folder, files, action));
  const enabled = action === 'enable';
  const jars = folder.jars.map((jar) => (changed.has(jar) ? { ...jar, enabled } : jar));
  const { added } = compareHealth(
    healthOf(folder),
    healthOf({ ...folderWith(folder.game, jars, folder.setup.dialect), proof: folder.proof }),
  );
  // Nothing is disabled yet as the player reads this, and the way to avoid the problem is not to go ahead.
  return added.map((it) => ({
    ...it,
    message: enabled ? it.message : it.message.replace(/, which is (disabled|not installed)\./, '.'),
    fix: undefined,
  }));
}

export async function previewToggle(game: Game, files: string[], enabled: boolean): Promise<Problem[]> {
  return consequencesOf(await readFolder(game), files, enabled ? 'enable' : 'disable');
}

function moveOf({ game, jars }: Folder, { file }: ScannedJar, action: JarAction): Edit & { action: 'move' } {
  const to = (action === 'enable' ? enabledPath : disabledPath)(game, file);
  if (!jars.some((jar) => jar.file === to)) return { action: 'move', path: file, to };
  throw new LoadstoneError(
    'name-taken',
    `${fileName(file)} cannot be ${TITLES[action].toLowerCase()}: ${to} is there already.`,
    {
      remedy: 'Remove one of the two.',
    },
  );
}

/** Enables, disables or removes jars as one change that can be undone. Gives nothing where all was so already. */
export async function changeJars(
  folder: Folder,
  files: readonly string[],
  action: JarAction,
  task?: Task,
): Promise<HistoryEntry | undefined> {
  const { game } = folder;
  const jars = affected(folder, files, action);
  const rows = rowsOf(folder, []).filter(({ component }) => !isImplied(component));
  const items = jars.map(({ file }): ChangeItem => {
    const row = rows.find((it) => it.row === file) ?? rows.find((it) => it.file === file);
    const from = action === 'remove' ? (row?.version ?? undefined) : undefined;
    return { key: row?.key ?? file, name: row?.name ?? fileName(file), action, from };
  });
  // A launcher keeps one record for a jar and its disabled twin.
  const staying = new Set(folder.jars.filter((jar) => !jars.includes(jar)).map(({ file }) => enabledPath(game, file)));
  const forgotten = jars.filter(({ file }) => !staying.has(enabledPath(game, file)));
  const moves = action === 'remove' ? [] : jars.map((jar) => moveOf(folder, jar, action));
  const edits: Edit[] =
    action === 'remove'
      ? [
          ...jars.map(({ file }): Edit => ({ action, path: file })),
          ...(await launcherEdits(
            game,
            forgotten.map(({ file }) => ({ from: file })),
          )),
        ]
      : [
          ...moves,
          ...(await launcherEdits(
            game,
            moves.map(({ path, to }) => ({ from: path, to })),
          )),
        ];
  const subject = items.length > 3 ? countOf(items.length, 'mod') : listOf(items.map(({ name }) => name));
  return commit(game, { kind: 'mods', title: `${TITLES[action]} ${subject}`, items, edits }, task);
}

export async function setEnabled(
  game: Game,
  files: string[],
  enabled: boolean,
  task?: Task,
): Promise<HistoryEntry | undefined> {
  return changeJars(await readFolder(game, task), files, enabled ? 'enable' : 'disable', task);
}

export async function removeMods(game: Game, files: string[], task?: Task): Promise<HistoryEntry | undefined> {
  return changeJars(await readFolder(game, task), files, 'remove', task);
}

/** Carries out a fix that needs no network. `install` and `update` go through a review of updates instead. */
export async function applyFix(game: Game, fix: Fix, task?: Task): Promise<HistoryEntry | undefined> {
  if (fix.action === 'repair-settings') return (await repairSettings(game, fix.key)).entry;
  if ('files' in fix) return changeJars(await readFolder(game, task), fix.files, fix.action, task);
  throw new LoadstoneError('usage', `"${fix.label}" needs a download.`, { remedy: 'Check for updates to do it.' });
}
