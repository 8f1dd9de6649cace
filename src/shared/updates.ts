import type { Failure } from './errors';
import type { IconRef } from './folder';
import type { Problem } from './problem';
import type { Mode, SettingsChanges } from './settings';
import { formatBytes } from './wording';

export interface ReleaseNote {
  version: string;
  /** ISO 8601. */
  date?: string;
  /** Markdown from a server: never trusted as HTML. Empty where the release has none. */
  text: string;
}

interface Offer {
  /** As in `ModRow`. */
  key: string;
  id: string;
  name: string;
  icon?: IconRef;
  /** For the window, where there is no `icon`: that of the downloaded jar, as a data URL. */
  iconUrl?: string;
  /** "Modrinth", "Essential", an index's name. */
  source: string;
  /** Absent for a mod that is not installed yet. */
  from?: string;
  branch: string;
  /** Every version from the offered one down to, but without, the installed one. */
  notes: ReleaseNote[];
  /** The versions that the user can pick, newest first. */
  versions: string[];
}

export interface PlannedUpdate extends Offer {
  to: string;
  size?: number;
  /** For a dependency that comes along: the names of the mods that need it. */
  neededBy: string[];
  /** The names of the mods whose updates in this plan it cannot do without. */
  alongWith: string[];
  /** Why this is not the newest version. */
  limitedBy?: string;
  /** The user asked for it although it adds an error. */
  forced: boolean;
  /** Whether its code was checked against the other mods', or only what they all declare. */
  vetted: 'code' | 'declarations';
  /** What else to know before accepting, such as that the mod changes its id. */
  remarks: string[];
  /** The user picked a version from before the installed one. */
  isOlder?: boolean;
  /** Absent for a mod that is not installed yet. */
  mode?: Mode;
}

export interface HeldUpdate extends Offer {
  /** Absent where nothing was asked, as for a container mod that is set to Off. */
  newest?: string;
  /**
   * `manual`: its author allows downloads only from `url`. `unverified`: its source gives no checksum, so it is
   * installed only when picked or forced. `renamed`: the mod changes its id; naming it is enough.
   */
  cause:
    | 'breaks'
    | 'off'
    | 'branch'
    | 'pinned'
    | 'skipped'
    | 'unticked'
    | 'unavailable'
    | 'manual'
    | 'unverified'
    | 'renamed';
  reason: string;
  /** For `breaks`: all that its newest version would add. */
  problems?: Problem[];
  /** For `manual`: the file's page, and the SHA-1 by which the file is recognised. */
  url?: string;
  sha1?: string;
}

/** What a source lists as newer, while Loadstone has no verdict on it. It cannot be installed. */
export interface PendingUpdate extends Offer {
  /** The source's label for it. */
  to: string;
  mode?: Mode;
  size?: number;
  /** In bytes. */
  received: number;
  /** `undecided`: it does not fit by itself, but may with the updates that are still to come. */
  state: 'queued' | 'downloading' | 'checking' | 'undecided';
}

/** A newer version that has no download: Forge's update JSON only links to a page. */
export interface UpdateNotice extends Omit<Offer, 'versions' | 'branch'> {
  to: string;
  url?: string;
}

/** The folder as it would be afterwards, beside how it is now. */
export interface Verdict {
  launches: boolean;
  added: Problem[];
  fixed: Problem[];
  /** Errors that are there before and after. */
  remaining: Problem[];
}

/** A mod about which no source has answered, so that it may have an update all the same. */
export interface UncheckedMod extends SourceHelp {
  key: string;
  name: string;
}

export interface UpdatePlan {
  updates: PlannedUpdate[];
  held: HeldUpdate[];
  /** Only in a plan that is still being made. All else in it is then about the updates that are vetted so far. */
  pending?: PendingUpdate[];
  notices: UpdateNotice[];
  /** While this has entries, an empty plan does not mean "up to date". */
  failures: { source: string; key?: string; failure: Failure }[];
  /** The keys of the mods that no source knows. They are never touched. */
  unknown: string[];
  /** The same mods, as a player knows them. */
  unknownNames: string[];
  /** Those, and the mods whose source failed. */
  unchecked: UncheckedMod[];
  verdict: Verdict;
  /** To read before accepting, such as that a launcher manages this folder as a modpack. */
  warnings: string[];
}

export interface ModVersion {
  /** As its source calls it. */
  version: string;
  installed: boolean;
  skipped: boolean;
  branch?: string;
  /** ISO 8601. */
  date?: string;
  size?: number;
}

export interface ModVersions extends Pick<UpdatePlan, 'failures'> {
  key: string;
  name: string;
  /** Absent where none knows the mod. */
  source?: string;
  /** Newest first. The installed one is always among them. */
  versions: ModVersion[];
}

export const INDEX_FORMATS = { mdn: 'MinecraftMDN', mcip: 'MCIP', minepkg: 'minepkg' } as const;

export type IndexFormat = keyof typeof INDEX_FORMATS;

/** A place where Loadstone looks for updates of ordinary mods. */
export interface SourceInfo {
  /** `modrinth`, `forge`, or one made from an index's name. */
  id: string;
  name: string;
  enabled: boolean;
  /** What it is and what it is told, in a sentence. */
  about: string;
  /** For an index that the user added, and can remove. */
  index?: { format: IndexFormat; location: string };
}

/** What to ask the sources about. */
export interface ReviewScope {
  /** Only these keys. Naming a mod asks for it even if it is set to Off or its version was skipped. */
  only?: string[];
  /** The keys of the mods whose older versions may be picked too. */
  older?: string[];
  /** Mods to look for and add: by id, or as a project such as `modrinth:sodium`. */
  install?: string[];
  /** Absolute paths of jars to add, vetted like updates. */
  addFiles?: string[];
  /** Plan as if these settings were in force, to preview them. */
  settings?: SettingsChanges;
  /** Ids of sources not to contact this time. `essential` stands for that of the container mods. */
  without?: string[];
  /** Before the game starts: only ordinary mods that the user has set to Automatic or Ask me. */
  boot?: true;
  /** With `boot`: also the mods that are on Ask me because they have no setting of their own. */
  everyMod?: boolean;
  /** A source that needs longer than this for all its answers counts as failed. */
  withinMs?: number;
}

/** The user's changes to a plan, by key. */
export interface PlanChoices {
  untick?: string[];
  pick?: Record<string, string>;
  /** Install even though it adds an error, or is set to Off, skipped or pinned. */
  force?: string[];
  /** Plan as if no other mod had an update. */
  among?: string[];
  /** Try each mod's newest version and nothing else, so that nothing more is downloaded. */
  newestOnly?: boolean;
}

/** Held by circumstance, and not by the user's own choice. */
export const isBlocked = ({ cause }: HeldUpdate): boolean =>
  ['breaks', 'unavailable', 'manual', 'unverified', 'renamed'].includes(cause);

/** How far the downloads of an unfinished plan are. */
export function bytesOf({ updates, pending = [] }: UpdatePlan): { done: number; total: number } {
  const sum = (sizes: number[]) => sizes.reduce((all, size) => all + size, 0);
  const vetted = sum(updates.map(({ size = 0 }) => size));
  return {
    done: vetted + sum(pending.map(({ received }) => received)),
    total: vetted + sum(pending.map(({ size = 0, received }) => Math.max(size, received))),
  };
}

export function pendingWords({ state, received, size }: Pick<PendingUpdate, 'state' | 'received' | 'size'>): string {
  if (state === 'undecided') return 'not checked yet: it depends on the other updates';
  if (state !== 'downloading' || received === 0) return 'not checked yet';
  return `not checked yet: ${formatBytes(received)}${size ? ` of ${formatBytes(size)}` : ''}`;
}

/** What would let Loadstone check a mod that no source knows. */
export interface SourceHelp {
  /** A full sentence. */
  help: string;
  url?: string;
  action?: { kind: 'curseforge-key' } | { kind: 'github'; repository: string; mod: string } | { kind: 'sources' };
}
