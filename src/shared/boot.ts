import type { Cause } from './crashes';
import type { Failure } from './errors';
import type { Mode } from './settings';
import type { UncheckedMod } from './updates';

export interface BootedComponent {
  slug: string;
  name: string;
  /** What the game will load; `null` where there is no jar, or it states no version. */
  version: string | null;
  /** What was there before, where this boot installed a jar. */
  previous?: string | null;
  installed: boolean;
  prompted: boolean;
  mode?: Mode;
  branch?: string;
  /** A newer version that was not installed, and why. */
  offered?: { version: string; state: 'waiting' | 'accepted' | 'skipped' };
  broughtInBy: string[];
  errors: Failure[];
}

/** What one run before the game did. */
export interface BootReport {
  components: BootedComponent[];
  /** Ordinary mods. */
  updated: { id: string; name: string; from: string | null; to: string }[];
  held: { id: string; name: string; reason: string }[];
  /** The ordinary mods that were to be checked, and could not be. */
  unchecked?: UncheckedMod[];
  /** The last run's crash, where the player was told of it, and what they had done about it. */
  crash?: { cause: Cause; summary: string; done?: string };
  warnings: string[];
  /** Failures that belong to no one component. None of them stops the game from trying. */
  errors: Failure[];
}
