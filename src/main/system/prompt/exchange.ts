import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AnswerList, PromptRequest } from '../../../shared/prompt';

// The prompt and its parent talk through two files in a private folder: on Windows, Electron has no standard input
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

/** Written when the window appears and after every answer, and whole even if the prompt then dies. */
export function writeAnswers(dir: string, answers: AnswerList): void {
  writeFileSync(join(dir, 'answers.tmp'), JSON.stringify(answers));
  renameSync(join(dir, 'answers.tmp'), join(dir, 'answers.json'));
}

export const hasAppeared = (dir: string): boolean => existsSync(join(dir, 'answers.json'));

export const readAnswers = (dir: string): AnswerList =>
  hasAppeared(dir) ? (JSON.parse(readFileSync(join(dir, 'answers.json'), 'utf8')) as AnswerList) : [];
