import type { SettingsChanged } from '../../operations/settings/operations';
import type { Output } from '../output';
import { itemLine } from './history';
import type { Presenters } from './presenter';

export function printSettingsChange(
  { entry, notes: warnings = [], nextStart = [] }: SettingsChanged,
  output: Output,
): void {
  for (const warning of warnings) output.warn(warning);
  const items = entry?.items ?? [];
  output.result({ changed: items, warnings, change: entry?.id ?? null, nextStart }, () =>
    entry ? [`${entry.title}.`, ...(items.length > 1 ? items.map(itemLine) : [])] : ['It is set that way already.'],
  );
}

export const settingsPresenters: Presenters = {
  listPresets: (presets, output) =>
    output.result({ presets }, () => (presets.length > 0 ? presets : ['There are no presets yet.'])),
  savePreset: printSettingsChange,
  deletePreset: printSettingsChange,
  freeze: printSettingsChange,
};
