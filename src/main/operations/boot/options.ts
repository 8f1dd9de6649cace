import type { Answer, Ask } from '../../../shared/prompt';

export interface BootOptions {
  ask: Ask;
  /** Whether `ask` can reach a person. Taken to be so where it is absent. */
  canAsk?: () => Promise<boolean>;
  /** Answers every prompt in the user's place. */
  answer?: Answer;
  /** Asks on the boot that finds an update, and not on the next. A person is then asked about every mod on Ask me. */
  askNow?: boolean;
  /** `answer` also holds for the mods that have no setting of their own. */
  everyMod?: boolean;
}

/** A player is waiting for the game, and a dead network must not hold it for more than five seconds. */
export const PATIENCE_MS = 3000;
/** For all of one source's answers together, and for downloads of which none is moving. */
export const LONGEST_WAIT_MS = 4000;
