import { LoadstoneError } from '../errors';

/** A parsed range of any scheme. */
export interface Matcher {
  test(version: string): boolean;
  /** In a player's words; `undefined` for any version. */
  words(): string | undefined;
}

export interface Bound {
  version: string;
  inclusive: boolean;
}

export const ANY: Matcher = { test: () => true, words: () => undefined };

export const badRange = (range: string, reason: string) =>
  new LoadstoneError('bad-range', `"${range.slice(0, 80)}" is not a version range: ${reason}.`);

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Orders runs of digits of any length that have no leading zero. */
export const compareDigits = (a: string, b: string): number => Math.sign(a.length - b.length) || compareText(a, b);

const MEMORY = 20_000;

/** A folder repeats the same few versions and ranges thousands of times, so each is parsed once. */
export function remembering<T>(parse: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MEMORY) known.clear();
      known.set(text, (value = parse(text)));
    }
    return value;
  };
}

export function boundsInWords(low?: Bound, high?: Bound): string | undefined {
  if (low && high) {
    if (low.version === high.version && low.inclusive && high.inclusive) return low.version;
    if (low.inclusive && high.inclusive) return `${low.version} to ${high.version}`;
    return `${boundsInWords(low)} but ${high.inclusive ? 'at most' : 'older than'} ${high.version}`;
  }
  if (low) return low.inclusive ? `${low.version} or newer` : `newer than ${low.version}`;
  if (high) return high.inclusive ? `${high.version} or older` : `older than ${high.version}`;
  return undefined;
}

export function anyOf(parts: Matcher[]): Matcher {
  return {
    test: (version) => parts.some((part) => part.test(version)),
    words() {
      const words = parts.map((part) => part.words());
      if (words.includes(undefined)) return undefined;
      return words.join(words.some((it) => it?.includes(' ')) ? ', or ' : ' or ') || 'in a version that cannot exist';
    },
  };
}

export function allOf(parts: Matcher[]): Matcher {
  return {
    test: (version) => parts.every((part) => part.test(version)),
    words: () => parts.flatMap((part) => part.words() ?? []).join(' and ') || undefined,
  };
}
