import type { ModRow } from '../../shared/folder';
import { CONTAINER_BRANCHES, MODE_NAMES, MOD_BRANCHES, type Mode, type Setting } from '../../shared/settings';

export const MODE_OPTIONS = Object.entries(MODE_NAMES) as [Mode, string][];

const KNOWN_BRANCHES: readonly string[] = [...CONTAINER_BRANCHES, ...MOD_BRANCHES];

/** A name that someone made up is shown as it is, since its case matters to the server. */
export const branchName = (branch: string) =>
  KNOWN_BRANCHES.includes(branch) ? branch.charAt(0).toUpperCase() + branch.slice(1) : branch;

/** The branches that every one of these mods can follow. */
export function branchesFor(mods: ModRow[]): string[] {
  const lists = mods.map((mod): readonly string[] => (mod.component ? CONTAINER_BRANCHES : MOD_BRANCHES));
  return [...new Set(KNOWN_BRANCHES)].filter((branch) => lists.every((list) => list.includes(branch)));
}

function originOf({ source, origin }: Setting<string>): string {
  switch (source) {
    case 'property':
      return `the Java argument ${origin}`;
    case 'variable':
      return `the environment variable ${origin}`;
    case 'container':
      return 'the mod’s own jar';
    case 'launcher':
      return 'your launcher';
    default:
      return origin?.split('/').at(-1) ?? 'its settings file';
  }
}

/** Where the value in force comes from. */
export const sourceOf = (setting: Setting<string>) =>
  setting.source === 'default' ? 'The default.' : `Set by ${originOf(setting)}.`;

/** Why a change here would have no effect, if so. */
export function outrankedWarning(setting: Setting<string>, name: (value: string) => string): string | undefined {
  if (!setting.outranksFile) return undefined;
  return `“${name(setting.value)}” is in force, set by ${originOf(setting)}. A choice made here is saved, but counts only once that is removed.`;
}

export const modeName = (mode: string) => MODE_NAMES[mode as Mode];
