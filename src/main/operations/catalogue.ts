import { codeOperations } from './code/operations';
import { containerOperations } from './containers/operations';
import { crashOperations } from './crashes/operations';
import { historyOperations } from './history/operations';
import { launcherOperations } from './launchers/operations';
import { migrateOperations } from './migrate/operations';
import { modOperations } from './mods/operations';
import { packOperations } from './packs/operations';
import { resourceOperations } from './resources/operations';
import { serverOperations } from './server/operations';
import { settingsOperations } from './settings/operations';
import { sourceOperations } from './sources/operations';
import { updateOperations } from './updates/operations';
import { versionOperations } from './updates/version-operations';

/** Everything that a user can do, by name. */
export const operations = {
  ...modOperations,
  ...codeOperations,
  ...updateOperations,
  ...versionOperations,
  ...migrateOperations,
  ...resourceOperations,
  ...sourceOperations,
  ...crashOperations,
  ...historyOperations,
  ...settingsOperations,
  ...launcherOperations,
  ...packOperations,
  ...containerOperations,
  ...serverOperations,
};

export type Operations = typeof operations;
