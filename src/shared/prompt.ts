import type { PendingUpdate, PlannedUpdate, ReleaseNote } from './updates';

/** `dismiss` is "not now": nothing is stored, and the question comes again. */
export type Answer = 'accept' | 'decline' | 'dismiss';

/** `tomorrow` is a `dismiss` after which nothing is asked for the rest of the day. Only `WHOLE_PROMPT` gets it. */
export type Reply = Answer | 'tomorrow';

/** The key of the reply that ends a prompt, which no mod can have. Updates with no reply by then are dismissed. */
export const WHOLE_PROMPT = ' prompt';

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
  verdict?: {
    launches: boolean;
    problems: string[];
    /** What stops the game already. */
    remaining?: string[];
  };
  vetted?: PlannedUpdate['vetted'];
  remarks?: string[];
  /** It has no verdict yet, and cannot be accepted. */
  pending?: Pick<PendingUpdate, 'state' | 'received'>;
}

export interface HeldItem extends Pick<PromptItem, 'key' | 'name' | 'from' | 'to'> {
  reason: string;
  /** The page from which the file must be downloaded by hand. */
  url?: string;
}

/** Something to settle before any update is looked for. The reply to `WHOLE_PROMPT` is its answer. */
export interface Topic {
  kind: 'consent' | 'crash' | 'done' | 'failed';
  title: string;
  paragraphs: string[];
  warning?: string;
  /** The words for `accept` and `decline`, where it has those answers. */
  yes?: string;
  no?: string;
}

export interface PromptRequest {
  /** The instance's name, or the title that a loader sent. */
  title: string;
  items: PromptItem[];
  held?: HeldItem[];
  /** The names of the mods that are updated whatever the answer. */
  automatic?: string[];
  /** While some update has no verdict. The figures are bytes. */
  checking?: { done: number; total: number };
  warnings?: string[];
  /** The mods that could not be checked, in sentences. */
  coverage?: string[];
  topic?: Topic;
}

/** Tells `listener` each later state of a request, and `undefined` once there is nothing left to ask. */
export type Follow = (listener: (request: PromptRequest | undefined) => void) => void;

/** Puts waiting updates to the user. A key that is missing from the result got no answer. */
export type Ask = (request: PromptRequest, follow?: Follow) => Promise<Record<string, Reply>>;

/**
 * Pairs, because a key such as `__proto__` does not survive as a property name between processes.
 * `version` is the one that the user saw, as a plan may change while it is on the screen.
 */
export type AnswerList = [key: string, reply: Reply, version?: string][];

/** All that the prompt's page can ask of its process. The preload puts it at `window.loadstonePrompt`. */
export interface PromptBridge {
  request: PromptRequest;
  /** The page is drawn, so the user can see the question. */
  ready(): void;
  /** A later answer replaces an earlier one. The window closes with the answer to `WHOLE_PROMPT`. */
  answer(answers: AnswerList): void;
  follow(listener: (request: PromptRequest) => void): void;
  /** Makes the window tall enough for a list. */
  grow(): void;
}

/** One update has the window to itself. */
export const isSingle = ({ items, held = [] }: PromptRequest): boolean => items.length === 1 && held.length === 0;

/** A longer list is shown only on request. */
export const isShort = ({ items, held = [] }: PromptRequest): boolean => items.length + held.length <= 5;

/** Whether the update itself would stop the game from starting. */
export const breaksGame = ({ verdict }: PromptItem): boolean =>
  verdict !== undefined && !verdict.launches && verdict.problems.length > 0;

/** Whether it may be accepted together with others, without a look of its own. */
export const isSafe = (item: PromptItem): boolean => !item.pending && item.verdict !== undefined && !breaksGame(item);

/** The verdict's headline, the same in the window and on the terminal. It may stand for `count` updates. */
export function verdictSentence(item: PromptItem, count = 1): string {
  const these = count > 1 ? `these ${count} updates` : 'this update';
  if (item.pending) return 'Not checked yet.';
  if (!item.verdict) return 'Loadstone could not check whether the game will still start.';
  if (item.verdict.launches)
    return count > 1 ? `The game will still start with ${these}.` : 'The game will still start.';
  if (breaksGame(item)) return `The game will not start with ${these}.`;
  return `The game will not start, with or without ${these}.`;
}

/** The item whose verdict stands for these safe ones together. */
export const worstOf = (safe: PromptItem[]): PromptItem | undefined =>
  safe.find(({ verdict }) => !verdict?.launches) ?? safe[0];
