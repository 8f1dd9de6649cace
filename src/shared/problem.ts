import { countOf } from './wording';

/** A remedy that Loadstone can carry out itself. Files are paths in the game folder. */
export type Fix = { label: string } & (
  | { action: 'enable' | 'disable' | 'remove'; files: string[] }
  /** Look for a missing dependency, by mod id, in the update sources. */
  | { action: 'install'; id: string }
  /** Look for another version of a mod, by key. */
  | { action: 'update'; key: string }
  | { action: 'repair-settings'; key: string }
);

export interface Problem {
  /** An error stops the game from launching. */
  severity: 'error' | 'warning';
  code: string;
  /** Mod ids, where the problem has them. */
  mod: string | null;
  other: string | null;
  /** A sentence that a player can act on. */
  message: string;
  /** The top-level jars involved. */
  files: string[];
  fix?: Fix;
  /** Problems with one `title` have one cause and one fix, and are shown as one. `who` is this one's line there. */
  cause?: { title: string; who: string };
  /** Lines for a bug report, such as the member that a broken link names. */
  details?: string[];
}

export interface Health {
  launches: boolean;
  /** The version of every mod that would load, built-ins aside. */
  loads: Record<string, string>;
  problems: Problem[];
  /** What was assumed for lack of facts. */
  notes: string[];
}

/** How much code a deep check read. */
export interface CodeRead {
  jars: number;
  classes: number;
}

export const describeCodeRead = ({ classes, jars }: CodeRead): string =>
  `Code checked: ${countOf(classes, 'class', 'classes')} in ${countOf(jars, 'jar')}.`;
