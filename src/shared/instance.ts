import type { Platform } from './platform';

export const LAUNCHER_NAMES = {
  official: 'Minecraft Launcher',
  prism: 'Prism Launcher',
  polymc: 'PolyMC',
  multimc: 'MultiMC',
  curseforge: 'CurseForge',
  modrinth: 'Modrinth App',
  atlauncher: 'ATLauncher',
  gdlauncher: 'GDLauncher',
} as const;

export type Launcher = keyof typeof LAUNCHER_NAMES;

/** What a launcher knows about one game folder. */
export interface Instance {
  name: string;
  launcher: Launcher;
  gameDir: string;
  /** Absent for an unmodded game. */
  platform?: Platform;
  loaderVersion?: string;
  /** The major version of the Java that the launcher uses. */
  java?: number;
  /** The `-D` settings among its JVM arguments. */
  properties: Record<string, string>;
  /** The name of the modpack, where the launcher manages this instance as one. */
  managedPack?: string;
  /** Paths in the game folder whose updates the player has locked in the Modrinth App. */
  lockedFiles?: string[];
  /** Other profiles of the official launcher that load the same mods folder. */
  sharedWith?: string[];
}

/** Whether Loadstone runs before the game starts. */
export interface PreLaunch {
  /** Whether Loadstone can set this itself. Elsewhere the user pastes `line`. */
  switchable: boolean;
  on: boolean;
  /** It is on, but starts a Loadstone at another path. Switching it on again repairs that. */
  stale: boolean;
  line: string;
  /** Where the line goes in this launcher, or what to do where there is no such place. */
  instructions: string;
  /** The user's own pre-launch command, which runs first. */
  ownCommand?: string;
  warnings: string[];
}
