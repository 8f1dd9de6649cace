import { CRASH_MARKER, NATIVE_HEADINGS, NO_CRASH_REPORT, REPORT_HEADINGS, anyOf, mayEndInCrash } from './crash-markers';
import { readReport } from './crash-report';
import { isRoutine, linesOf, type LogLine } from './log-lines';
import { listedMods, type ListedMod } from './mod-list';
import { readTrace, startsTrace, type Thrown } from './stack-trace';

/** The last crash in a log or a report. */
export interface Crash {
  /** The exception that ended the game and its causes, outermost first. Empty where none was logged. */
  chain: Thrown[];
  /** Their messages, with a report's description and Forge's failures; or what Java said as it died. */
  error: string;
  /** All that the run logged, but for routine entries, frames and the facts about the computer. */
  log: string;
  mods: ListedMod[];
  /** Forge up to 1.12: the mod that was being sent an event, which only debug.log tells. */
  activeMod?: string;
}

const [REPORT, NATIVE] = [anyOf(REPORT_HEADINGS), anyOf(NATIVE_HEADINGS)];
const RUN_BEGINS = /^(?:ModLauncher running|Loading Minecraft \S+ with|Forge Mod Loader version \S+ for)/;
const GAME_THREAD = /^(?:main|Render thread|Client thread|Server thread)$/;
/** A game that logs this many more entries after an error has got over it. */
const SHUTDOWN_ENTRIES = 30;
const NATIVE_LINES = 120;
/** In characters: the start of a log, and what comes just before a crash. */
const [LIST_OF_MODS, LEAD_UP] = [40_000, 60_000];

function lastIndex(lines: LogLine[], test: (line: LogLine, at: number) => boolean, before = lines.length): number {
  let at = before - 1;
  while (at >= 0 && !test(lines[at] as LogLine, at)) at--;
  return at;
}

function isReportHeading(lines: LogLine[], at: number): boolean {
  const line = lines[at] as LogLine;
  if (!REPORT.test(line.text) || (isRoutine(line) && !line.text.startsWith('----'))) return false;
  const description = lines.slice(at, at + 400).find(({ text }) => text.startsWith('Description: '));
  return !description?.text.startsWith(NO_CRASH_REPORT);
}

function marksCrash(lines: LogLine[], at: number, lastEntries: number): boolean {
  const line = lines[at] as LogLine;
  if (isRoutine(line) || !CRASH_MARKER.test(line.text)) return false;
  if (REPORT.test(line.text)) return isReportHeading(lines, at);
  // Mods and plugins use these words too, for what they then get over.
  const isAmbiguous = /OutOfMemoryError|Unable to launch.|A critical error occurred.|unexpected exception./;
  return at >= lastEntries || !isAmbiguous.test(line.text);
}

/** Where the console is not logged, a dying game leaves only its last error. A pasted trace has no entries at all. */
function finalError(lines: LogLine[]): number {
  const entry = lastIndex(lines, ({ level, isPrinted }) => level !== undefined && (!isPrinted || level === 'FATAL'));
  const { level, thread = '' } = lines[entry] ?? {};
  if (level === 'FATAL' && lines[entry]?.isPrinted) return entry;
  const hasTrace = (at: number) => startsTrace(lines, at) && readTrace(lines, at).chain.some((it) => it.frames[0]);
  if (entry < 0) return lastIndex(lines, (_, at) => hasTrace(at));
  const isFatal = (level === 'FATAL' && GAME_THREAD.test(thread)) || (level === 'ERROR' && thread === 'main');
  return isFatal && hasTrace(entry + 1) ? entry : -1;
}

/** The last trace that a sign of a crash introduces, else the last before `sign`. Errors of the shutdown come later. */
function fatalTrace(lines: LogLine[], sign: number): Thrown[] {
  let [introduced, last]: (Thrown[] | undefined)[] = [];
  for (let at = 0; at < Math.min(lines.length, sign + 3); at++) {
    if (!startsTrace(lines, at)) continue;
    const { chain, end } = readTrace(lines, at);
    const lead = lines.slice(Math.max(at - 1, 0), at + 1);
    if (lead.some(({ text, level }) => CRASH_MARKER.test(text) || level === 'FATAL')) introduced = chain;
    // An error from long before has nothing to do with it.
    if (end > sign - SHUTDOWN_ENTRIES) last = chain;
    at = end - 1;
  }
  const later = lines.findIndex((_, at) => at > sign && startsTrace(lines, at));
  return introduced ?? last ?? (later < 0 ? [] : readTrace(lines, later).chain);
}

const textOf = (lines: LogLine[]) => lines.map(({ text }) => text).join('\n');

function activeModIn(lines: LogLine[]): string | undefined {
  const stop = lines.findIndex((line) => !isRoutine(line) && CRASH_MARKER.test(line.text));
  const event = lastIndex(lines, ({ text }) => /^Sen(?:ding|t) event /.test(text), Math.max(stop, 0));
  return /^Sending event \w+ to mod (\S+)/.exec(lines[event]?.text ?? '')?.[1];
}

/** Splitting into lines costs more than all the rest, so what lies long before any sign of a crash is left out. */
function focused(log: string): string {
  const first = log.search(CRASH_MARKER);
  const from = (first < 0 ? log.length : first) - LEAD_UP;
  const isLog = /^\[[\w :.]{8,24}\] \[/.test(log);
  if (isLog && !mayEndInCrash(log.slice(Math.max(from, 0)))) return '';
  return from > LIST_OF_MODS ? `${log.slice(0, LIST_OF_MODS)}\n${log.slice(from)}` : log;
}

/** Gives nothing for a log in which the game did not crash. */
export function readCrash(log: string): Crash | undefined {
  const all = linesOf(focused(log));
  let entries = 0;
  const lastEntries = lastIndex(all, ({ level, isPrinted }) => !!level && !isPrinted && ++entries > SHUTDOWN_ENTRIES);
  let sign = lastIndex(all, (_, at) => marksCrash(all, at, lastEntries));
  if (sign < 0) sign = finalError(all);
  if (sign < 0) return undefined;

  // A server's console may hold many runs.
  const begin = Math.max(
    lastIndex(all, ({ text }) => RUN_BEGINS.test(text), sign),
    0,
  );
  const lines = all.slice(begin);
  sign -= begin;
  const heading = lastIndex(lines, (_, at) => isReportHeading(lines, at));
  const report = heading < 0 ? undefined : readReport(lines, heading);
  const native = report ? -1 : lines.findIndex((line) => !isRoutine(line) && NATIVE.test(line.text));
  const chain = native >= 0 ? [] : report?.chain[0] ? report.chain : fatalTrace(lines, sign);
  const lastWords =
    native >= 0 ? lines.slice(native, native + NATIVE_LINES) : lines.slice(Math.max(sign - 3, 0), sign + 6);
  const messages = chain.length > 0 ? chain.map(({ text }) => text) : [textOf(lastWords)];
  const told = lines.slice(0, report?.end).filter((line) => !isRoutine(line) && !/^\s{0,32}at /.test(line.text));
  return {
    chain,
    error: [...messages, ...(report?.description ? [`Description: ${report.description}`] : [])].join('\n'),
    log: [...(report?.failures ?? []), textOf(told)].join('\n'),
    mods: listedMods(lines),
    activeMod: activeModIn(lines),
  };
}
