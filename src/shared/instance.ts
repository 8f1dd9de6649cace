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
}
