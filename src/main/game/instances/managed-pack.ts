import type { GameInfo } from '../../../shared/folder';
import { LAUNCHER_NAMES } from '../../../shared/instance';

/** What to tell the user before mods are changed, if the launcher keeps this instance as a modpack. */
export function managedPackWarning({ instance }: GameInfo): string | undefined {
  if (instance?.managedPack === undefined) return undefined;
  const launcher = LAUNCHER_NAMES[instance.launcher];
  return `${launcher} manages this instance as the modpack "${instance.managedPack}". Its next update of the pack may undo your changes, or leave two copies of a mod.`;
}
