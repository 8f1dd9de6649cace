import { describePlatform, parsePlatform } from './platform';
import type { UpdatePlan, Verdict } from './updates';

export interface MovingMod {
  id: string;
  name: string;
  /** Absent for a library that only the new versions need. */
  from?: string;
  to: string;
  branch: string;
  source: string;
}

/** How far a folder's mods are ready for another Minecraft or loader. */
export interface Migration extends Pick<UpdatePlan, 'failures' | 'warnings'> {
  /** Like `fabric_1.21.1`. */
  to: string;
  ready: MovingMod[];
  /** They move too, but only to a release that is less tested than those that the mod gets now. */
  beta: MovingMod[];
  added: MovingMod[];
  /** `isUnknown`: no source could say, so a version may exist all the same. */
  missing: { id: string; name: string; reason: string; isUnknown: boolean }[];
  /** On a folder with all that moves, and nothing of what is missing. */
  verdict: Pick<Verdict, 'launches' | 'added'>;
  /** The new folder, once it is built. */
  out?: string;
}

export function migrationSentence({ to, ready, beta, missing, verdict }: Migration): string {
  const [moving, game] = [ready.length + beta.length, describePlatform(parsePlatform(to))];
  if (moving === 0) return `No mod is ready for ${game}.`;
  const count = missing.length === 0 ? 'Every mod' : `${moving} of ${moving + missing.length} mods`;
  const outcome = verdict.launches ? 'will start' : 'will not start';
  return `${count} can move to ${game}, and the game ${outcome}${missing.length > 0 ? ' without the others' : ''}.`;
}

export const WORLDS_STAY = 'Your worlds are not copied: a newer Minecraft converts a world for good.';
