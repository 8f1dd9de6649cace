import type { SettingsChange } from '../../../shared/settings';
import { MODE_VALUES } from '../../formats/essential/settings-file';
import type { Game } from '../instances/game';
import type { Sound } from './components';
import { effectiveSettings } from './effective-settings';

/** The component as it would be with a change in its settings file. */
export function previewed(game: Game, component: Sound, change: SettingsChange | undefined): Sound {
  if (!change) return component;
  const values = { ...component.values };
  if (change.mode !== undefined) values.autoUpdate = change.mode ? MODE_VALUES[change.mode] : undefined;
  if (change.branch !== undefined) values.branch = change.branch ?? undefined;
  const settings = effectiveSettings(game, component, [{ path: component.layout.settingsFile, values }]);
  return { ...component, values, settings: { ...component.settings, ...settings } };
}
