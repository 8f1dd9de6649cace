import type { CurseForgeOrigin } from '../../shared/curseforge';
import type { Failure } from '../../shared/errors';
import type { Platform, Side } from '../../shared/platform';
import type { Task } from '../../shared/progress';
import type { ModBranch } from '../../shared/settings';
import type { SearchHit } from '../../shared/sources';
import type { ReleaseNote } from '../../shared/updates';
import { bundleOf } from '../rules/verdict/labels';
import type { Environment } from '../system/environment';

export type Kind = 'mod' | 'resourcepack' | 'shader';

/** The game that releases must suit. */
export interface Target {
  platform: Platform;
  side: Side;
  env: Environment;
  /** `mod` unless given. Only Modrinth and CurseForge have the others. */
  kind?: Kind;
  /** In place of the platform's own, the preferred one first: `['fabric']` for mods under Sinytra Connector. */
  loaders?: string[];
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
  /** Asks for every release that suits the game: older ones and the installed one too. */
  everyRelease?: boolean;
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
  curseforge?: CurseForgeOrigin;
  /**
   * The same version as other files, likeliest first: the release's other jars, and those of releases that may be
   * wrongly tagged. Names and tags only set the order; the one to take is the first whose content fits.
   */
  others?: Release[];
  /** Its file is the installed one. Only in a listing of every release. */
  isInstalled?: true;
  /** Its author allows no download by other apps. `fetch` throws `download-blocked` until the user has got it. */
  blocked?: { page: string; sha1: string; size?: number };
  /** The source gives no hash, so `fetch` verifies nothing. It must not be installed unasked. */
  unverified?: true;
  /** Why it has no file that could be installed, to follow "Sodium 0.6.0 ". */
  unusable?: string;
  /** The absolute path of the file, with its hashes verified. */
  fetch: (subject: Subject, task: Task) => Promise<string>;
  /** Markdown. */
  changelog(task: Task): Promise<string>;
}

/** The releases of one project that suit the game and may be newer than what is installed. */
export interface Listing {
  /** The last one published comes first. Every branch is there, for the sake of the changelogs. */
  releases: Release[];
  /** Where `releases` has only the newest of each branch: fetches them again with those in between. */
  complete?: (task: Task) => Promise<Release[]>;
  /** Other mods may be released in the same place, so a jar with another id is not this mod renamed. */
  isShared?: true;
  /** As a `Reference` to it has it. */
  projectId?: string;
  /** The project's title, icon and web page, where the source told them without a further request. */
  name?: string;
  iconUrl?: string;
  page?: string;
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
  /** This project and no other, whatever id its mod has. It is found even if it is installed. */
  exact?: Reference;
}

/** The project that a user names as `modrinth:sodium` or `curseforge:238222`. No mod id has a colon. */
export function exactProject(word: string): Reference | undefined {
  const [, source, project] = /^([a-z\d-]+):(.+)$/i.exec(word.trim()) ?? [];
  return source && project ? { source: source.toLowerCase(), project } : undefined;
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

export const loadersOf = ({ loaders, platform }: Target): string[] => loaders ?? loadersFor(platform);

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

export interface Search {
  /** Empty for the most popular. */
  query: string;
  offset: number;
  limit: number;
}

export interface Found {
  hits: SearchHit[];
  more: boolean;
}
