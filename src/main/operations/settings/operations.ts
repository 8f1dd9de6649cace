import type { Changed } from '../../../shared/api';
import { gameOperation } from '../declare';
import type { SettingsResult } from './change';

const change = () => import('./change');
const presets = () => import('./presets');

export type SettingsChanged = Changed & Pick<SettingsResult, 'nextStart'>;

const changed = ({ warnings, ...rest }: SettingsResult): SettingsChanged => ({ ...rest, notes: warnings });

export const settingsOperations = {
  changeSettings: gameOperation({
    input: ({ settingsChanges }) => ({ changes: settingsChanges }),
    run: async (game, { changes }, { task }) =>
      changed(await (await change()).changeSettings(game, changes, undefined, task)),
  }),
  repairSettings: gameOperation({
    input: ({ word }) => ({ key: word }),
    run: async (game, { key }) => changed(await (await change()).repairSettings(game, key)),
  }),
  skipVersion: gameOperation({
    input: ({ word }) => ({ key: word, version: word }),
    run: async (game, { key, version }) => changed(await (await change()).skipVersion(game, key, version)),
  }),
  unskipVersions: gameOperation({
    input: ({ word }) => ({ key: word }),
    run: async (game, { key }) => changed(await (await change()).unskipVersions(game, key)),
  }),
  listPresets: gameOperation({
    command: { usage: 'preset list', summary: 'list the presets' },
    run: async (game) => (await presets()).listPresets(game),
  }),
  savePreset: gameOperation({
    command: { usage: 'preset save <name>', summary: 'save the settings as they stand' },
    input: ({ word }) => ({ name: word }),
    run: async (game, { name }) => changed(await (await presets()).savePreset(game, name)),
  }),
  presetChanges: gameOperation({
    input: ({ word }) => ({ name: word }),
    run: async (game, { name }) => (await presets()).presetChanges(game, name),
  }),
  applyPreset: gameOperation({
    input: ({ word }) => ({ name: word }),
    run: async (game, { name }) => changed(await (await presets()).applyPreset(game, name)),
  }),
  deletePreset: gameOperation({
    command: { usage: 'preset delete <name>', summary: 'delete a preset' },
    input: ({ word }) => ({ name: word }),
    run: async (game, { name }) => changed(await (await presets()).deletePreset(game, name)),
  }),
  freeze: gameOperation({
    command: {
      usage: 'freeze',
      summary: 'set every mod to Off, for a release of a pack',
      examples: { 'loadstone preset save testing && loadstone freeze': 'freeze, with a way back' },
    },
    run: async (game) => changed(await (await presets()).freeze(game)),
  }),
};
