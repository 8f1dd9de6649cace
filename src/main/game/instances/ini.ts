// The settings files of the Prism family. No INI library reads either dialect as they do, or edits one line in place.
import { decodeText } from '../../../shared/text';

/** `qt` is Qt's QSettings, which Prism uses in files with a `ConfigVersion`; `plain` is MultiMC's. */
export type Dialect = 'qt' | 'plain';

const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v' };
const ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

/** Prism takes a pair of quotes off such a value in a plain file, and MultiMC does not. */
export const looksQuoted = (value: string): boolean => /^".*"$/s.test(value) && /[;=,]/.test(value);

function decodePlain(raw: string): string {
  const [uncommented = ''] = /^(?:\\.|[^#])*/.exec(raw) ?? [];
  const value = uncommented.trim().replace(/\\(.)/g, (_, c: string) => ('nt'.includes(c) ? (CONTROLS[c] ?? c) : c));
  return looksQuoted(value) ? value.slice(1, -1) : value;
}

const uncommentedQt = (raw: string): string => /^(?:\\.|"(?:\\.|[^"\\])*"|[^;])*/.exec(raw)?.[0] ?? '';

function decodeQt(raw: string): string {
  const value = uncommentedQt(raw)
    .trim()
    .replace(/\\x([\da-fA-F]+)|\\([0-7]+)|\\(.)|"/g, (_, hex?: string, octal?: string, c = '') => {
      if (hex ?? octal) return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8));
      return CONTROLS[c as string] ?? (c as string);
    });
  return value.replace(/^@@/, '@');
}

function encode(value: string, dialect: Dialect): string {
  if (dialect === 'plain') {
    return (looksQuoted(value) ? `"${value}"` : value).replace(/[\\#\n\t]/g, (c) => ESCAPES[c] ?? `\\${c}`);
  }
  // Qt 5 reads raw bytes as Latin-1 and Qt 6 as UTF-8, but both read `\x`, which swallows any hex digits after it.
  const hex = (text: string) => text.replace(/[^]/g, (c) => `\\x${c.charCodeAt(0).toString(16)}`);
  const escaped = value
    .replace(/^@/, '@@')
    .replace(/[\\"\n\t\r]/g, (c) => ESCAPES[c] ?? `\\${c}`)
    .replace(/[^ -~][\da-f]*/gi, hex);
  return /[;,=]|^ | $/.test(value) ? `"${escaped}"` : escaped;
}

/** The general settings of one file. Lines that are not changed keep their bytes. */
export class IniFile {
  readonly dialect: Dialect;
  private readonly wide: 'utf-16le' | 'utf-16be' | undefined;
  private readonly mark: string;
  /** With their line ends. Unless the file is UTF-16, a character stands for one byte. */
  private readonly lines: string[];

  constructor(bytes: Buffer = Buffer.alloc(0)) {
    const { encoding } = decodeText(bytes);
    this.wide = encoding === 'utf-16le' || encoding === 'utf-16be' ? encoding : undefined;
    const text = this.wide ? new TextDecoder(this.wide, { ignoreBOM: true }).decode(bytes) : bytes.toString('latin1');
    this.mark = /^(\ufeff|\xef\xbb\xbf)/.exec(text)?.[0] ?? '';
    this.lines = text.slice(this.mark.length).match(/[^\r\n]*(\r\n?|\n)|[^\r\n]+/g) ?? [];
    this.dialect = this.line('ConfigVersion') === undefined ? 'plain' : 'qt';
  }

  get(key: string): string | undefined {
    const raw = this.raw(key);
    if (raw === undefined) return undefined;
    return this.dialect === 'qt' ? decodeQt(raw) : decodePlain(raw);
  }

  /** A list of Qt's: its items are divided by commas outside quotes, and an empty one is written `@Invalid()`. */
  list(key: string): string[] {
    const raw = uncommentedQt(this.raw(key) ?? '').trim();
    if (raw === '@Invalid()') return [];
    return (raw.match(/(?:\\.|"(?:\\.|[^"\\])*"|[^,])+/g) ?? []).map(decodeQt).filter(Boolean);
  }

  /** As Qt reads it: anything is true but nothing, `0` and `false`. */
  flag(key: string): boolean {
    return !['', '0', 'false'].includes(this.get(key)?.toLowerCase() ?? '');
  }

  set(key: string, value: string): void {
    const line = `${key}=${encode(value, this.dialect)}`;
    this.setLine(key, this.wide ? line : Buffer.from(line).toString('latin1'));
  }

  /** A key's line as it is stored, without its end. */
  line(key: string): string | undefined {
    return this.lines[this.find(key)]?.replace(/[\r\n]+$/, '');
  }

  /** Puts back what `line` gave. */
  setLine(key: string, line: string | undefined): void {
    const index = this.find(key);
    const endOf = (text = '') => /[\r\n]*$/.exec(text)?.[0] ?? '';
    if (index >= 0) this.lines.splice(index, 1, ...(line === undefined ? [] : [line + endOf(this.lines[index])]));
    // A new line goes first in its section, so that it never depends on how the last line ends.
    else if (line !== undefined)
      this.lines.splice(this.keys()[0]?.index ?? 0, 0, line + (endOf(this.lines[0]) || '\n'));
  }

  toBytes(): Buffer {
    const bytes = Buffer.from(this.mark + this.lines.join(''), this.wide ? 'utf16le' : 'latin1');
    return this.wide === 'utf-16be' ? bytes.swap16() : bytes;
  }

  private raw(key: string): string | undefined {
    const line = this.line(key);
    const stored = line?.slice(line.indexOf('=') + 1);
    return this.wide || stored === undefined ? stored : decodeText(Buffer.from(stored, 'latin1')).text;
  }

  private keys(): { key: string; index: number }[] {
    let general = true;
    return this.lines.flatMap((line, index) => {
      const section = /^\s*\[(.*)\]/.exec(line)?.[1];
      if (section !== undefined) general = section.trim().toLowerCase() === 'general';
      const key = /^([^=;#[]+)=/.exec(line)?.[1]?.trim();
      return general && key ? [{ key, index }] : [];
    });
  }

  private find(key: string): number {
    return this.keys().reduce((last, it) => (it.key === key ? it.index : last), -1);
  }
}
