// Hand-written because released mods rely on what Gson lets through, which neither JSON5 nor JSONC covers: raw line
// breaks in strings, and bare words such as 0.4.3.7. It also reads past what Gson refuses, to name the mod at fault.
import { NESTING_LIMIT } from '../../../shared/nesting';
import { decodeText } from '../../../shared/text';
import { isTooDeep, tooDeeplyNested, unreadable, type Fields } from './fields';

export interface ParsedJson {
  value: unknown;
  /** The first thing that a strict Gson refuses, as a clause. */
  notStrict?: string;
  /** The first thing that even a lenient Gson refuses. */
  notLenient?: string;
}

const SPACE = /[ \t\r\n]*/y;
const COMMENT = /(?:\/\/|#)[^\n]*/y;
const WORD = /[^ \t\r\n\f{}[\]:,;=#/\\"']+/y;
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

class Parser {
  notStrict?: string;
  notLenient?: string;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly wordsAsText: boolean,
  ) {}

  value(depth: number): unknown {
    const next = this.peek();
    if (depth >= NESTING_LIMIT && (next === '{' || next === '[')) throw tooDeeplyNested();
    if (next === '{') return this.object(depth);
    if (next === '[') return this.array(depth);
    if (next === '"' || next === "'") return this.string(next);
    const word = this.word();
    if (!LITERAL.test(word)) this.lenient('text without quotes');
    else if (!this.wordsAsText || /^[a-z]/.test(word)) return JSON.parse(word);
    return word;
  }

  private object(depth: number): Fields {
    const pairs: [string, unknown][] = [];
    this.items('}', () => {
      const next = this.peek();
      if (next !== '"' && next !== "'") this.lenient('a name without quotes');
      const name = next === '"' || next === "'" ? this.string(next) : this.word();
      const sign = this.peek();
      if (sign === '=') this.lenient('= in place of a colon');
      else if (sign !== ':') throw unreadable(this.where('a colon is missing'));
      this.at += this.text.startsWith('=>', this.at) ? 2 : 1;
      pairs.push([name, this.value(depth + 1)]);
    });
    // Unlike an assignment, this makes `__proto__` an ordinary key.
    return Object.fromEntries(pairs);
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = [];
    this.items(']', () => items.push(this.value(depth + 1)));
    return items;
  }

  private items(closer: string, readItem: () => void): void {
    const spareComma = () => (closer === ']' ? this.lenient('a comma too many') : this.broken('a comma too many'));
    let last: 'opener' | 'item' | 'comma' = 'opener';
    this.at++;
    for (let next = this.peek(); next !== closer; next = this.peek()) {
      if (next === ',' || next === ';') {
        if (next === ';') this.lenient('a semicolon');
        if (last !== 'item') spareComma();
        this.at++;
        last = 'comma';
      } else {
        if (last === 'item') this.broken('a missing comma');
        readItem();
        last = 'item';
      }
    }
    if (last === 'comma') spareComma();
    this.at++;
  }

  private string(quote: string): string {
    if (quote === "'") this.lenient('single quotes');
    let result = '';
    for (let start = ++this.at; ;) {
      const next = this.text[this.at++];
      if (next === undefined) throw unreadable('it ends inside a text');
      if (next !== quote && next !== '\\') continue;
      result += this.text.slice(start, this.at - 1);
      if (next === quote) return result;
      result += this.escape();
      start = this.at;
    }
  }

  private escape(): string {
    const letter = this.text[this.at++] ?? '';
    if (letter === 'u' && /^[\da-f]{4}$/i.test(this.text.slice(this.at, this.at + 4))) {
      return String.fromCharCode(parseInt(this.text.slice(this.at, (this.at += 4)), 16));
    }
    if (letter === 'u') this.broken('a bad \\u escape');
    else if (!ESCAPES.has(letter) && !'"\'\\/\n'.includes(letter)) this.lenient('a stray backslash');
    return ESCAPES.get(letter) ?? letter;
  }

  private word(): string {
    const word = this.take(WORD);
    if (word === '') throw unreadable(this.where(`${this.text[this.at]} is out of place`));
    return word;
  }

  /** The next character that means something. */
  private peek(): string {
    for (;;) {
      this.take(SPACE);
      const next = this.text[this.at];
      if (next === undefined) throw unreadable('it ends too soon');
      if (this.text.startsWith('/*', this.at)) {
        this.lenient('a comment');
        const end = this.text.indexOf('*/', this.at + 2);
        this.at = end < 0 ? this.text.length : end + 2;
      } else if (this.take(COMMENT)) this.lenient('a comment');
      else return next;
    }
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private where(what: string): string {
    return `${what} on line ${this.text.slice(0, this.at).split('\n').length}`;
  }

  private lenient(what: string): void {
    this.notStrict ??= this.where(`it has ${what}`);
  }

  private broken(what: string): void {
    this.lenient(what);
    this.notLenient ??= this.where(`it has ${what}`);
  }
}

export function parseLenientJson(text: string, { numbersAsText = false } = {}): ParsedJson {
  const parser = new Parser(text, numbersAsText);
  const value = parser.value(0);
  return { value, notStrict: parser.notStrict, notLenient: parser.notLenient };
}

const OPEN_BRACE = 0x7b;

const MANY_BRACKETS = new RegExp(`^(?:[^[{]*[[{]){${NESTING_LIMIT + 1}}`);

/** Reads a JSON file from a jar. `numbersAsText` keeps a bare `1.10` from becoming 1.1. Throws `bad-metadata`. */
export function readJson(bytes: Buffer, { numbersAsText = false } = {}): ParsedJson {
  if (!numbersAsText && bytes[0] === OPEN_BRACE) {
    try {
      const text = bytes.toString();
      const value: unknown = text.includes('\ufffd') ? undefined : JSON.parse(text);
      // Counting brackets is far cheaper than following them, and nearly every file has too few to be too deep.
      if (value !== undefined && (!MANY_BRACKETS.test(text) || !isTooDeep(value))) return { value };
    } catch {
      // The slower parser below reads more, and can say what is wrong.
    }
  }
  const { text, encoding } = decodeText(bytes);
  const parsed = parseLenientJson(text, { numbersAsText });
  const wide = 'it is saved as UTF-16 and not as UTF-8';
  return encoding.startsWith('utf-16') ? { ...parsed, notStrict: wide, notLenient: wide } : parsed;
}
