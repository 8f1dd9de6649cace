import type { ReleaseNote } from './updates';

/** `dismiss` is "not now": nothing is stored, and the question comes again. */
export type Answer = 'accept' | 'decline' | 'dismiss';

export interface PromptItem {
  key: string;
  name: string;
  /** A `data:` URL. */
  icon?: string;
  from?: string;
  to?: string;
  branch?: string;
  size?: number;
  notes: ReleaseNote[];
  /** The names of the mods that would be installed with it. */
  alongWith: string[];
  /** Absent where the update could not be vetted. */
  verdict?: { launches: boolean; problems: string[] };
}

export interface PromptRequest {
  /** The instance's name, or the title that a loader sent. */
  title: string;
  items: PromptItem[];
}

/** Puts waiting updates to the user. A key that is missing from the result got no answer. */
export type Ask = (request: PromptRequest) => Promise<Record<string, Answer>>;
