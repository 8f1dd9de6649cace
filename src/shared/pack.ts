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

export const PACK_FORMATS = { mrpack: 'Modrinth pack (.mrpack)', packwiz: 'packwiz', minepkg: 'minepkg' } as const;

export type PackFormat = keyof typeof PACK_FORMATS;

export interface ExportOptions {
  format: PackFormat;
  /** A file for `mrpack`, else a folder. */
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
  warnings: string[];
}

export interface InstallOptions {
  /** A .mrpack, pack.toml or minepkg.toml, a folder that holds one, or a URL of one. */
  source: string;
  /** Also install the optional files that the pack leaves off by default. */
  optional?: boolean;
  /** Remove the mods that are not in the pack. Other copies of the pack's own mods always go. */
  prune?: boolean;
  /** Download and verify, but change nothing. */
  dryRun?: boolean;
  /** Install although the pack is for another loader or Minecraft version. */
  force?: boolean;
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
