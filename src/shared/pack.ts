// Arguments and results of the pack authors' operations. Paths are absolute unless they say otherwise.
import type { ChangeItem, HistoryEntry } from './history';
import type { Verdict } from './updates';

/** A jar to embed in a container. Without a version, the one in the jar's metadata is taken. */
export interface PinSource {
  jar: string;
  version?: string;
}

export interface BuildContainerOptions {
  /** The author's own copy of the Essential Loader's stage 0, or a mod that carries it. */
  stage0: string;
  out: string;
  /** `publisher:mod`. */
  slug: string;
  displayName?: string;
  branch?: string;
  /** Without a pin the container is thin. */
  pin?: PinSource;
  stage2?: PinSource;
}

/** A pin that is absent stays as it is; `null` removes it. */
export interface RepinOptions {
  container: string;
  /** Default: in place. */
  out?: string;
  branch?: string;
  pin?: PinSource | null;
  stage2?: PinSource | null;
}

export interface PinReport {
  /** An entry of the container, with a leading `/`, or a URL. */
  file: string;
  version?: string;
  md5?: string;
}

export interface ContainerReport {
  file: string;
  /** No problem is an error. */
  valid: boolean;
  slug?: string;
  displayName?: string;
  branch?: string;
  pin?: PinReport;
  stage2?: PinReport;
  problems: { severity: 'error' | 'warning'; code: string; message: string }[];
}

export const PACK_FORMATS = {
  mrpack: 'Modrinth pack (.mrpack)',
  curseforge: 'CurseForge pack (.zip)',
  packwiz: 'packwiz',
  minepkg: 'minepkg',
} as const;

export type PackFormat = keyof typeof PACK_FORMATS;

export interface ExportOptions {
  format: PackFormat;
  /** A file for `mrpack` and `curseforge`, else a folder. */
  out: string;
  /** Default: the instance's name. */
  name?: string;
  /** Default: 1.0.0. */
  version?: string;
  /** More files and folders to ship, as paths in the game folder, such as `config`. */
  include?: string[];
  /** Put every jar into the pack, and ask Modrinth about none. */
  embed?: boolean;
}

export interface ExportResult {
  format: PackFormat;
  out: string;
  /** Paths in the game folder: jars that the pack links to, jars that it holds, and its other files. */
  linked: string[];
  embedded: string[];
  files: string[];
  /** What a player might expect in the pack, and is not in it. `warnings` says why. */
  leftOut: string[];
  warnings: string[];
}

export interface InstallOptions {
  /** A .mrpack, CurseForge pack zip, pack.toml or minepkg.toml, a folder that holds one, or a URL of one. */
  source: string;
  /** Also install the optional files that the pack leaves off by default. */
  optional?: boolean;
  /** Remove the mods that are not in the pack. Other copies of the pack's own mods always go. */
  prune?: boolean;
  /** Download and verify, but change nothing. */
  dryRun?: boolean;
  /** Install although the pack is for another loader or Minecraft version. */
  force?: boolean;
  /** Take the pack's files also where the player has changed, removed or disabled them. */
  reset?: boolean;
  /** The encoding of the names in a zip that does not state one, like `gbk`. Default: a guess. */
  zipEncoding?: string;
}

/** A file or mod that both the player and the pack have changed. Paths are in the game folder. */
export interface PackConflict {
  path: string;
  /** Whose copy is at `path`. */
  inUse: 'pack' | 'player';
  /** Where the other copy is kept. Absent where the player had removed theirs. */
  copy?: string;
}

/** The player's work that an install leaves as it is. `dropped`: the pack no longer has the file. */
export interface KeptChange {
  path: string;
  reason: 'changed' | 'removed' | 'dropped';
}

/** A file that has to be downloaded from its page. */
export interface ManualFile {
  path: string;
  page?: string;
  sha1?: string;
}

export interface InstallResult {
  format: PackFormat;
  name: string;
  version?: string;
  /** Like `fabric_1.20.1`. */
  platform?: string;
  loaderVersion?: string;
  mods: ChangeItem[];
  /** Paths in the game folder. `skipped` are optional, for the other side, or the player's to keep, such as a world. */
  added: string[];
  replaced: string[];
  removed: string[];
  skipped: string[];
  /** `warnings` tells of these two in words. */
  conflicts: PackConflict[];
  kept: KeptChange[];
  verdict: Verdict;
  warnings: string[];
  /** Absent after a dry run, or where the folder already matched the pack. */
  entry?: HistoryEntry;
}

export interface ModChange {
  key: string;
  name: string;
  /** Versions. An added mod has no `from`, and a removed one no `to`. */
  from?: string;
  to?: string;
}

export interface PackDiff {
  added: ModChange[];
  updated: ModChange[];
  removed: ModChange[];
  /** Present where the loader or Minecraft version differs. In words: "Fabric 1.20.1". */
  platform?: { from: string; to: string };
  markdown: string;
}

export interface PublishOptions {
  /** The folder that `serve` serves. It is made if need be. */
  dir: string;
  slug: string;
  jar: string;
  /** Default: the version in the jar's metadata. */
  version?: string;
  /** Like `fabric_1.20.1`. */
  platforms: string[];
  /** Default: stable. */
  branch?: string;
  /** Markdown. */
  notes?: string;
  /** `false` keeps the jar byte for byte, so that no diff can reproduce it. */
  diffs?: boolean;
}

/** One jar of a `serve` folder. */
export interface PublishedRelease {
  slug: string;
  version: string;
  branch: string;
  platform: string;
  file: string;
  /** The versions from which there is a diff. */
  diffsFrom: string[];
}

export interface PromoteOptions {
  dir: string;
  slug: string;
  /** Default: the newest on `from`. */
  version?: string;
  /** Default: from beta to stable. */
  from?: string;
  to?: string;
}

export interface StaticOptions {
  dir: string;
  out: string;
  /** The address at which players will reach `out`. */
  baseUrl: string;
}
