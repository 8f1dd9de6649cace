import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { verdictSentence, type Answer, type AnswerList, type PromptItem } from '../../shared/prompt';
import { formatBytes, listOf } from '../../shared/wording';
import { printable } from './printable';

const MOST_CHANGELOG_LINES = 40;

const ANSWERS: [RegExp, Answer][] = [
  [/^(u|update|y|yes)$/i, 'accept'],
  [/^(s|skip)$/i, 'decline'],
  [/^(n|no|not now|)$/i, 'dismiss'],
];

function describe(item: PromptItem): string[] {
  const facts = [item.branch, item.size === undefined ? undefined : formatBytes(item.size)].filter(Boolean);
  const versions = [item.from, item.to].filter(Boolean).join(' -> ');
  const changelog = item.notes.flatMap(({ version, text }) => [
    `  ${version}`,
    ...(text.trim() || 'No changelog was published.').split(/\r?\n/).map((line) => `    ${line}`),
  ]);
  const more = changelog.length - MOST_CHANGELOG_LINES;
  return [
    '',
    `${item.name} ${versions}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}`,
    ...changelog.slice(0, MOST_CHANGELOG_LINES),
    ...(more > 0 ? [`    ... and ${more} more lines`] : []),
    ...(item.alongWith.length > 0 ? [`Comes with ${listOf(item.alongWith)}.`] : []),
    verdictSentence(item),
    ...(item.verdict?.problems ?? []).map((problem) => `  ${problem}`),
  ];
}

/** Asks about each item in turn. Ctrl+C or Ctrl+D ends the questions and keeps the answers so far. */
export async function askInTerminal(
  items: PromptItem[],
  input: Readable = process.stdin,
  output: Writable = process.stderr,
): Promise<AnswerList> {
  const terminal = createInterface({ input, output, prompt: '[u]pdate, [s]kip this version, or [N]ot now? ' });
  const typed = terminal[Symbol.asyncIterator]() as AsyncIterator<string, undefined>;
  const answers: AnswerList = [];
  try {
    for (const item of items) {
      output.write(describe(item).reduce((text, line) => `${text}${printable(line)}\n`, ''));
      let answer: Answer | undefined;
      while (!answer) {
        terminal.prompt();
        const { value } = await typed.next();
        if (value === undefined) {
          output.write('\n');
          return answers;
        }
        answer = ANSWERS.find(([pattern]) => pattern.test(value.trim()))?.[1];
      }
      answers.push([item.key, answer]);
    }
    return answers;
  } finally {
    terminal.close();
  }
}
