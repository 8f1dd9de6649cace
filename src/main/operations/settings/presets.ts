// A preset is what the settings files said about every mod when it was saved.
import { join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { SettingsChanges } from '../../../shared/settings';
import { listOf } from '../../../shared/wording';
import { readIfThere } from '../../system/files/read';
import { commit } from '../../game/transaction/transaction';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { discover } from '../../game/essential/discover';
import { LOADER_SLUG } from '../../formats/essential/layout';
import { changeSettings, type SettingsResult } from './change';
import { MOD_SETTINGS_FILE, looseKey, parseModSettings, type Entry } from '../../game/settings/mod-settings';
import { modSettingsEdit } from '../../game/settings/mod-settings-edit';
import { readTargets } from '../../game/settings/targets';

const presetsOf = (game: Game) => parseModSettings(readIfThere(join(game.dir, MOD_SETTINGS_FILE))).presets;

export const listPresets = (game: Game): string[] => [...presetsOf(game).keys()];

function findPreset(game: Game, name: string): Map<string, Entry> {
  const presets = presetsOf(game);
  const found = [...presets].find(([known]) => looseKey(known) === looseKey(name));
  if (found) return found[1];
  throw new LoadstoneError('unknown-preset', `There is no preset "${name}".`, {
    remedy: presets.size > 0 ? `Choose ${listOf([...presets.keys()], 'or')}.` : 'Save one first.',
  });
}

async function writePreset(
  game: Game,
  name: string,
  title: string,
  value: object | undefined,
): Promise<SettingsResult> {
  const edits = [modSettingsEdit(() => [[['presets', name], value]])];
  return { entry: await commit(game, { kind: 'settings', title, items: [], edits }), warnings: [] };
}

/** Saves the settings as they stand, in place of any preset of that name. */
export async function savePreset(game: Game, typed: string): Promise<SettingsResult> {
  const name = typed.trim();
  if (!/^\P{C}{1,60}$/u.test(name)) {
    throw new LoadstoneError('usage', 'A preset needs a name of up to 60 characters.', { remedy: 'Try "release".' });
  }
  const entries = [...(await readTargets(game)).values()].map(
    ({ key, settings }) => [key, { autoUpdate: settings.mode.inFile, branch: settings.branch.inFile }] as const,
  );
  return writePreset(game, name, `Saved the preset "${name}"`, Object.fromEntries(entries));
}

export async function deletePreset(game: Game, name: string): Promise<SettingsResult> {
  findPreset(game, name);
  return writePreset(game, name, `Deleted the preset "${name}"`, undefined);
}

/** What switching to a preset would change. Mods added since it was saved are not in it, and stay as they are. */
export async function presetChanges(game: Game, name: string): Promise<SettingsChanges> {
  const preset = findPreset(game, name);
  const changes = [...(await readTargets(game)).values()].flatMap(({ key, settings }) => {
    const entry = preset.get(looseKey(key));
    if (!entry || (entry.mode === settings.mode.inFile && entry.branch === settings.branch.inFile)) return [];
    return [[key, { mode: entry.mode ?? null, branch: entry.branch ?? null }] as const];
  });
  return Object.fromEntries(changes);
}

export async function applyPreset(game: Game, name: string): Promise<SettingsResult> {
  return changeSettings(game, await presetChanges(game, name), `Switched to the preset "${name}"`);
}

/** Sets everything to Off, the loader too. */
export async function freeze(game: Game): Promise<SettingsResult> {
  const targets = [...(await readTargets(game)).values()];
  const changes = Object.fromEntries(targets.map(({ key }) => [key, { mode: 'off' as const }]));
  const result = await changeSettings(game, changes, 'Froze the pack for release');
  // The loader's settings file is named for the platform.
  if (!game.platform && discover(await scanMods(game), undefined).some(({ slug }) => slug === LOADER_SLUG)) {
    result.warnings.push(
      'The Essential Loader is not frozen, as the platform is not known. Choose it in the window or with --platform, and freeze again.',
    );
  }
  const thin = targets.filter(({ component }) => component && !component.pin).map(({ name }) => name);
  if (thin.length > 0) {
    result.warnings.push(
      `Without a pin, a new player still gets whatever is latest on their first start: ${listOf(thin)}.`,
    );
  }
  return result;
}
