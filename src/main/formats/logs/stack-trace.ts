import type { LogLine } from './log-lines';

export interface Frame {
  className: string;
  method: string;
  /** Forge from 1.17 names a mod's module after its id. */
  module?: string;
  /** A jar's name. Forge 1.16 gives the mod id. */
  source?: string;
}

export interface Thrown {
  /** The class and its message, on several lines where it has them. */
  text: string;
  frames: Frame[];
}

const MOST_FRAMES = 120;
const MOST_MESSAGE_LINES = 200;

const FRAME =
  /^\s{0,32}at (?:([^\s(]{1,200})\/)?([\w$.]{1,300})\.([^\s.(]{1,300})\([^)]{0,200}\)(?: ~?\[([^:%!]{1,200}))?/;
const IN_TRACE = /^\s{0,32}(?:at \S|\.\.\.)/;
const CAUSE = /^(\s{0,32})(Caused by|Suppressed): ?/;
const THROWN =
  /^\s{0,32}(?:Exception in thread "[^"]{0,100}" )?((?:[a-z][\w$]{0,60}\.){1,12}(?:[\w$]{0,100}(?:Exception|Error|Throwable)[\w$]{0,60}|class_\d{1,6})(?::.*)?)$/;
const SECTION = /^(?:-- |A detailed walkthrough)/;

export function frameOf(line: string): Frame | undefined {
  const [, layer, className, method, source] = FRAME.exec(line) ?? [];
  if (!className || !method) return undefined;
  const module = /^TRANSFORMER\/([\w.-]+)/.exec(layer ?? '')?.[1];
  return { className, method, module, source: source === '?' ? undefined : source };
}

/** Obfuscated exceptions have names like `u`, and are known only by the frames below them. */
export function startsTrace(lines: LogLine[], at: number): boolean {
  const text = lines[at]?.text ?? '';
  if (IN_TRACE.test(text) || CAUSE.test(text)) return false;
  return THROWN.test(text) || (/^[a-z]{1,3}: /.test(text) && IN_TRACE.test(lines[at + 1]?.text ?? ''));
}

/** The exception at `start` and its causes, outermost first, and the line after them. Suppressed ones are left out. */
export function readTrace(lines: LogLine[], start: number): { chain: Thrown[]; end: number } {
  const first = lines[start]?.text ?? '';
  let current: Thrown = { text: THROWN.exec(first)?.[1] ?? first.trim(), frames: [] };
  const chain = [current];
  const margin = first.search(/\S/);
  let [isInMessage, messageLines] = [true, 0];
  let end = start + 1;
  for (; end < lines.length; end++) {
    const { text, level, isPrinted } = lines[end] as LogLine;
    if ((level && !isPrinted) || SECTION.test(text)) break;
    const cause = CAUSE.exec(text);
    if (cause) {
      current = { text: text.slice(cause[0].length), frames: [] };
      if (cause[2] === 'Caused by' && (cause[1]?.length ?? 0) <= margin) chain.push(current);
      [isInMessage, messageLines] = [true, 0];
    } else if (IN_TRACE.test(text)) {
      const frame = current.frames.length < MOST_FRAMES && frameOf(text);
      if (frame) current.frames.push(frame);
      isInMessage = false;
    } else if (isInMessage && ++messageLines < MOST_MESSAGE_LINES) current.text += `\n${text}`;
    else if (text.trim() !== '') break;
  }
  return { chain: chain.map((it) => ({ ...it, text: it.text.trimEnd() })), end };
}
