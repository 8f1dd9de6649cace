import type { Failure } from './errors';
import type { Instance } from './instance';
import type { Platform, Side } from './platform';
import type { Health } from './problem';
import type { Mode, Setting } from './settings';

/** The facts about a game folder that do not depend on its mods. */
export interface GameInfo {
  dir: string;
  name: string;
  platform?: Platform;
  /** `mods`: a guess from what the jars declare. */
  platformSource?: 'chosen' | 'launcher' | 'log' | 'files' | 'mods';
  loaderVersion?: string;
  java?: number;
  side: Side;
  instance?: Instance;
}

/** What a row has when the Essential Loader keeps the mod up to date. */
export interface ComponentInfo {
  /** `publisher:mod`. */
  slug: string;
  /** The loader's own stage 2, as opposed to a mod. */
  isLoader: boolean;
  installed?: string;
  pinned?: string;
  /** The names of the mods that made the loader add this one unasked. */
  broughtInBy: string[];
  /** The offer recorded in the settings file, and the player's answer. */
  pending?: { version: string; accepted?: boolean };
}

export interface RelationInfo {
  id: string;
  name: string;
  kind: 'needs' | 'recommends' | 'optional' | 'conflicts' | 'breaks';
  /** In plain words: "0.6.0 to 0.6.1". Absent for any version. */
  versions?: string;
}

/** One line of the mod list. */
export interface ModRow {
  /** Unique in the folder. */
  row: string;
  /** What settings and updates call it: a component's slug, else the mod id. Copies of a mod share it. */
  key: string;
  id: string;
  name: string;
  version: string | null;
  /** The jar in the mods folder, as a path in the game folder. For a component, its container. */
  file: string;
  enabled: boolean;
  size: number;
  description?: string;
  authors: string[];
  /** Web addresses by purpose: `homepage`, `sources`, `issues`. */
  contact: Record<string, string>;
  licence?: string;
  side: Side | 'both';
  /** Where to find the icon, which is read on demand. */
  icon?: IconRef;
  relations: RelationInfo[];
  neededBy: { id: string; name: string }[];
  nested: { id: string; name: string; version: string; loaded: boolean }[];
  /** Why the jar cannot be read or used. */
  fault?: Failure;
  /** Absent for a jar with no identity, which has nothing to update. */
  settings?: { mode: Setting<Mode>; branch: Setting<string>; file: string; skipped: string[] };
  component?: ComponentInfo;
}

export interface IconRef {
  /** A path in the game folder. */
  file: string;
  /** As the mod declares it, or else the usual place. Where it holds no picture, the jar is searched. */
  entry: string;
  modId?: string;
}

/** A game folder as it stands, read without the network. */
export interface FolderView {
  game: GameInfo;
  mods: ModRow[];
  health: Health;
  presets: string[];
  /** The folder is still being read: `mods` is incomplete, and `health` says nothing yet. */
  isPartial?: true;
}

/** It has no container of its own, and comes with another mod's jar. */
export const isImplied = (component: ComponentInfo | undefined): boolean =>
  component !== undefined && (component.isLoader || component.broughtInBy.length > 0);

/** The environment and Java's properties can hold secrets, and the page has no use for them. */
export function publicInfo({
  dir,
  name,
  platform,
  platformSource,
  loaderVersion,
  java,
  side,
  instance,
}: GameInfo): GameInfo {
  return {
    dir,
    name,
    platform,
    platformSource,
    loaderVersion,
    java,
    side,
    instance: instance && { ...instance, properties: {} },
  };
}
