import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import type { Changed } from '../../../shared/api';
import type { FolderView } from '../../../shared/folder';

import { recover } from '../../game/transaction/recover';
import { readIcon } from '../../game/folder/icons';
import { previewToggle, removeMods, setEnabled } from './toggle';
import { readFolderView } from '../../game/folder/view';
import { readHistory } from '../../game/history/history';
import { undo } from '../history/undo';
import { preLaunchStatus, setPreLaunch } from '../../game/instances/pre-launch';
import {
  changeSettings,
  repairSettings,
  skipVersion,
  unskipVersions,
  type SettingsResult,
} from '../settings/change';
import { applyPreset, deletePreset, freeze, presetChanges, savePreset } from '../settings/presets';
import { gameAt, publicInfo, rememberAsLast, reopen } from '../../desktop/app/engine/library';
import type { EngineData } from '../../desktop/app/engine/messages';
import type { Operations } from '../../desktop/app/engine/operation';
import { watchFolder } from '../../desktop/app/engine/watch-folder';

const { self } = workerData as EngineData;

let stopWatching: (() => void) | undefined;

const changed = ({ entry, warnings }: SettingsResult): Changed => ({ entry, notes: warnings });

const forPage = (view: FolderView): FolderView => ({ ...view, game: publicInfo(view.game) });

export const folderOperations = {
  async openFolder({ dir }, { emit, log }) {
    const game = await gameAt(dir);
    stopWatching?.();
    stopWatching = watchFolder(dir, () => emit({ kind: 'folder-changed', dir }));
    await rememberAsLast(dir);
    const recovered = await recover(game);
    if (recovered) log(`An interrupted change was ${recovered}`);
  },
  async readFolder({ dir }, { call, task, emit }) {
    const onPartial = (view: FolderView) => emit({ kind: 'partial-folder', call, view: forPage(view) });
    return forPage(await readFolderView(await reopen(dir), { ...task, onPartial }));
  },
  readIcon: async ({ dir, icon }) => readIcon(await gameAt(dir), icon),
  async locate({ dir, file }) {
    const game = await gameAt(dir);
    // A file manager shows the folder that holds a path.
    const mods = join(game.dir, 'mods');
    return file ? join(game.dir, file) : existsSync(mods) ? mods : game.dir;
  },
  previewToggle: async ({ dir, files, enabled }) => previewToggle(await gameAt(dir), files, enabled),
  setEnabled: async ({ dir, files, enabled }) => ({ entry: await setEnabled(await gameAt(dir), files, enabled) }),
  removeMods: async ({ dir, files }) => ({ entry: await removeMods(await gameAt(dir), files) }),
  readPreLaunch: async ({ dir }) => preLaunchStatus(await gameAt(dir), self),
  setPreLaunch: async ({ dir, on }) => setPreLaunch(await gameAt(dir), on, self),
  readHistory: async ({ dir }) => readHistory(await gameAt(dir)),
  undo: async ({ dir, id }, { task }) => undo(await gameAt(dir), id, task),

  changeSettings: async ({ dir, changes }) => changed(await changeSettings(await gameAt(dir), changes)),
  repairSettings: async ({ dir, key }) => changed(await repairSettings(await gameAt(dir), key)),
  skipVersion: async ({ dir, key, version }) => changed(await skipVersion(await gameAt(dir), key, version)),
  unskipVersions: async ({ dir, key }) => changed(await unskipVersions(await gameAt(dir), key)),
  savePreset: async ({ dir, name }) => changed(await savePreset(await gameAt(dir), name)),
  presetChanges: async ({ dir, name }) => presetChanges(await gameAt(dir), name),
  applyPreset: async ({ dir, name }) => changed(await applyPreset(await gameAt(dir), name)),
  deletePreset: async ({ dir, name }) => changed(await deletePreset(await gameAt(dir), name)),
  freeze: async ({ dir }) => changed(await freeze(await gameAt(dir))),
} satisfies Partial<Operations>;
