import type { Failure } from '../../shared/errors';
import type { Platform, Side } from '../../shared/platform';
import type { Task } from '../../shared/progress';
import type { ModBranch } from '../../shared/settings';
import type { ReleaseNote } from '../../shared/updates';
import { bundleOf } from '../rules/verdict/labels';
import type { Environment } from '../system/environment';

/** The game that releases must suit. */
export interface Target {
  platform: Platform;
  side: Side;
  env: Environment;
}

export interface InstalledMod {
  key: string;
  id: string;
  version: string;
  /** Absolute. */
  path: string;
  sha1: string;
  branch: ModBranch;
  /** Nobody chose its branch, so releases as bold as the installed one are of interest too. */
  hasDefaultBranch?: boolean;
  /** The address of Forge's update JSON, as the jar gives it. */
  updateUrl?: string;
}

/** Another project that a release requires, as its source names it. */
export interface Reference {
  source: string;
  project: string;
  /** `project` is the id of one of its versions, as the source gave no other. */
  isVersion?: boolean;
  /** Where its description lies, if not in the source itself. */
  url?: string;
}

/** Names a download in progress reports and errors. */
export interface Subject {
  subject: string;
  name: string;
}

export interface Release {
  /** What the source calls it. Only the jar knows the real version. */
  label: string;
  branch: ModBranch;
  /** ISO 8601. */
  date?: string;
  /** As the source gives it, so not to be trusted as a path. */
  fileName: string;
  size?: number;
  needs: Reference[];
  url?: string;
  modrinth?: { projectId: string; versionId: string };
  /** Why it has no file that could be installed, to follow "Sodium 0.6.0 ". */
  unusable?: string;
  /** The absolute path of the file, with its hashes verified. */
  fetch(subject: Subject, task: Task): Promise<string>;
  /** Markdown. */
  changelog(task: Task): Promise<string>;
}

/** The releases of one project that suit the game and may be newer than what is installed. */
export interface Listing {
  /** The last one published comes first. Every branch is there, for the sake of the changelogs. */
  releases: Release[];
  installed?: {
    label: string;
    branch?: ModBranch;
    needs: Reference[];
    /** It was published for another loader or Minecraft, so the same version built for this one is an update. */
    foreign: boolean;
    /** The other Minecraft versions that it was published for, which its version may mention. */
    otherGames?: string[];
  };
}

export interface Notice {
  to: string;
  url?: string;
  notes: ReleaseNote[];
}

export interface Findings {
  /** By key, for each mod that the source knows, whether or not it has anything newer. */
  known: Map<string, Listing & { notice?: Notice }>;
  /** What went wrong for one mod or one file. A source that fails as a whole throws. */
  failures: { key?: string; failure: Failure }[];
}

/** A mod that is not installed. */
export interface Wanted {
  id: string;
  /** What the mods that need it declare to their sources. */
  references: Reference[];
  /** Whether a public site may be tried under a name that merely looks like the id. */
  guess: boolean;
}

export interface Source {
  check(mods: InstalledMod[], task: Task): Promise<Findings>;
  /** Projects that may be the wanted mod, the likeliest first. Only the jar can tell. */
  find?(wanted: Wanted, task: Task): AsyncIterable<Listing & { project: string }>;
}

/** The loaders whose mods run on a platform, its own first. */
export function loadersFor({ loader, minecraft }: Platform): string[] {
  if (loader === 'quilt') return ['quilt', 'fabric'];
  return loader === 'neoforge' && minecraft === '1.20.1' ? ['neoforge', 'forge'] : [loader];
}

/** Mod ids, slugs and package names for one mod mostly differ in case and punctuation alone. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[\s._-]/g, '');

/** Common libraries whose name on Modrinth does not follow from their id. */
const SLUGS = new Map([
  ['fabric-permissions-api-v0', 'fabric-permissions-api'],
  ['kotlinforforge', 'kotlin-for-forge'],
  ['quilted_fabric_api', 'qsl'],
]);

/** The names under which a site may keep the mod with this id. */
export function namesFor(id: string): string[] {
  const slug = SLUGS.get(id);
  if (slug) return [slug, id];
  // Fabric API is one download with two ids.
  const fabricApi = bundleOf(id) === 'fabric-api' ? ['fabric-api', 'fabric'] : [];
  return [...new Set([...fabricApi, id, id.replaceAll('_', '-')])];
}
