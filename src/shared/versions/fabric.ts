// Not the semver package: Fabric allows any number of parts, needs no opt-in for pre-releases, and reads ^0.2 otherwise.
import { ANY, badRange, boundsInWords, compareDigits, compareText, remembering } from './matcher';
import type { Bound, Matcher } from './matcher';

export interface Semantic {
  numbers: number[];
  /** Empty for `1.20-`, the lowest pre-release. */
  preRelease?: string[];
}

const SEMANTIC = /^(\d+(?:\.\d+)*)(?:-((?:[-\dA-Za-z]+(?:\.[-\dA-Za-z]+)*)?))?(?:\+|$)/;
const WILDCARD = /^(\d+(?:\.\d+)*)(?:\.[xX*])+(?:\+|$)/;
const ONLY_WILDCARDS = /^[xX*](?:\.[xX*])+(?:\+|$)/;
const NUMERIC = /^(?:0|[1-9]\d*)$/;
const LARGEST_INT = 2 ** 31 - 1;

/** `null` for a version that Fabric treats as opaque text. */
export const parseSemantic = remembering((text): Semantic | null => {
  const match = SEMANTIC.exec(text);
  const numbers = match?.[1]?.split('.').map(Number);
  if (!match || !numbers || numbers.some((part) => part > LARGEST_INT)) return null;
  return { numbers, preRelease: match[2] === '' ? [] : match[2]?.split('.') };
});

function compareLabels(a: string, b: string): number {
  const [numericA, numericB] = [NUMERIC.test(a), NUMERIC.test(b)];
  if (numericA !== numericB) return numericA ? -1 : 1;
  return numericA ? compareDigits(a, b) : compareText(a, b);
}

export function compareSemantic(a: Semantic, b: Semantic): number {
  const left = a.numbers;
  const right = b.numbers;
  for (let i = 0, length = Math.max(left.length, right.length); i < length; i++) {
    const difference = (left[i] ?? 0) - (right[i] ?? 0);
    if (difference !== 0) return difference < 0 ? -1 : 1;
  }
  if (!a.preRelease || !b.preRelease) return Number(!a.preRelease) - Number(!b.preRelease);
  for (let i = 0; i < a.preRelease.length && i < b.preRelease.length; i++) {
    const order = compareLabels(a.preRelease[i] ?? '', b.preRelease[i] ?? '');
    if (order !== 0) return order;
  }
  return Math.sign(a.preRelease.length - b.preRelease.length);
}

/** The order in which Fabric prefers copies: opaque versions sort as text, so `v9` beats `v10`. */
export function compareFabric(a: string, b: string): number {
  if (a === b) return 0;
  const left = parseSemantic(a);
  const right = parseSemantic(b);
  return left && right ? compareSemantic(left, right) : compareText(a, b);
}

/** One comparison. `operator` is never empty, and a wildcard has become `^` or `~`. */
export interface Term {
  operator: string;
  text: string;
  semantic: Semantic | null;
}

export const operatorOf = (term: string): string => /^(?:[<>]=?|[=^~])/.exec(term)?.[0] ?? '';

export function parseTerm(term: string): Term {
  const operator = operatorOf(term);
  const text = term.slice(operator.length);
  if (text === '') throw badRange(term, 'the version must follow its sign without a space');
  const semantic = parseSemantic(text);
  if (semantic) return { operator: operator || '=', text, semantic };
  if (ONLY_WILDCARDS.test(text)) throw badRange(term, 'it must start with a number');
  const lowest = `${WILDCARD.exec(text)?.[1]}-`;
  const floor = parseSemantic(lowest);
  if (floor) {
    if (operator !== '' && operator !== '=') throw badRange(term, `${operator} cannot go with a wildcard`);
    return { operator: floor.numbers.length === 1 ? '^' : '~', text: lowest, semantic: floor };
  }
  if (operator === '<' || operator === '>') throw badRange(term, `${text} has no order`);
  return { operator: '=', text, semantic: null };
}

export function holds(operator: string, order: number): boolean {
  if (order === 0) return operator !== '<' && operator !== '>';
  return order < 0 ? operator[0] === '<' : operator[0] !== '<' && operator !== '=';
}

export function testTerm({ operator, text, semantic }: Term, version: string): boolean {
  if (!semantic) return version === text;
  const own = parseSemantic(version);
  if (!own || !holds(operator, compareSemantic(own, semantic))) return false;
  if (operator !== '^' && operator !== '~') return true;
  if (own.numbers[0] !== semantic.numbers[0]) return false;
  return operator === '^' || (own.numbers[1] ?? 0) === (semantic.numbers[1] ?? 0);
}

const boundOf = ({ operator, text }: Term): Bound => ({
  version: text.replace(/-$/, ''),
  inclusive: operator.endsWith('='),
});

function termInWords(term: Term): string | undefined {
  const { operator, text, semantic } = term;
  if (operator === '=') return text;
  if (operator[0] === '>') return boundsInWords(boundOf(term));
  if (operator[0] === '<') return boundsInWords(undefined, boundOf(term));
  const { numbers = [], preRelease = [] } = semantic ?? {};
  const kept = operator === '^' ? [numbers[0]] : [numbers[0], numbers[1] ?? 0];
  const series = `${kept.join('.')}.x`;
  const isWholeSeries = preRelease.length === 0 && numbers.slice(kept.length).every((part) => part === 0);
  return isWholeSeries ? series : `${boundOf(term).version} or a newer ${series}`;
}

export function termsInWords(terms: Term[]): string | undefined {
  const [low, high] = ['>', '<'].map((sign) => terms.find(({ operator }) => operator[0] === sign));
  if (low && high && terms.length === 2) return boundsInWords(boundOf(low), boundOf(high));
  return terms.map(termInWords).join(' and ') || undefined;
}

export function termsOf(range: string): Term[] {
  const texts = range.split(' ').map((term) => term.trim());
  return texts.filter((term) => term !== '' && term !== '*').map(parseTerm);
}

/** One range string: terms that must all hold. Throws `bad-range` for what Fabric refuses. */
export const parseFabricRange = remembering((range): Matcher => {
  const terms = termsOf(range);
  if (terms.length === 0) return ANY;
  const only = terms.length === 1 ? terms[0] : undefined;
  return {
    test: (version) => (only ? testTerm(only, version) : terms.every((term) => testTerm(term, version))),
    words: () => (range.includes('||') ? `"${range}" (Fabric does not read || as "or")` : termsInWords(terms)),
  };
});
