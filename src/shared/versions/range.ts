import { parseFabricRange } from './fabric';
import { allOf, anyOf, boundsInWords, type Matcher } from './matcher';
import { MAVENS } from './maven';
import { parseNpmRange } from './npm';
import { parseFabricRangeOnQuilt, parseQuiltRange } from './quilt';

export type Specifier = string | { any: Specifier[] } | { all: Specifier[] };

/** A range as its format wrote it. Plain data, so that it can be cached. */
export interface VersionRange {
  scheme: keyof typeof PARSERS;
  spec: Specifier;
}

/** Integer version codes, as `minimum..maximum`; either may be left out. */
function parseCodeRange(range: string): Matcher {
  const [low, high] = range.split('..').map((code) => (code ? { version: code, inclusive: true } : undefined));
  return {
    test: (code) =>
      Number(code) >= Number(low?.version ?? -Infinity) && Number(code) <= Number(high?.version ?? Infinity),
    words: () => (low ?? high) && `build ${boundsInWords(low, high)}`,
  };
}

const PARSERS = {
  fabric: parseFabricRange,
  quilt: parseQuiltRange,
  'fabric-on-quilt': parseFabricRangeOnQuilt,
  maven: MAVENS.maven.parseRange,
  'maven-3.8.5': MAVENS['maven-3.8.5'].parseRange,
  'maven-3.6': MAVENS['maven-3.6'].parseRange,
  'maven-fml': MAVENS['maven-fml'].parseRange,
  npm: parseNpmRange,
  code: parseCodeRange,
};

function matcherOf(scheme: VersionRange['scheme'], spec: Specifier): Matcher {
  if (typeof spec === 'string') return PARSERS[scheme](spec);
  const inner = (part: Specifier) => matcherOf(scheme, part);
  return 'any' in spec ? anyOf(spec.any.map(inner)) : allOf(spec.all.map(inner));
}

/** Throws `bad-range` where the scheme's own parser would. */
export function rangeOf(scheme: VersionRange['scheme'], spec: Specifier): VersionRange {
  matcherOf(scheme, spec);
  return { scheme, spec };
}

/** No range means any version. */
export const inRange = (range: VersionRange | undefined, version: string): boolean =>
  !range || matcherOf(range.scheme, range.spec).test(version);

/** "0.6.0 to 0.6.1"; `undefined` for any version. */
export const rangeInWords = (range: VersionRange | undefined): string | undefined =>
  range && matcherOf(range.scheme, range.spec).words();
