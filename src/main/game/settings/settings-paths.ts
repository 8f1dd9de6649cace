import { SETTINGS_PATH } from '../../formats/essential/settings-file';
import { choiceFileAt } from '../../formats/resources/pack-choices';

export const MOD_SETTINGS_FILE = 'loadstone.json';

/** Whether a path in the game folder is one of the files in which modes, branches or chosen resource packs are kept. */
export const isSettingsFile = (path: string): boolean =>
  path === MOD_SETTINGS_FILE || SETTINGS_PATH.test(path) || choiceFileAt(path) !== undefined;
