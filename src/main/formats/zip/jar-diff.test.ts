import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { zipInJava } from '../../testing/java';
import { applyDiff, createDiff, normaliseJar } from './jar-diff';
import { formatManifest, parseManifest } from './manifest';
import { Zip } from './zip-reader';

const zip = (entries) => Zip.fromBuffer(jar(entries));

it("gives the very bytes that the JDK's zip writer does", () => {
  const prose = fc.sample(fc.lorem({ maxCount: 30 }), 3000).join('\n');
  const old = zip({ 'z.txt': 'same', 'gone/': '', 'gone/a.txt': 'a', 'changed.txt': 'old' });
  const diff = zip({ '-/gone/a.txt': '', '~/changed.txt': prose, '+/new/deep/é.txt': 'new' });
  const inJava = zipInJava({
    'z.txt': 'same',
    'changed.txt': prose,
    'new/': '',
    'new/deep/': '',
    'new/deep/é.txt': 'new',
  });
  expect(applyDiff(old, diff).equals(inJava)).toBe(true);
});

it('turns any normalised jar into any other', () => {
  const path = fc
    .tuple(fc.constantFrom('', 'a/', 'a/b/', 'c/'), fc.constantFrom('x', 'y', 'z'))
    .map((parts) => parts.join(''));
  const jars = fc.dictionary(path, fc.string(), { minKeys: 1 }).map((entries) => normaliseJar(zip(entries)));
  fc.assert(
    fc.property(jars, jars, (old, next) => {
      const diff = createDiff(Zip.fromBuffer(old), Zip.fromBuffer(next));
      return applyDiff(Zip.fromBuffer(old), Zip.fromBuffer(diff)).equals(next);
    }),
  );
});

it('folds manifest lines at 72 bytes and reads them back, even through a character', () => {
  const value = 'é'.repeat(80);
  const bytes = formatManifest({ 'Manifest-Version': '1', Name: undefined, Odd: value });
  expect(
    Math.max(
      ...bytes
        .toString('latin1')
        .split('\r\n')
        .map((line) => line.length),
    ),
  ).toBe(72);
  expect(Object.fromEntries(parseManifest(bytes))).toEqual({ 'manifest-version': '1', odd: value });
});
