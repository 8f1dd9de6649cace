import type { Failure } from '../../shared/errors';
import type { Progress, Task } from '../../shared/progress';
import { formatBytes } from '../../shared/wording';
import { printable, printableJson } from './printable';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export type Piece = string | { style: keyof typeof STYLES; text: string };
/** One line. Text is always made printable, and only a styled piece can bring colour. */
export type Line = Piece | Piece[];

export const styled = (style: keyof typeof STYLES, text: string): Piece => ({ style, text });

const textOf = (piece: Piece) => printable(typeof piece === 'string' ? piece : piece.text);

/** Pads cells so that they line up. */
export function table(rows: Piece[][]): Line[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, textOf(cell).length)));
  return rows.map((row) => row.flatMap((cell, i) => [cell, ' '.repeat((widths[i] ?? 0) - textOf(cell).length + 2)]));
}

const isTerminal = (stream: NodeJS.WriteStream) => stream.isTTY && process.env.TERM !== 'dumb';

/** Everything that a command prints. Results go to standard output; all else goes to standard error. */
export class Output {
  /** The exit status, for a command that has a result and fails all the same. */
  status = 0;
  private barShown = false;
  private barTime = 0;
  private errorRoom = Infinity;
  private running: Task | undefined;

  constructor(readonly json: boolean) {}

  /** Prints `data` with `--json`, and otherwise the lines. Call it once. */
  result(data: object, lines: () => Line[]): void {
    if (this.json) this.write(process.stdout, `${printableJson(data)}\n`);
    else this.lines(process.stdout, lines());
  }

  /** Text for a person before the result is known. With `--json` it moves to standard error. */
  show(lines: Line[]): void {
    this.lines(this.json ? process.stderr : process.stdout, lines);
  }

  note(message: string): void {
    this.lines(process.stderr, [styled('dim', message)]);
  }

  warn(message: string): void {
    this.lines(process.stderr, [[styled('yellow', 'Warning: '), message]]);
  }

  failure({ message, remedy }: Failure, subject = 'Error'): void {
    this.lines(process.stderr, [[styled('red', `${subject}: `), message], ...(remedy ? [`  ${remedy}`] : [])]);
  }

  /** Past `bytes`, what is meant for a standard error that is no terminal goes to standard output, unless that is JSON. */
  limitErrors(bytes: number): void {
    if (!process.stderr.isTTY) this.errorRoom = bytes;
  }

  /** A task that draws a progress bar on a terminal, and that Ctrl+C cancels cleanly. */
  task(): Task {
    if (this.running) return this.running;
    const controller = new AbortController();
    process.once('SIGINT', () => controller.abort());
    return (this.running = { signal: controller.signal, onProgress: (progress) => this.drawBar(progress) });
  }

  /** Keeps the bar from drawing over a question while downloads go on. */
  async withoutBar<T>(ask: () => Promise<T>): Promise<T> {
    this.clearBar();
    this.barTime = Infinity;
    try {
      return await ask();
    } finally {
      this.barTime = 0;
    }
  }

  /** Makes room for a question. */
  clearBar(): void {
    if (this.barShown) process.stderr.write('\r\x1b[K');
    this.barShown = false;
  }

  private drawBar({ label, unit, done, total }: Progress): void {
    if (!isTerminal(process.stderr) || Date.now() - this.barTime < 80) return;
    const filled = total ? Math.round(Math.min(done / total, 1) * 20) : 0;
    const amount = (value: number) => (unit === 'bytes' ? formatBytes(value) : String(value));
    const figures = total ? `${amount(done)} of ${amount(total)}` : amount(done);
    const line = `[${'#'.repeat(filled).padEnd(20, '-')}] ${printable(label)} ${figures}`;
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.barShown = true;
    this.barTime = Date.now();
  }

  private lines(stream: NodeJS.WriteStream, lines: Line[]): void {
    const colours = isTerminal(stream) && !process.env.NO_COLOR;
    const draw = (piece: Piece) =>
      colours && typeof piece !== 'string' ? `\x1b[${STYLES[piece.style]}m${textOf(piece)}\x1b[0m` : textOf(piece);
    this.write(stream, lines.map((line) => `${[line].flat().map(draw).join('').trimEnd()}\n`).join(''));
  }

  private write(stream: NodeJS.WriteStream, text: string): void {
    this.clearBar();
    if (stream !== process.stderr) return void stream.write(text);
    const wasFull = this.errorRoom < 0;
    this.errorRoom -= Buffer.byteLength(text);
    if (this.errorRoom >= 0) return void stream.write(text);
    if (!wasFull) stream.write(`More messages are ${this.json ? 'in the JSON ' : ''}on standard output.\n`);
    if (!this.json) process.stdout.write(text);
  }
}
