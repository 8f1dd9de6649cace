export interface LogLine {
  /** Without the time, thread and logger. */
  text: string;
  /** Set where the line begins an entry of the log. */
  level?: string;
  thread?: string;
  /** It was printed to the console, and the game passed it on line by line. */
  isPrinted?: boolean;
}

/** No pattern ever sees more of a line. The longest that matter, Mixin's, name their mod well before. */
const LONGEST_LINE = 2000;

const LEVEL = 'TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL|SEVERE|FINE[RST]{0,2}';
const TIME = String.raw`(?:\[[\w .:/,-]{5,32}\]|[\d-]{8,10} [\d:,.]{8,12})`;
const LOGGER = String.raw`(?: \[[^\]]{0,160}\]:| \([\w/ .-]{1,80}\)| \[[\w-]{1,40}\](?= )|:)?`;
const ENTRY = new RegExp(
  String.raw`^(?:${TIME} \[(?:([^\]]{0,120})/)?(${LEVEL})\]|\[[\d:]{8} (${LEVEL})\])${LOGGER} ?`,
);
const PRINTED_BY = /^(?:\[STD(?:ERR|OUT)\]: )?(?:\[[\w.$]{1,160}:[\w$<>]{1,80}:-?\d{1,6}\]: ?)?/;
/** Colours of the game and of terminals, and the XML in which the official launcher asks for the log. */
// eslint-disable-next-line no-control-regex -- Terminal colours begin with an escape.
const DECORATION = /Â?[§\ufffd][\da-fk-or]|\x1b\[[\d;]{0,20}m|<\/?log4j:[^>]{0,300}>|<!\[CDATA\[|\]\]>/g;

function lineOf(whole: string): LogLine {
  const line = whole.slice(0, LONGEST_LINE).replace(DECORATION, '');
  const entry = ENTRY.exec(line);
  if (!entry) return { text: line };
  const message = line.slice(entry[0].length);
  const printer = PRINTED_BY.exec(message)?.[0] ?? '';
  const isPrinted = printer !== '' || entry[0].includes('STD');
  // Only the main thread's death ends the game, and this prefix is all that tells of it.
  const isDeath = entry[1] === 'main' && printer.includes('ThreadGroup:uncaughtException');
  const level = isDeath ? 'FATAL' : (entry[2] ?? entry[3]);
  return { text: message.slice(printer.length), thread: entry[1], level, isPrinted };
}

export const linesOf = (log: string): LogLine[] => log.split(/\r{0,2}\n|\r/).map(lineOf);

/** Routine entries. Chat is among them, where anybody can type what looks like a crash. */
export const isRoutine = ({ level, isPrinted }: LogLine): boolean =>
  !isPrinted && level !== undefined && /^(INFO|DEBUG|TRACE|FINE)/.test(level);
