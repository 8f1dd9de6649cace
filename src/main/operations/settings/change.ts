import { LoadstoneError } from '../../../shared/errors';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import {
  MODE_NAMES,
  MOD_BRANCHES,
  type Mode,
  type SettingsChange,
  type SettingsChanges,
} from '../../../shared/settings';
import { countOf, listOf } from '../../../shared/wording';
import type { Edit } from '../../system/files/edit';
import { commit } from '../../game/transaction/transaction';
import type { Game } from '../../game/instances/game';
import { oldStage1Warning, type Component, type Sound } from '../../game/essential/components';
import { fitsInUrl, unfitBranch } from '../../formats/essential/names';
import type { Task } from '../../../shared/progress';
import { nextStartOf, unsettledBy, type NextStart } from './next-start';
import { offerKeys, refusalKeys, type Standing } from '../../rules/essential/decide';
import { isAbove } from '../../formats/essential/release';
import { repairChange } from '../../game/essential/repair';
import { MODE_VALUES, settingsEdit } from '../../formats/essential/settings-file';
import { modSettingsEdit, skipEdit, type Assignment } from '../../game/settings/mod-settings-edit';
import { readTargets, targetFor, type Target } from '../../game/settings/targets';

export interface SettingsResult {
  /** Absent where everything was set that way already. */
  entry?: HistoryEntry;
  /** What was left out, and what will have no effect. */
  warnings: string[];
  /** The container mods that the game will now replace by itself. */
  nextStart?: NextStart[];
}

function checkedBranch(branch: string | null | undefined): typeof branch {
  const name = typeof branch === 'string' ? branch.trim() : branch;
  // Quotes and comments would not survive the reading of hand-edited files.
  if (typeof name !== 'string' || !/^\.{0,2}$|[\p{C}]|^["'“‘„]|[;,]$|\s(#|\/\/)|^.{101}/u.test(name)) return name;
  throw new LoadstoneError('usage', `"${name}" cannot be the name of a branch.`, { remedy: 'Use a name like beta.' });
}

/** What a change makes different, in words. */
function inWords({ settings }: Target, { mode, branch, unskip }: SettingsChange): string {
  const differs = <T>(value: T | null | undefined, inFile: T | undefined) =>
    value !== undefined && (value ?? undefined) !== inFile;
  const words = [
    differs(mode, settings.mode.inFile) && (mode ? MODE_NAMES[mode] : 'the default mode'),
    differs(branch, settings.branch.inFile) && (branch ?? 'the default branch'),
    unskip && settings.skipped.length > 0 && 'skip nothing',
  ];
  return words.filter(Boolean).join(', ');
}

function componentEdit({ settings }: Target, { mode, branch, unskip }: SettingsChange): Edit {
  const pendingUpdateResolution = unskip && settings.skipped.length > 0 ? null : undefined;
  return settingsEdit(settings.file, { autoUpdate: mode && MODE_VALUES[mode], branch, pendingUpdateResolution });
}

function assignmentsOf({ key }: Target, { mode, branch, unskip }: SettingsChange): Assignment[] {
  const fields = Object.entries({ autoUpdate: mode, branch, skip: unskip ? null : undefined });
  return fields.flatMap(([field, value]) => (value === undefined ? [] : [[['mods', key, field], value ?? undefined]]));
}

function titleOf(items: ChangeItem[]): string {
  if (items.length > 1) return `Changed the settings of ${items.length} mods`;
  return items[0] ? `Set ${items[0].name} to ${items[0].detail}` : 'Rewrote settings in their plain form';
}

function outranked({ name, settings }: Target, change: SettingsChange): string[] {
  return (['mode', 'branch'] as const)
    .filter((field) => change[field] !== undefined && settings[field].outranksFile)
    .map(
      (field) =>
        `${settings[field].origin} outranks the settings file, so the ${field} of ${name} stays as it is while that is set.`,
    );
}

function standingOf({ installed: { current }, pin, values }: Component, mode: Mode): Standing {
  return { mode, pin, values, installed: current && { version: current.version, checksum: current.checksum ?? '' } };
}

/** Settings that are written, but that the game will not follow. */
function unheeded({ name, component }: Target, { mode, branch }: SettingsChange): string[] {
  if (component?.ignoresSettings && (branch || (mode && mode !== 'automatic'))) return [oldStage1Warning('settings')];
  return component && branch && !fitsInUrl(branch) ? [unfitBranch(name, branch)] : [];
}

/** Writes modes and branches as one change: for container mods where the game reads them, else in loadstone.json. */
export async function changeSettings(
  game: Game,
  changes: SettingsChanges,
  title?: string,
  task: Task = {},
): Promise<SettingsResult> {
  const targets = await readTargets(game);
  const [edits, assignments, items]: [Edit[], Assignment[], ChangeItem[]] = [[], [], []];
  const [warnings, withoutBranch]: [string[], string[]] = [[], []];
  const unsettled: Sound[] = [];

  for (const [key, asked] of Object.entries(changes)) {
    const target = targetFor(targets, key);
    let branch = checkedBranch(asked.branch);
    if (branch && !target.component) {
      branch = MOD_BRANCHES.find((known) => known === branch?.toLowerCase());
      if (!branch) withoutBranch.push(target.name);
    }
    const change = { ...asked, branch };
    warnings.push(...outranked(target, asked), ...unheeded(target, change));
    const after = target.isDisabled ? undefined : unsettledBy(game, target.component, change);
    if (after) unsettled.push(after);
    if (target.component) edits.push(componentEdit(target, change));
    else assignments.push(...assignmentsOf(target, change));
    const detail = inWords(target, change);
    if (detail) items.push({ key, name: target.name, action: 'settings', detail });
  }

  if (withoutBranch.length > 0) {
    const who = withoutBranch.length > 3 ? countOf(withoutBranch.length, 'ordinary mod') : listOf(withoutBranch);
    const message = `${who} can only follow ${listOf(MOD_BRANCHES, 'or')}.`;
    if (withoutBranch.length === Object.keys(changes).length) {
      throw new LoadstoneError('usage', message, {
        remedy: 'Other branches are for container mods. Nothing was changed.',
      });
    }
    warnings.push(`${message} The branch was left as it is.`);
  }
  if (assignments.length > 0) edits.push(modSettingsEdit(() => assignments));
  // The game keeps no copy of what it replaces, so undo needs one.
  const supersedes = unsettled.flatMap(({ installed: { current } }) =>
    current ? [current.file, current.sidecar] : [],
  );
  const entry = await commit(game, { kind: 'settings', title: title ?? titleOf(items), items, edits, supersedes });
  const nextStart = (await Promise.all(unsettled.map((it) => nextStartOf(game, it, task)))).flatMap((it) => it ?? []);
  return { entry, warnings: [...warnings, ...nextStart.map(({ message }) => message)], nextStart };
}

const SKIP_BEFORE_INSTALL =
  'No version of it is installed, and the game then takes the latest whatever is skipped. Before the game, Loadstone installs an earlier one if the server lists any. To play without the mod, disable its container.';

/** Declines one version for good. A container mod set to Automatic goes to "Ask me", or the game would install it. */
export async function skipVersion(game: Game, key: string, version: string): Promise<SettingsResult> {
  const target = targetFor(await readTargets(game), key);
  const { name, settings, component } = target;
  const wasAutomatic = component !== undefined && settings.mode.value === 'automatic';
  const keys = wasAutomatic ? refusalKeys(standingOf(component, 'automatic'), version) : offerKeys(version, false);
  const edit = component ? settingsEdit(settings.file, keys) : skipEdit([{ key, version }]);
  const items: ChangeItem[] = [{ key, name, action: 'settings', detail: `skip ${version}` }];
  const entry = await commit(game, { kind: 'settings', title: `Skipped ${name} ${version}`, items, edits: [edit] });
  if (component?.pin?.version === version && isAbove(version, component.info.installed)) {
    const pinned = `${component.containerFile} pins ${name} ${version}, which the game installs whatever the settings say.`;
    return { entry, warnings: [pinned] };
  }
  const first = component && !component.pin && !component.installed.current ? [SKIP_BEFORE_INSTALL] : [];
  if (!wasAutomatic) return { entry, warnings: first };
  const mode = keys.autoUpdate === MODE_VALUES.off ? 'off' : 'ask';
  const changed = `${name} is now set to "${MODE_NAMES[mode]}", because the game would otherwise install ${version} by itself.`;
  return {
    entry,
    warnings: settings.mode.outranksFile ? outranked(target, { mode }) : [[changed, ...first].join(' ')],
  };
}

export const unskipVersions = (game: Game, key: string): Promise<SettingsResult> =>
  changeSettings(game, { [key]: { unskip: true } });

/** Rewrites a settings file so that the game reads what was meant. The original stays in history. */
export async function repairSettings(game: Game, key: string): Promise<SettingsResult> {
  const { component } = targetFor(await readTargets(game), key);
  return { entry: await commit(game, repairChange(component ? [component] : [])), warnings: [] };
}
