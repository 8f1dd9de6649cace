import type { Range } from 'semver';
import { ANY, anyOf, badRange, boundsInWords, remembering, type Bound, type Matcher } from './matcher';

declare const require: (name: 'semver') => typeof import('semver');

// Loading semver takes as long as reading twenty jars, and most folders have no npm range. Readers are synchronous,
// so `import()` cannot put it off, but the bundler runs a required module only when the call is reached.
const semver = () => require('semver');

/** Minecraft and many mods write `1.20` for `1.20.0`. */
const versionOf = (text: string) => semver().parse(text) ?? semver().coerce(text, { includePrerelease: true });

function comparatorsInWords(comparators: Range['set'][number]): string | undefined {
  const bound = (sign: string): Bound | undefined => {
    const found = comparators.find(({ operator, value }) => value && (operator === '' || operator.startsWith(sign)));
    return found && { version: found.semver.version.replace(/-0$/, ''), inclusive: found.operator !== sign };
  };
  return boundsInWords(bound('>'), bound('<'));
}

export const parseNpmRange = remembering((text): Matcher => {
  if (['', '*', 'latest'].includes(text.trim())) return ANY;
  let range: Range;
  try {
    range = new (semver().Range)(text);
  } catch {
    throw badRange(text, 'npm does not understand it');
  }
  return {
    test: (version) => range.test(versionOf(version) ?? ''),
    words: () => anyOf(range.set.map((set) => ({ ...ANY, words: () => comparatorsInWords(set) }))).words(),
  };
});
