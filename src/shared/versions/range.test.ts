import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareModVersions } from './compare';
import { normaliseMinecraft } from './minecraft';
import { inRange, rangeInWords, rangeOf } from './range';

it.each([
  ['fabric', '^0.2.3', '0.2.3 or a newer 0.x', ['0.99.0'], ['1.0.0-alpha', '0.2.2']],
  ['fabric', '~1', '1.0.x', ['1.0.7'], ['1.1']],
  ['fabric', '1.20', '1.20', ['1.20.0+build'], ['1.20.1', 'v1.20']],
  ['fabric', '>=1.20- <1.21-', '1.20 or newer but older than 1.21', ['1.20-rc.1'], ['1.21-alpha.1']],
  ['fabric', { any: ['1.19.4', '1.20.x'] }, '1.19.4 or 1.20.x', ['1.20-'], ['1.19.3']],
  ['fabric', '1.0 || 2.0', '"1.0 || 2.0" (Fabric does not read || as "or")', [], ['1.0', '2.0']],
  ['quilt', '1.2.3', '1.2.3 or a newer 1.x', ['1.9.0'], ['2.0.0']],
  ['quilt', '>=r9', 'r9 or newer', ['r10'], ['r8']],
  ['maven', '[1.20.1,1.21)', '1.20.1 or newer but older than 1.21', ['1.21-rc1'], ['1.21-pre1', '1.20']],
  ['maven', '(,1],[2,)', '1 or older, or 2 or newer', ['1.0', '3'], ['1.5']],
  ['maven', '>=2', undefined, ['1'], []],
  ['npm', '^0.2.3', '0.2.3 or newer but older than 0.3.0', ['0.2.9'], ['0.3.0', 'none']],
  ['npm', '1.20.0 || 1.0.0 - 1.2.0', '1.20.0, or 1.0.0 to 1.2.0', ['1.20'], ['1.3.0']],
  ['code', '9..10', 'build 9 to 10', ['9', '10'], ['11', '8']],
])('%s %j', (scheme, spec, words, inside, outside) => {
  const range = rangeOf(scheme, spec);
  expect(rangeInWords(range)).toBe(words);
  expect([...inside, ...outside].filter((version) => inRange(range, version))).toEqual(inside);
});

it.each([
  ['fabric', '>= 1.20'],
  ['fabric', '>=1.20.x'],
  ['maven', '[1,3],[2,4]'],
  ['maven', '[2,1]'],
  ['npm', 'soon'],
])('refuses the %s range %s', (scheme, spec) => {
  expect(() => rangeOf(scheme, spec)).toThrow('is not a version range');
});

it('orders releases as their authors mean them', () => {
  const sorted = (loader, versions) => [...versions].reverse().sort((a, b) => compareModVersions(loader, a, b));
  for (const [loader, versions] of [
    ['fabric', ['1.0.0-beta.2', '1.0.0-beta.10', '1.0.0', '1.0.0.1', '1.10']],
    ['fabric', ['mc1.20.1-0.5.9', 'mc1.20.1-0.5.10-beta', 'mc1.20.1-0.5.10']],
    ['forge', ['1.0-rc1', '1.0', '1.0-pre1', '1.0.1']],
  ]) {
    expect(sorted(loader, versions)).toEqual(versions);
  }
});

it('gives the opposite answer when two versions change places', () => {
  const version = fc.string({ unit: fc.constantFrom(...'0019.-+ab', 'rc', 'final'), maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom('fabric', 'forge'), version, version, (loader, a, b) => {
      expect(compareModVersions(loader, a, b) + compareModVersions(loader, b, a)).toBe(0);
    }),
    { numRuns: 2000 },
  );
});

it.each([
  ['1.20.4', '1.20.4'],
  ['22w19a', '1.19-alpha.22.19.a'],
  ['1.19-pre2', '1.19-beta.2'],
  ['26.3-snapshot-2', '26.3-alpha.2'],
  ['99w01a', '99w01a'],
])('knows Minecraft %s as %s', (name, normal) => {
  expect(normaliseMinecraft(name)).toBe(normal);
});
