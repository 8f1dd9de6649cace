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

/** Pairs, because a key such as `__proto__` does not survive as a property name between processes. */
export type AnswerList = [key: string, answer: Answer][];

/** All that the prompt's page can ask of its process. The preload puts it at `window.loadstonePrompt`. */
export interface PromptBridge {
  request: PromptRequest;
  /** The page is drawn, so the user can see the question. */
  ready(): void;
  /** The window closes once every item has an answer. */
  answer(answers: AnswerList): void;
}

/** Whether the update itself would stop the game from starting. */
export const breaksGame = ({ verdict }: PromptItem): boolean =>
  verdict !== undefined && !verdict.launches && verdict.problems.length > 0;

/** The verdict's headline, the same in the window and on the terminal. */
export function verdictSentence(item: PromptItem): string {
  if (!item.verdict) return 'Loadstone could not check whether the game will still start.';
  if (item.verdict.launches) return 'The game will still start.';
  if (breaksGame(item)) return 'The game will not start with this update.';
  return 'The game will not start, with or without this update.';
}
