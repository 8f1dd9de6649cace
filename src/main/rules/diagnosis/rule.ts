import type { Cause } from '../../../shared/crashes';

/** One kind of crash. Lines are cut before a pattern sees them; even so, every repetition in one has a bound. */
export interface Rule {
  id: string;
  cause: Cause;
  /**
   * `error`: the exception that ended the game, with its causes.
   * `log`: anywhere in the run, which is right only for what is never harmless.
   */
  reads: 'error' | 'log';
  /**
   * Any one is enough. These groups have a meaning: `mod` and `other` (a mod's id or name), `jars` (file names, with
   * commas between), `missing` (a class), `config` (a settings file) and `detail`.
   */
  patterns: RegExp[];
  /** The innermost exception must also have a frame whose class matches. */
  within?: RegExp;
  /** Where suspects come from. Without this, no mod is to blame. */
  blames?: 'match' | 'mixin' | 'caller' | 'trace';
  /** The rule does not hold unless it finds one. */
  needsSuspect?: true;
  /** In both texts, `{mod}` is the first suspect, and any other group stands for its text. */
  says: string;
  advice: string;
}

export const UPDATE_OR_DISABLE = 'Go back to a version of {mod} that worked, look for a newer one, or disable it.';
export const SEARCH = 'Let Loadstone find the mod, by starting the game with fewer and fewer of them.';
export const REPAIR_GAME = 'Repair the instance in your launcher, or install Minecraft and the mod loader again.';
