// Settings files change all the time, at the game's hands and the user's. Where one has moved on since a change,
// only the keys of that change are taken back.
import { isDeepStrictEqual } from 'node:util';
import { getNodeValue } from 'jsonc-parser';
import type { Content } from '../../system/files/edit';
import {
  ANSWER_KEYS,
  MODE_VALUES,
  SETTINGS_PATH,
  readSettingsFile,
  withKeys,
} from '../../formats/essential/settings-file';
import type { KeyChanges, SettingsKey, SettingsValues } from '../../formats/essential/settings-file';
import { choiceFileAt, takeBackChoices } from '../../formats/resources/pack-choices';
import { MOD_SETTINGS_FILE, looseKey, membersOf, parseModSettings } from '../settings/mod-settings';
import { withAssignments, type Assignment } from '../settings/mod-settings-edit';

type Bytes = Buffer | undefined;

/** Gives the merged file, or `null` where the user has since changed one of the same keys. */
export type TakeBack = (before: Bytes, after: Bytes, current: Bytes, onlyMods?: string[]) => Content | undefined | null;

const CHOSEN_BY_USER: SettingsKey[] = ['autoUpdate', 'branch'];

/** Undoing an automatic update switches to "Ask me", which is then no choice of the user's. */
const isRefusal = (became: SettingsValues, is: SettingsValues) =>
  became.autoUpdate !== MODE_VALUES.off && is.autoUpdate === MODE_VALUES.ask && is.pendingUpdateResolution === 'false';

const takeBackProperties: TakeBack = (before, after, current) => {
  const [was, became, is] = [readSettingsFile(before), readSettingsFile(after), readSettingsFile(current)];
  const changes: KeyChanges = {};
  for (const key of Object.keys({ ...was.values, ...became.values }) as SettingsKey[]) {
    if (was.values[key] === became.values[key] || was.values[key] === is.values[key]) continue;
    if (is.values[key] === became.values[key]) changes[key] = was.values[key] ?? null;
    else if (key === 'autoUpdate' && isRefusal(became.values, is.values)) {
      // Only Off keeps the refused release away as well.
      if (was.values[key] === MODE_VALUES.off) changes[key] = MODE_VALUES.off;
    } else if (CHOSEN_BY_USER.includes(key)) return null;
  }
  // Outside "Ask me" every start drops these. Without them the way back would lead to the pin.
  if (changes.autoUpdate !== undefined && ANSWER_KEYS.every((key) => is.values[key] === undefined)) {
    for (const key of ANSWER_KEYS) changes[key] = was.values[key];
  }
  return withKeys(current, changes);
};

/** Each field of a mod, and each preset, by its path. */
function leavesOf(bytes: Bytes): Map<string, Assignment> {
  const leaves = membersOf(parseModSettings(bytes).root).flatMap((top) =>
    membersOf(top.value).flatMap(({ key, value }): Assignment[] =>
      looseKey(top.key) === 'mods'
        ? membersOf(value).map((field) => [['mods', key, field.key], getNodeValue(field.value)])
        : [[[top.key, key], getNodeValue(value)]],
    ),
  );
  return new Map(leaves.map((leaf) => [JSON.stringify(leaf[0].map(looseKey)), leaf]));
}

/** Undoing an update adds to the skipped versions, and that must not block undoing an earlier change of them. */
function skipsBack(...lists: [old: unknown, made: unknown, now: unknown]): unknown[] | undefined {
  const [old = [], made = [], now = []] = lists.map((list): unknown[] => [list ?? []].flat());
  const kept = now.filter((version) => old.includes(version) || !made.includes(version));
  const all = new Set([...kept, ...old.filter((version) => !made.includes(version))]);
  return all.size > 0 ? [...all] : undefined;
}

const takeBackModSettings: TakeBack = (before, after, current, onlyMods) => {
  const [was, became, is] = [leavesOf(before), leavesOf(after), leavesOf(current)];
  const assignments: Assignment[] = [];
  for (const [id, [path]] of new Map([...became, ...was])) {
    if (onlyMods && !(path[0] === 'mods' && onlyMods.some((key) => looseKey(key) === looseKey(path[1] ?? ''))))
      continue;
    const [old, made, now] = [was, became, is].map((leaves) => leaves.get(id)?.[1]);
    if (isDeepStrictEqual(old, made) || isDeepStrictEqual(old, now)) continue;
    if (isDeepStrictEqual(now, made)) assignments.push([path, old]);
    else if (path[0] === 'mods' && looseKey(path[2] ?? '') === 'skip')
      assignments.push([path, skipsBack(old, made, now)]);
    else return null;
  }
  return withAssignments(current, assignments);
};

/** Nothing for a file that is not a settings file. */
export function takeBackFor(path: string): TakeBack | undefined {
  if (path === MOD_SETTINGS_FILE) return takeBackModSettings;
  const choices = choiceFileAt(path);
  if (choices) return (before, after, current) => (current ? takeBackChoices(choices, before, after, current) : before);
  return SETTINGS_PATH.test(path) ? takeBackProperties : undefined;
}
