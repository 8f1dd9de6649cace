import { CRASH_MARKER, NATIVE_HEADINGS, NO_CRASH_REPORT, REPORT_HEADINGS, anyOf } from './crash-markers';
import { isRoutine, linesOf } from './log-lines';

/** An issue on GitHub holds 65,536 characters, and the list of mods needs some. */
const MOST_CHARACTERS = 45_000;
const [LINES_BEFORE, LONGEST_LINE] = [80, 600];
const HEADING = anyOf([...REPORT_HEADINGS, ...NATIVE_HEADINGS]);
/** From here on, Java's own report is raw memory and the environment. */
const PRIVATE_PART = /^(?:siginfo:|Registers:|Top of Stack:|-{3,} {1,3}P R O C E S S)/;

/** The lines of a log that a mod's author needs: from the last crash on, with no chat and no other routine entries. */
export function printedLines(log: string): string[] {
  const lines = linesOf(log).flatMap((line) => (isRoutine(line) ? [] : line.text));
  const [heading, sign] = [HEADING, CRASH_MARKER].map((pattern) =>
    lines.map((it) => pattern.test(it)).lastIndexOf(true),
  );
  const isReport =
    heading !== undefined &&
    heading >= 0 &&
    !lines
      .slice(heading, heading + 20)
      .join()
      .includes(NO_CRASH_REPORT);
  const start = isReport
    ? heading
    : Math.max((sign !== undefined && sign >= 0 ? sign : lines.length) - LINES_BEFORE, 0);
  const printed: string[] = [];
  let room = MOST_CHARACTERS;
  for (const line of lines.slice(start)) {
    // Forge ends each frame with all that has transformed its class.
    const short = line.replace(/ \{(?:re|pl|xf):.*/, '').slice(0, LONGEST_LINE);
    if ((room -= short.length + 1) < 0 || PRIVATE_PART.test(line)) break;
    printed.push(short.replace(/[^\P{Cc}\t]/gu, '\ufffd'));
  }
  return printed;
}
