// What earlier versions of a pack left in a game folder. Only the history can tell that from what is the player's own.
import { join } from 'node:path';
import type { HistoryEntry } from '../../../shared/history';
import { hashBytes } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { identityOfJar } from '../../game/folder/jar-identity';
import { healthOf, type Folder } from '../../game/folder/read-folder';
import type { ScannedJar } from '../../game/folder/scan';
import { readHistory } from '../../game/history/history';
import type { Game } from '../../game/instances/game';
import { NO_ANSWERS, withKeys } from '../../formats/essential/settings-file';
import { compareHealth, isError } from '../../rules/plan/verdict';
import type { Pack } from '../../formats/packs/pack';
import type { InstallPlan } from './install-plan';
import { isLoaderSettings } from './private-files';

export interface EarlierVersions {
  /** The keys of the mods that they added, and that nothing has removed since. */
  mods: Set<string>;
  /** The loader's settings files that still say what they wrote. */
  settings: string[];
}

export const installTitle = ({ name, version }: Pick<Pack, 'name' | 'version'>): string =>
  ['Installed', name, version].filter(Boolean).join(' ');

/** A version is one word with a digit, which keeps "Sky Extras 1.0" from passing for a version of "Sky". */
function isInstallOf(name: string, { kind, title }: HistoryEntry): boolean {
  const start = installTitle({ name });
  return kind === 'pack' && title.startsWith(start) && /^( \S*\d\S*)?$/.test(title.slice(start.length));
}

function isAsWritten(game: Game, path: string, sha1: string | null): boolean {
  const bytes = readIfThere(join(game.dir, path));
  const unanswered = withKeys(bytes, NO_ANSWERS);
  return [bytes, unanswered].some((it) => it && hashBytes(it, 'sha1') === sha1);
}

export function readEarlierVersions(game: Game, { name }: Pack): EarlierVersions {
  const [mods, written] = [new Set<string>(), new Map<string, string | null>()];
  const standing = readHistory(game).filter(({ kind, state }) => kind !== 'undo' && state !== 'undone');
  for (const entry of standing.reverse()) {
    for (const { key, action } of entry.items) if (action === 'remove') mods.delete(key);
    if (!isInstallOf(name, entry)) continue;
    for (const { key, action } of entry.items) if (action === 'add') mods.add(key);
    for (const { path, after } of entry.files) if (isLoaderSettings(path)) written.set(path, after);
  }
  return { mods, settings: [...written].flatMap(([path, sha1]) => (isAsWritten(game, path, sha1) ? path : [])) };
}

/** The jars that came with the pack and are no longer in it, but for those that another mod cannot do without. */
export function droppedJars(
  folder: Folder,
  others: ScannedJar[],
  jars: InstallPlan['jars'],
  earlier: EarlierVersions,
): ScannedJar[] {
  const left = others.filter((jar) => earlier.mods.has(identityOfJar(jar).key));
  if (left.length === 0) return [];
  const without = (gone: ScannedJar[]) =>
    healthOf(folder, { ...jars, remove: [...jars.remove, ...gone.map(({ file }) => file)] });
  const withAll = without([]);
  const canGo = (gone: ScannedJar[]) => !compareHealth(withAll, without(gone)).added.some(isError);
  if (canGo(left)) return left;
  const dropped: ScannedJar[] = [];
  // A library can go only after the dropped mods that need it.
  for (;;) {
    const next = left.find((jar) => !dropped.includes(jar) && canGo([...dropped, jar]));
    if (!next) return dropped;
    dropped.push(next);
  }
}
