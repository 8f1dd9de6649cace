import type { LogLine } from './log-lines';
import { frameOf, readTrace, startsTrace, type Thrown } from './stack-trace';

export interface CrashReport {
  description?: string;
  chain: Thrown[];
  /** Forge's messages about the mods that failed to load, the one that `chain` is about first. */
  failures: string[];
  /** The line at which the facts about the computer begin. */
  end: number;
}

const DETAILS = /^-- (?:System Details|Mods|Mod Table|Plugin State) --/;
const FAILED_MOD = /^-- (?:MOD |Mod loading issue)/;
/** A class whose initializer failed earlier, for another mod, fails again for every mod that touches it. */
export const FOLLOW_ON = /Could not initialize class/;

function failureIn(section: string[]): { message: string; chain: Thrown[] } {
  const field = (name: string) => section.findIndex((line) => line.trimStart().startsWith(`${name}:`));
  const valueAt = (at: number) => section[at]?.replace(/^[^:]*: ?/, '') ?? '';
  const [from, thrown] = [field('Failure message'), field('Exception message')];
  const to = section.findIndex((line, i) => i > from && /^\s{0,16}Mod version:/i.test(line));
  const message = [valueAt(from), ...section.slice(from + 1, Math.max(to, 0)).map((line) => line.trim())].join('\n');
  const frames = section.slice(thrown + 1).flatMap((line) => frameOf(line) ?? []);
  const causes = /^[a-z]+\./.test(valueAt(thrown)) ? [{ text: valueAt(thrown), frames }] : [];
  return { message, chain: [{ text: message.trim(), frames: [] }, ...causes] };
}

/** Reads the report whose heading is at `start`. */
export function readReport(lines: LogLine[], start: number): CrashReport {
  const details = lines.findIndex(({ text }, i) => i > start && DETAILS.test(text));
  const end = details < 0 ? lines.length : details;
  const body = lines.slice(start, end);
  const described = body.findIndex(({ text }) => text.startsWith('Description: '));
  const thrown = body.findIndex((_, i) => i > described && startsTrace(body, i));

  const sections: string[][] = [];
  for (const { text } of body) {
    if (text.startsWith('-- ')) sections.push([]);
    sections.at(-1)?.push(text);
  }
  const failures = sections
    .filter(([heading = '']) => FAILED_MOD.test(heading))
    .map(failureIn)
    .sort((a, b) => Number(FOLLOW_ON.test(a.message)) - Number(FOLLOW_ON.test(b.message)));
  const quiltErrors = sections.filter(([heading = '']) => /^-- Error \d+ --/.test(heading));
  const quiltText = quiltErrors.map((section) => section.slice(1).join('\n').trim()).join('\n');
  const ownChain = thrown < 0 ? [] : readTrace(body, thrown).chain;
  return {
    description: body[described]?.text.slice('Description: '.length),
    chain: failures[0]?.chain ?? (quiltText ? [{ text: quiltText, frames: [] }, ...ownChain] : ownChain),
    failures: failures.map(({ message }) => message),
    end,
  };
}
