// Forge hands versions to Maven, so this answers as Maven 3.8.7 does, oddities included.
import { ANY, anyOf, badRange, boundsInWords, compareDigits, compareText, remembering } from './matcher';
import type { Bound, Matcher } from './matcher';

/** A version is a row of items, and a `list` item means that all which follow are one level down. */
type Item = { kind: 'number' | 'word'; text: string } | { kind: 'list'; text?: undefined };

const KIND_ORDER = { word: 0, list: 1, number: 2 };
const KNOWN_WORDS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS = new Map(Object.entries({ ga: '', final: '', release: '', cr: 'rc' }));
const INITIALS = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone' }));

function itemOf(run: string, beforeDigit: boolean): Item {
  if (run === '' || /^\d/.test(run)) return { kind: 'number', text: run.replace(/^0+/, '') };
  return { kind: 'word', text: (beforeDigit ? INITIALS.get(run) : undefined) ?? SYNONYMS.get(run) ?? run };
}

const parse = remembering((version): Item[] => {
  let level: Item[] = [];
  const levels = [level];
  const descend = () => levels.push((level = []));
  const text = version.toLowerCase();
  for (const { 0: whole, 1: run = '', 2: separator, index } of text.matchAll(/(\d+|[^\d.-]*)([.-]?)/g)) {
    if (whole === '') break;
    const isWord = /^\D/.test(run);
    const touchesNext = separator === '' && index + run.length < text.length;
    if (isWord && separator === '' && level.length > 0) descend();
    level.push(itemOf(run, touchesNext));
    if (separator === '-' || touchesNext) descend();
  }
  // Zero and the release word have empty text, and count for nothing at the end of a level.
  for (const items of levels) while (items.at(-1)?.text === '') items.pop();
  while (levels.at(-1)?.length === 0) levels.pop();
  return levels.flatMap((items, depth): Item[] => (depth === 0 ? items : [{ kind: 'list' }, ...items]));
});

function compareWords(a: string, b: string): number {
  const rank = (word: string) => (KNOWN_WORDS.includes(word) ? KNOWN_WORDS.indexOf(word) : KNOWN_WORDS.length);
  return Math.sign(rank(a) - rank(b)) || compareText(a, b);
}

function compareToNothing(items: Item[]): number {
  const item = items.find(({ text }) => text);
  return !item ? 0 : item.kind === 'word' ? compareWords(item.text, '') : 1;
}

export function compareMaven(a: string, b: string): number {
  const [left, right] = [parse(a), parse(b)];
  for (let i = 0; ; i++) {
    const [x, y] = [left[i], right[i]];
    if (!x || !y) return compareToNothing(left.slice(i)) - compareToNothing(right.slice(i));
    if (x.kind !== y.kind) return Math.sign(KIND_ORDER[x.kind] - KIND_ORDER[y.kind]);
    const order = (x.kind === 'word' ? compareWords : compareDigits)(x.text ?? '', y.text ?? '');
    if (order !== 0) return order;
  }
}

interface Interval {
  low?: Bound;
  high?: Bound;
}

function parseInterval(text: string, range: string): Interval {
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
  if (low && high && !isBelow(low.version, high.version, includesLow && includesHigh)) {
    throw badRange(range, 'it ends before it starts');
  }
  return { low, high };
}

const isBelow = (a: string, b: string, orEqual: boolean) => compareMaven(a, b) < Number(orEqual);

/** Text without brackets is only a preference, which every version meets. */
export const isBareMavenRange = (range: string): boolean => /^[^[(]/.test(range);

/** Throws `bad-range` for what Maven refuses. */
export const parseMavenRange = remembering((range): Matcher => {
  if (isBareMavenRange(range)) return ANY;
  const intervals: Interval[] = [];
  for (let rest = range; rest !== '';) {
    const text = /^[[(][^\])]*[\])]/.exec(rest)?.[0];
    if (!text) throw badRange(range, 'each part must open and close with a bracket');
    const interval = parseInterval(text, range);
    const reached = intervals.at(-1)?.high;
    if (reached && (!interval.low || compareMaven(interval.low.version, reached.version) < 0)) {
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
});
