import { listOf } from '../../../shared/wording';
import type { Change } from '../../system/files/edit';
import type { Component } from './components';
import { settingsEdit } from '../../formats/essential/settings-file';

/** Corrects the settings files that the game would misread. */
export function repairChange(components: Component[]): Change {
  const misread = components.filter((component) => component.needsRepair);
  return {
    kind: 'repair',
    title: `Repaired the settings of ${listOf(misread.map(({ name }) => name))}`,
    items: misread.map(({ slug, name }) => ({ key: slug, name, action: 'settings', detail: 'repaired' })),
    edits: misread.map(({ layout }) => settingsEdit(layout.settingsFile, {})),
  };
}
