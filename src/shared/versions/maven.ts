// Forge hands versions to Maven, so this answers as Maven does, oddities included.
import { ANY, anyOf, badRange, boundsInWords, compareDigits, compareText, remembering } from './matcher';
import type { Bound, Matcher } from './matcher';

/** A version is a row of items, and a `list` item means that all which follow are one level down. */
type Item = { kind: 'number' | 'word'; text: string } | { kind: 'list'; text?: undefined };

const KIND_ORDER = { word: 0, list: 1, number: 2 };
const KNOWN_WORDS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS = new Map(Object.entries({ ga: '', final: '', release: '', cr: 'rc' }));
const INITIALS = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone' }));

/** Where the releases of Maven that loaders ship differ. */
interface Edition {
  /** `1.0.x` is read as `1.0-x`. */
  lowersLastWord?: true;
  /** Against a shorter version only the first item of a lower level counts, so `1-0.5` equals `1`. */
  looksAtFirstOnly?: true;
  /** Only a hyphen between two numbers opens a level, so `beta3` equals `beta.3`; and "release" is any word. */
  isFlat?: true;
}

function itemOf(run: string, beforeDigit: boolean, { isFlat }: Edition): Item {
  if (run === '' || /^\d/.test(run)) return { kind: 'number', text: run.replace(/^0+/, '') };
  if (isFlat && run === 'release') return { kind: 'word', text: run };
  return { kind: 'word', text: (beforeDigit ? INITIALS.get(run) : undefined) ?? SYNONYMS.get(run) ?? run };
}

/** Zero and the release word have empty text, and count for nothing at the end of a level. */
function trim(items: Item[]): void {
  while (items.at(-1)?.text === '') items.pop();
}

function parse(version: string, edition: Edition): Item[] {
  let level: Item[] = [];
  const levels = [level];
  const descend = () => levels.push((level = []));
  const text = version.toLowerCase();
  for (const { 0: whole, 1: run = '', 2: separator, index } of text.matchAll(/(\d+|[^\d.-]*)([.-]?)/g)) {
    if (whole === '') break;
    const isWord = /^\D/.test(run);
    const touchesNext = separator === '' && index + run.length < text.length;
    if (edition.lowersLastWord && isWord && separator === '' && level.length > 0) descend();
    level.push(itemOf(run, touchesNext, edition));
    if (!edition.isFlat) {
      if (separator === '-' || touchesNext) descend();
    } else if (separator === '-' && !isWord) {
      trim(level);
      if (/\d/.test(text[index + whole.length] ?? '')) descend();
    }
  }
  levels.forEach(trim);
  while (levels.at(-1)?.length === 0) levels.pop();
  return levels.flatMap((items, depth): Item[] => (depth === 0 ? items : [{ kind: 'list' }, ...items]));
}

function compareWords(a: string, b: string): number {
  const rank = (word: string) => (KNOWN_WORDS.includes(word) ? KNOWN_WORDS.indexOf(word) : KNOWN_WORDS.length);
  return Math.sign(rank(a) - rank(b)) || compareText(a, b);
}

function compareToNothing(items: Item[], { looksAtFirstOnly }: Edition): number {
  const lower = looksAtFirstOnly
    ? items.findIndex(({ kind }, i) => kind === 'list' && items[i + 1]?.kind !== 'list')
    : -1;
  const item = (lower < 0 ? items : items.slice(0, lower + 2)).find(({ text }) => text);
  return !item ? 0 : item.kind === 'word' ? compareWords(item.text, '') : 1;
}

type Compare = (a: string, b: string) => number;

function comparator(edition: Edition): Compare {
  const itemsOf = remembering((version) => parse(version, edition));
  return (a, b) => {
    const [left, right] = [itemsOf(a), itemsOf(b)];
    for (let i = 0; ; i++) {
      const [x, y] = [left[i], right[i]];
      if (!x || !y) return compareToNothing(left.slice(i), edition) - compareToNothing(right.slice(i), edition);
      if (x.kind !== y.kind) return Math.sign(KIND_ORDER[x.kind] - KIND_ORDER[y.kind]);
      const order = (x.kind === 'word' ? compareWords : compareDigits)(x.text ?? '', y.text ?? '');
      if (order !== 0) return order;
    }
  };
}

interface Interval {
  low?: Bound;
  high?: Bound;
}

function parseInterval(text: string, range: string, compare: Compare): Interval {
  const inside = text.slice(1, -1).trim();
  const [includesLow, includesHigh] = [text.startsWith('['), text.endsWith(']')];
  const comma = inside.indexOf(',');
  if (comma < 0) {
    if (!includesLow || !includesHigh) throw badRange(range, 'a single version goes in square brackets');
    return { low: { version: inside, inclusive: true }, high: { version: inside, inclusive: true } };
  }
  const bound = (version: string, inclusive: boolean) => (version === '' ? undefined : { version, inclusive });
  const low = bound(inside.slice(0, comma).trim(), includesLow);
  const high = bound(inside.slice(comma + 1).trim(), includesHigh);
  if (low && high && compare(low.version, high.version) >= Number(includesLow && includesHigh)) {
    throw badRange(range, 'it ends before it starts');
  }
  return { low, high };
}

/** Text without brackets is only a preference, which every version meets. */
export const isBareMavenRange = (range: string): boolean => /^[^[(]/.test(range);

function parseRange(range: string, compare: Compare): Matcher {
  const isBelow = (a: string, b: string, orEqual: boolean) => compare(a, b) < Number(orEqual);
  if (isBareMavenRange(range)) return ANY;
  const intervals: Interval[] = [];
  for (let rest = range; rest !== '';) {
    const text = /^[[(][^\])]*[\])]/.exec(rest)?.[0];
    if (!text) throw badRange(range, 'each part must open and close with a bracket');
    const interval = parseInterval(text, range, compare);
    const reached = intervals.at(-1)?.high;
    if (reached && (!interval.low || compare(interval.low.version, reached.version) < 0)) {
      throw badRange(range, 'its parts overlap');
    }
    intervals.push(interval);
    rest = rest.slice(text.length).trim().replace(/^,\s*/, '');
  }
  return anyOf(
    intervals.map(({ low, high }) => ({
      test: (version) =>
        (!low || isBelow(low.version, version, low.inclusive)) &&
        (!high || isBelow(version, high.version, high.inclusive)),
      words: () => boundsInWords(low, high),
    })),
  );
}

function maven(edition: Edition) {
  const compare = comparator(edition);
  /** Throws `bad-range` for what Maven refuses. */
  const parseRangeOnce = remembering((range) => parseRange(range, compare));
  return { compare, parseRange: parseRangeOnce };
}

/** `maven` is 3.8.7. `maven-fml` is the old copy inside Forge up to 1.12. */
export const MAVENS = {
  maven: maven({ lowersLastWord: true }),
  'maven-3.8.5': maven({}),
  'maven-3.6': maven({ looksAtFirstOnly: true }),
  'maven-fml': maven({ looksAtFirstOnly: true, isFlat: true }),
};
export type MavenScheme = keyof typeof MAVENS;

export const { compare: compareMaven, parseRange: parseMavenRange } = MAVENS.maven;
