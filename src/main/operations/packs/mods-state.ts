// Which mods a game folder has now, and which it had at a point in its history.
import { posix } from 'node:path';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import type { Platform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { modLayout } from '../../formats/essential/layout';
import { readComponents } from '../../game/essential/components';
import { pinTakesOver } from '../../game/folder/component-jars';
import { identityOfJar, type Identity } from '../../game/folder/jar-identity';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { attempt } from '../../system/files/probe';
import { isGenerated } from './private-files';

interface Mod extends Identity {
  enabled: boolean;
  /** How many more jars of it there are. */
  spares?: number;
  /** For what the Essential Loader fetches: its folder, its two versions, and the key of the jar that declares it. */
  loaded?: { dir: string; installed?: string; pinned?: string; host?: string };
}

export interface State {
  mods: Map<string, Mod>;
  platform?: Platform;
}

export async function readState(game: Game, task: Task): Promise<State> {
  const jars = (await scanMods(game, task)).filter(({ file }) => !isGenerated(file));
  const mods: State['mods'] = new Map();
  const keys = new Map<string, string>();
  for (const jar of jars) {
    const identity = identityOfJar(jar);
    const other = mods.get(identity.key);
    const counted = other?.enabled ? other : { ...identity, enabled: jar.enabled };
    mods.set(identity.key, { ...counted, spares: other ? (other.spares ?? 0) + 1 : 0 });
    keys.set(jar.file, identity.key);
  }
  // A container that is disabled now may have been on at an earlier point.
  const active = readComponents(game, jars);
  const switchedOn = jars.map((jar) => ({ ...jar, enabled: true }));
  const all = jars.every(({ enabled }) => enabled) ? [] : readComponents(game, switchedOn);
  for (const component of [...all, ...active]) {
    const { slug: key, name, info, layout, containerFile } = component;
    const { installed, pinned } = info;
    const version = pinTakesOver(component) ? pinned : (installed ?? pinned);
    const loaded = { dir: layout.dir, installed, pinned, host: keys.get(containerFile) };
    mods.set(key, { key, name, version, enabled: active.includes(component), spares: mods.get(key)?.spares, loaded });
  }
  return { mods, platform: game.platform };
}

function takeBack({ mods, platform }: State, { key, name, action, from }: ChangeItem, { files }: HistoryEntry): void {
  const now = mods.get(key);
  // A container and the mod that it loads share their key. The files tell which of the two a change was to.
  const dir = now?.loaded?.dir ?? (key.includes(':') ? attempt(() => modLayout(key, platform).dir) : undefined);
  const isFetch = files.some(({ path }) => posix.dirname(path) === dir && path.endsWith('.jar'));
  if (dir && isFetch && ['add', 'update', 'remove'].includes(action)) {
    if (now)
      mods.set(key, { ...now, version: from ?? now.loaded?.pinned, loaded: { ...now.loaded, dir, installed: from } });
  } else if (action === 'update' && now?.loaded) {
    mods.set(key, { ...now, version: now.loaded.installed ?? from, loaded: { ...now.loaded, pinned: from } });
  }
  // A second copy that comes or goes leaves the mod as it is.
  else if (action === 'add' && now?.spares) now.spares--;
  else if (action === 'remove' && now) now.spares = (now.spares ?? 0) + 1;
  else if (action === 'add') mods.delete(key);
  else if (action === 'remove' || action === 'update')
    mods.set(key, { enabled: true, ...now, key, name, version: from });
  else if ((action === 'enable' || action === 'disable') && now) now.enabled = action === 'disable';
}

/** Changes `state` to what it was before `entries`, which come newest first. */
export function stateBefore(state: State, entries: HistoryEntry[]): State {
  const isOn = (key: string) => state.mods.get(key)?.enabled ?? false;
  const hosts = [...state.mods.values()].flatMap(({ key, loaded }) =>
    loaded?.host !== undefined && loaded.host !== key ? { key, host: loaded.host, wasOn: isOn(loaded.host) } : [],
  );
  for (const entry of entries) for (const item of entry.items) takeBack(state, item, entry);
  // What comes with another mod, as the Essential Loader does, comes and goes with it.
  for (const { key, host, wasOn } of hosts) {
    const mod = state.mods.get(key);
    if (mod && isOn(host) !== wasOn) mod.enabled = isOn(host);
  }
  return state;
}
