// Loadstone 0.1 kept no record of a pack. Its history has every file that an install wrote, under the pack's title.
import type { HistoryEntry } from '../../../shared/history';
import type { Pack } from '../../formats/packs/pack';
import { readHistory } from '../../game/history/history';
import { enabledPath } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { worldsOf } from './install-files';
import { isModPath } from './merge-mods';
import { isRecordPath, type PackRecord, type RecordedFile, type RecordedMod } from './pack-record';
import { isGenerated } from './private-files';

export const installTitle = ({ name, version }: Pick<Pack, 'name' | 'version'>): string =>
  ['Installed', name, version].filter(Boolean).join(' ');

/** The version that an entry installed, if it is one of this pack. `contents` are the pack's paths and mods now. */
function versionIn({ kind, title, items, files }: HistoryEntry, name: string, contents: Set<string>) {
  const start = `${installTitle({ name })} `;
  if (kind !== 'pack' || !`${title} `.startsWith(start) || files.some(({ path }) => isRecordPath(path)))
    return undefined;
  const version = title.slice(start.length);
  // "Sky Extras 1.0" may be another pack, or version "Extras 1.0" of Sky. Only what it holds can tell.
  const isPlain = /^(\S*\d\S*|\S*\d\.\d\S* .*|)$/.test(version);
  const shares = items.some(({ key }) => contents.has(key)) || files.some(({ path }) => contents.has(path));
  return isPlain || shares ? version : undefined;
}

function noteMods(game: Game, { items, files }: HistoryEntry, mods: Map<string, RecordedMod>): void {
  // An install listed the jars that it wrote, and their mods, in one order.
  const jars = files.filter(({ path, after }) => after !== null && isModPath(game, path));
  for (const [i, { key, action }] of items.filter((item) => item.action !== 'remove').entries()) {
    const [{ path, after } = { path: '', after: null }, earlier] = [jars[i], mods.get(key)];
    if (after === null) continue;
    const leftOn = enabledPath(game, path) === path;
    // A mod that was off stayed off, whoever had switched it.
    const isPlayersChoice = !leftOn && action === 'update' && earlier?.shippedOn !== false;
    const [own, choice] = [earlier ? earlier.own : action !== 'add', isPlayersChoice ? false : undefined];
    mods.set(key, { key, path, sha1: after, shippedOn: leftOn || isPlayersChoice, leftOn, choice, own });
  }
}

/** It lacks the files that were right already when the pack came, as those were not written. */
export function recordFromHistory(game: Game, name: string, contents: Set<string>): PackRecord | undefined {
  const [mods, files] = [new Map<string, RecordedMod>(), new Map<string, RecordedFile>()];
  let packVersion: string | undefined;
  const standing = readHistory(game).filter(({ kind, state }) => kind !== 'undo' && state !== 'undone');
  for (const entry of standing.reverse()) {
    const version = versionIn(entry, name, contents);
    if (version === undefined) continue;
    packVersion = version;
    for (const { key, action } of entry.items) if (action === 'remove') mods.delete(key);
    noteMods(game, entry, mods);
    const worlds = worldsOf(entry.files);
    for (const { path, after } of entry.files) {
      if (isModPath(game, path) || isGenerated(path) || worlds.some((it) => path.startsWith(`${it}/`))) continue;
      if (after === null) files.delete(path);
      else files.set(path, { path, sha1: after });
    }
  }
  if (packVersion === undefined) return undefined;
  return { name, packVersion: packVersion || undefined, files: [...files.values()], mods: [...mods.values()] };
}
