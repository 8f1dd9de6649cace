import { compareSemantic, holds, operatorOf, parseSemantic, parseTerm, termsInWords, testTerm } from './fabric';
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
  return { test: (version) => testTerm(term, version), words: () => termsInWords([term]) };
});
