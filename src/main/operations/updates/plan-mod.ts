import type { Failure } from '../../../shared/errors';
import type { IconRef } from '../../../shared/folder';
import type { Task } from '../../../shared/progress';
import type { Mode } from '../../../shared/settings';
import type { HeldUpdate, PlannedUpdate, ReleaseNote } from '../../../shared/updates';
import type { Edit } from '../../system/files/edit';
import type { IncomingJar } from '../../game/folder/component-jars';
import type { ScannedJar } from '../../game/folder/scan';
import { nestedIn, type JarContents } from '../../formats/metadata/jar-contents';
import type { Mod } from '../../formats/metadata/mod';
import type { Reference, Release } from '../../sources/source';
import type { Option } from '../../rules/plan/selection';

/** A version that has been fetched and read, and could be installed. */
export interface Candidate extends Option {
  /** As shown, recorded in history and skipped: the version in the jar, unless only the source's label tells it apart. */
  version: string;
  /** Read as if it stood in the game folder already. */
  jar: IncomingJar;
  /** Where its bytes are now. */
  path: string;
  sha1: string;
  replaces?: InstalledJar;
  release?: Release;
  /** What its page requires and that of the installed version did not. */
  newNeeds?: Reference[];
  vetted?: PlannedUpdate['vetted'];
  remarks?: string[];
  /** Stands unless the user has asked for it. */
  unlessAsked?: Hold;
  /** The same, but only before the game, where an update may go in unseen. */
  atBoot?: Hold;
  /** It goes back from the installed version, which is then skipped. */
  isOlder?: boolean;
  /** The id of the installed mod, where this version has another. */
  formerId?: string;
  /** It is the very file that should have been there, so the launcher's records are true as they are. */
  isRepair?: boolean;
  /** A container mod is installed by the loader's rules, and not into the mods folder. */
  component?: { slug: string; edits: Edit[] };
}

export interface InstalledJar {
  jar: ScannedJar;
  sha1: string;
}

/** Why there is no candidate. */
export interface Hold extends Pick<HeldUpdate, 'cause' | 'reason' | 'url' | 'sha1'> {
  failure?: Failure;
}

export const OFF: Hold = { cause: 'off', reason: 'Its updates are set to Off.' };

/** The versions that one mod could go to. */
export interface Releases {
  /** Newest first. Past the last candidate comes what stands in the way of the next, if anything does. */
  candidateAt(rank: number, task: Task, options: { pastSkipped: boolean }): Promise<Candidate | Hold | undefined>;
  pick(version: string, task: Task): Promise<Candidate | Hold | undefined>;
  /** Newest first, as far as is known without fetching more. */
  versions(): string[];
  /** Whether the newest seems worth a look, without fetching it. */
  isWaiting(): boolean;
  /** From a candidate, or else from the newest version, down to the installed one. */
  notes(from: Candidate | undefined, task: Task): Promise<ReleaseNote[]>;
  /** The newest version as its source describes it. */
  listed?(): Pick<Release, 'size' | 'branch'> | undefined;
  /** Why the newest version of all is no candidate, if that is so. */
  flaw?(): string | undefined;
}

/** A mod that may be updated or added. */
export interface PlanMod {
  about: { key: string; id: string; name: string; icon?: IconRef; source: string; from?: string; branch: string };
  mode?: Mode;
  /** The user asked for this very mod to be added. */
  wanted?: boolean;
  /** Its source was not asked, so there may be an update although it has no releases. */
  unasked?: boolean;
  /** Stands unless the user overrides it. */
  hold?: Hold;
  /** What the user must know if it is held back, for whatever reason. */
  ifHeld?: string;
  releases: Releases;
}

export const isCandidate = (found: Candidate | Hold | undefined): found is Candidate =>
  found !== undefined && 'jar' in found;

/** The mod that a jar stands for. Some, such as Kotlin for Forge, are only a wrapper around it. */
export const identityIn = (jar: JarContents): Mod | undefined => [jar, ...nestedIn(jar)].flatMap(({ mods }) => mods)[0];
