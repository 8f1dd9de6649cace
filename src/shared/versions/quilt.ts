import { compareSemantic, holds, operatorOf, parseSemantic, parseTerm, termsInWords, termsOf } from './fabric';
import type { Term } from './fabric';
import { ANY, compareDigits, compareText, remembering, type Matcher } from './matcher';

const runsOf = (version: string) => version.split('+', 1)[0]?.match(/\d+|\D+/g) ?? [];
const withoutZeros = (digits: string) => digits.replace(/^0+(?=\d)/, '');

/** Orders any two versions as a person would: digits by value, `+build` ignored, a `-suffix` below its release. */
export function compareQuilt(a: string, b: string): number {
  const [semanticA, semanticB] = [parseSemantic(a), parseSemantic(b)];
  if (semanticA && semanticB) return compareSemantic(semanticA, semanticB);
  const [left, right] = [runsOf(a), runsOf(b)];
  for (let i = 0; i < left.length || i < right.length; i++) {
    const [x, y] = [left[i], right[i]];
    if (x === undefined) return /^-./.test(y ?? '') ? 1 : -1;
    if (y === undefined) return /^-./.test(x) ? -1 : 1;
    const order = /^\d/.test(x) && /^\d/.test(y) ? compareDigits(withoutZeros(x), withoutZeros(y)) : compareText(x, y);
    if (order !== 0) return order;
  }
  return 0;
}

/** Quilt makes an interval of every term, and orders any version into it. `belowEnd` is `-` to shut pre-releases out. */
function inInterval({ operator, text, semantic }: Term, version: string, belowEnd: string): boolean {
  if (!holds(operator, compareQuilt(version, text))) return false;
  if (operator !== '^' && operator !== '~') return true;
  const [major = 0, minor = 0] = semantic?.numbers ?? [];
  return compareQuilt(version, `${operator === '^' ? major + 1 : `${major}.${minor + 1}`}${belowEnd}`) < 0;
}

/** A range of `fabric.mod.json`, as Quilt takes it. */
export const parseFabricRangeOnQuilt = remembering((range): Matcher => {
  const terms = termsOf(range);
  return { test: (version) => terms.every((term) => inInterval(term, version, '-')), words: () => termsInWords(terms) };
});

/** One specifier. Unlike Fabric's, a bare version reaches to the next major one, and spaces combine nothing. */
export const parseQuiltRange = remembering((range): Matcher => {
  if (range === '*') return ANY;
  const operator = operatorOf(range);
  const text = range.slice(operator.length);
  if (/^[<>]/.test(operator) && text !== '') {
    return {
      test: (version) => holds(operator, compareQuilt(version, text)),
      words: () => termsInWords([{ operator, text, semantic: null }]),
    };
  }
  const term = parseTerm(operator === '' && parseSemantic(text) ? `^${text}` : range);
  // `1.20.x` starts at 1.20 itself, where on Fabric it starts at the pre-releases.
  const from = /\.x$/.test(text) ? { ...term, text: term.text.replace(/-$/, '') } : term;
  return { test: (version) => inInterval(from, version, ''), words: () => termsInWords([term]) };
});
