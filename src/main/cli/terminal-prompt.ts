// The prompt before the game, where there is no window.
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { VETTED_WORDS, vettingSentence } from '../../shared/coverage';
import { WHOLE_PROMPT, isSafe, isSingle, verdictSentence, worstOf } from '../../shared/prompt';
import type { AnswerList, Follow, PromptItem, PromptRequest, Reply, Topic } from '../../shared/prompt';
import { countOf, formatBytes, listOf } from '../../shared/wording';
import { printable } from './printable';

const MOST_CHANGELOG_LINES = 40;

type Choice = Reply | 'each' | 'changelogs';

const CHOICES: [RegExp, Choice][] = [
  [/^(u|update|y|yes)$/i, 'accept'],
  [/^(s|skip)$/i, 'decline'],
  [/^(n|no|not now|)$/i, 'dismiss'],
  [/^(t|tomorrow)$/i, 'tomorrow'],
  [/^(o|one by one)$/i, 'each'],
  [/^(c|changelogs?)$/i, 'changelogs'],
];

function headOf({ name, from, to, branch, size }: Partial<PromptItem>): string {
  const facts = [branch !== 'stable' && branch, size !== undefined && formatBytes(size)].filter(Boolean);
  return `${name} ${[from, to].filter(Boolean).join(' -> ')}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}`;
}

function changelogOf(item: PromptItem): string[] {
  const lines = item.notes.flatMap(({ version, text }) => [
    `  ${version}`,
    ...(text.trim() || 'No changelog was published.').split(/\r?\n/).map((line) => `    ${line}`),
  ]);
  const more = lines.length - MOST_CHANGELOG_LINES;
  return [
    '',
    headOf(item),
    ...lines.slice(0, MOST_CHANGELOG_LINES),
    ...(more > 0 ? [`    ... and ${more} more lines`] : []),
  ];
}

const consequencesOf = (item: PromptItem): string[] => [
  ...(item.alongWith.length > 0 ? [`Comes with ${listOf(item.alongWith)}.`] : []),
  ...(item.remarks ?? []),
  verdictSentence(item) + (item.vetted ? ` (${VETTED_WORDS[item.vetted]})` : ''),
  ...(item.verdict?.problems ?? []).map((problem) => `  ${problem}`),
];

const rowOf = (item: PromptItem) =>
  `  ${headOf(item)}: ${consequencesOf(item)
    .map((line) => line.trim())
    .join(' ')}`;

function summaryOf({ items, held = [], automatic = [], warnings = [], coverage = [] }: PromptRequest): string[] {
  const safe = items.filter(isSafe);
  const worst = items.length > 1 && worstOf(safe);
  return [
    ...held.map((one) => `Held back: ${headOf(one)}. ${one.reason} ${one.url ?? ''}`.trimEnd()),
    ...(automatic.length > 0 ? [`Set to Automatic: ${listOf(automatic)}.`] : []),
    ...coverage.map((line, i) => (i === 0 ? `${line}:` : `  ${line}`)),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...(worst ? [`${verdictSentence(worst, safe.length)} ${vettingSentence(safe)}`] : []),
    ...(safe[0]?.verdict?.remaining ?? []).map((line) => `  ${line}`),
  ];
}

function openTerminal(input: Readable, output: Writable) {
  const terminal = createInterface({ input, output });
  const typed = terminal[Symbol.asyncIterator]() as AsyncIterator<string, undefined>;
  let isAsking = false;
  return {
    close: () => terminal.close(),
    /** Above the question, if one is open. */
    say(lines: string[]) {
      if (lines.length === 0) return;
      const start = isAsking ? (terminal.terminal ? '\r\x1b[K' : '\n') : '';
      output.write(start + lines.map((line) => `${printable(line)}\n`).join(''));
      if (isAsking) terminal.prompt(true);
    },
    /** Nothing after Ctrl+C or Ctrl+D. */
    async ask(question: string, allowed: Choice[]): Promise<Choice | undefined> {
      terminal.setPrompt(`${printable(question)} `);
      for (isAsking = true; ;) {
        terminal.prompt();
        const { value } = await typed.next();
        const choice = CHOICES.find(([pattern]) => pattern.test(value?.trim() ?? ''))?.[1];
        if (value !== undefined && !(choice && allowed.includes(choice))) continue;
        isAsking = false;
        if (value === undefined) output.write('\n');
        return value === undefined ? undefined : choice;
      }
    },
  };
}

type Terminal = ReturnType<typeof openTerminal>;

async function askTopic(terminal: Terminal, { kind, title, paragraphs, warning, yes, no }: Topic) {
  terminal.say(['', title, ...paragraphs, ...(warning ? [`Warning: ${warning}`] : [])]);
  if (!yes) return 'dismiss';
  const others = no ? `, [s] ${no}` : '';
  const later = kind === 'consent' ? ', [t]omorrow' : '';
  const allowed: Choice[] = ['accept', 'dismiss', ...(no ? (['decline', 'tomorrow'] as const) : [])];
  return (await terminal.ask(`[y] ${yes}${others}${later}, or [N]ot now?`, allowed)) as Reply | undefined;
}

async function askUpdates(terminal: Terminal, first: PromptRequest, follow: Follow | undefined, answers: AnswerList) {
  let request = first;
  let ended = false;
  const readsAlone = isSingle(first);
  if (!readsAlone) terminal.say(['', `${countOf(first.items.length, 'update')} for ${first.title}:`]);
  terminal.say(
    first.items.flatMap((item) => (readsAlone ? [...changelogOf(item), ...consequencesOf(item)] : rowOf(item))),
  );
  if (!first.checking) terminal.say(summaryOf(first));
  follow?.((next) => {
    if (ended) return;
    if (!next) {
      ended = true;
      return terminal.close();
    }
    const wasKnown = (item: PromptItem) =>
      request.items.some(({ key, to, pending }) => key === item.key && (item.pending || (!pending && to === item.to)));
    terminal.say(next.items.filter((item) => !wasKnown(item)).map(rowOf));
    if (request.checking && !next.checking) terminal.say(summaryOf(next));
    request = next;
  });

  const one = '[u]pdate, [s]kip this version, remind me [t]omorrow, or [N]ot now?';
  const all = '[u]pdate all that are safe, [o]ne by one, [c]hangelogs, [t]omorrow, or [N]ot now?';
  const common: Choice[] = ['accept', 'dismiss', 'tomorrow'];
  const give = ({ key, to }: PromptItem, reply: Reply) => answers.push([key, reply, to]);
  try {
    for (;;) {
      const choice = await terminal.ask(readsAlone ? one : all, [
        ...common,
        ...(readsAlone ? (['decline'] as const) : (['each', 'changelogs'] as const)),
      ]);
      const vetted = request.items.filter(({ pending }) => !pending);
      if (choice === 'changelogs') terminal.say(request.items.flatMap(changelogOf));
      else if ((choice === 'accept' || choice === 'each') && vetted.length === 0) {
        terminal.say(['No update is checked yet. Wait for one, or press Enter to play.']);
      } else if (choice === 'each') {
        ended = true;
        for (const item of vetted) {
          terminal.say([...changelogOf(item), ...consequencesOf(item)]);
          const reply = (await terminal.ask(one, [...common, 'decline'])) as Reply | undefined;
          if (reply === undefined || reply === 'tomorrow') return reply;
          give(item, reply);
        }
        return 'dismiss';
      } else {
        // Only an update that has the question to itself may be accepted although it is not safe.
        const alone = readsAlone ? request.items.filter(({ key }) => key === first.items[0]?.key) : undefined;
        if (choice === 'accept')
          for (const item of (alone ?? vetted.filter(isSafe)).filter((it) => !it.pending)) give(item, choice);
        if (choice === 'decline') for (const item of alone ?? []) give(item, choice);
        return choice === 'tomorrow' ? choice : 'dismiss';
      }
    }
  } finally {
    ended = true;
  }
}

/** Ctrl+C or Ctrl+D ends the questions and keeps the answers so far. */
export async function promptInTerminal(
  request: PromptRequest,
  follow?: Follow,
  input: Readable = process.stdin,
  output: Writable = process.stderr,
): Promise<AnswerList> {
  const terminal = openTerminal(input, output);
  const answers: AnswerList = [];
  try {
    const reply = await (request.topic
      ? askTopic(terminal, request.topic)
      : askUpdates(terminal, request, follow, answers));
    return [...answers, [WHOLE_PROMPT, reply ?? 'dismiss']];
  } finally {
    terminal.close();
  }
}
