import {
  appendFileSync,
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { AnswerList, PromptItem, PromptRequest } from '../../../shared/prompt';

// The prompt and its parent talk through files in a private folder: on Windows, Electron has no standard input
// and prints a line break of its own. Both sides are always the same build, so the files need no version.

export interface Question {
  request: PromptRequest;
  /** The prompt does not outlive this process. */
  parent: number;
  /** Show the window and close it at once, as a loader's self-test asks. */
  closeAtOnce: boolean;
}

export function writeQuestion(dir: string, question: Question): void {
  writeFileSync(join(dir, 'question.json'), JSON.stringify(question));
}

export const readQuestion = (dir: string): Question =>
  JSON.parse(readFileSync(join(dir, 'question.json'), 'utf8')) as Question;

/** Changelogs and icons are most of a request, and hardly ever change. */
type Change = Omit<PromptRequest, 'items'> & { items: (Omit<PromptItem, 'notes'> & Partial<PromptItem>)[] };

const itemIn = (request: PromptRequest, key: string) => request.items.find((item) => item.key === key);

/** A line each, since Windows does not let a file be replaced while the prompt reads it. */
export function appendChange(dir: string, before: PromptRequest, after: PromptRequest): void {
  const items = after.items.map(({ notes, icon, ...rest }) => {
    const old = itemIn(before, rest.key);
    const isSame = JSON.stringify(old?.notes) === JSON.stringify(notes) && old?.icon === icon;
    return isSame ? rest : { ...rest, notes, icon };
  });
  appendFileSync(join(dir, 'changes.jsonl'), `${JSON.stringify({ ...after, items } satisfies Change)}\n`);
}

/** Gives a function that gives the request as it is now, or nothing where it is as at the last call. */
export function changesTo(dir: string, first: PromptRequest): () => PromptRequest | undefined {
  const path = join(dir, 'changes.jsonl');
  let [request, offset] = [first, 0];
  return () => {
    const added = Buffer.alloc((statSync(path, { throwIfNoEntry: false })?.size ?? 0) - offset);
    if (added.length === 0) return undefined;
    const file = openSync(path, 'r');
    readSync(file, added, 0, added.length, offset);
    closeSync(file);
    const whole = added.lastIndexOf('\n');
    if (whole < 0) return undefined;
    offset += whole + 1;
    for (const line of added.toString('utf8', 0, whole).split('\n')) {
      const change = JSON.parse(line) as Change;
      const items = change.items.map((item) => {
        const { notes = [], icon } = item.notes ? item : (itemIn(request, item.key) ?? item);
        return { ...item, notes, icon };
      });
      request = { ...change, items };
    }
    return request;
  };
}

/** There is nothing left to ask, so the window is to close by itself. */
export const withdraw = (dir: string): void => writeFileSync(join(dir, 'withdrawn'), '');

export const isWithdrawn = (dir: string): boolean => existsSync(join(dir, 'withdrawn'));

/** Written when the window appears and after every answer, and whole even if the prompt then dies. */
export function writeAnswers(dir: string, answers: AnswerList): void {
  writeFileSync(join(dir, 'answers.tmp'), JSON.stringify(answers));
  renameSync(join(dir, 'answers.tmp'), join(dir, 'answers.json'));
}

export const hasAppeared = (dir: string): boolean => existsSync(join(dir, 'answers.json'));

export const readAnswers = (dir: string): AnswerList =>
  hasAppeared(dir) ? (JSON.parse(readFileSync(join(dir, 'answers.json'), 'utf8')) as AnswerList) : [];
