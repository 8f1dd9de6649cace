import { join } from 'node:path';
import { readIfThere } from '../../system/files/read';
import type { Game } from '../instances/game';
import { NO_ANSWERS, withKeys } from '../../formats/essential/settings-file';
import { MOD_SETTINGS_FILE, parseModSettings } from './mod-settings';
import { withAssignments, type Assignment } from './mod-settings-edit';
import { readTargets } from './targets';

/** The settings files that a pack carries, by path, without what its author accepted or skipped as a player. */
export async function settingsToShip(game: Game): Promise<Record<string, Buffer>> {
  const files: Record<string, Buffer> = {};
  for (const { component, settings } of (await readTargets(game)).values()) {
    const shipped = component && withKeys(readIfThere(join(game.dir, settings.file)), NO_ANSWERS);
    if (shipped?.length) files[settings.file] = shipped;
  }
  const own = readIfThere(join(game.dir, MOD_SETTINGS_FILE));
  if (own) {
    const skips = [...parseModSettings(own).mods.keys()].map((key): Assignment => [['mods', key, 'skip'], undefined]);
    files[MOD_SETTINGS_FILE] = Buffer.from(withAssignments(own, skips) ?? own);
  }
  return files;
}
