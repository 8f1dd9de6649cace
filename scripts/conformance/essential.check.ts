import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { applyDiff } from '../../src/main/formats/zip/jar-diff';
import { Zip } from '../../src/main/formats/zip/zip-reader';
import { compareEssential } from '../../src/shared/versions/essential';

const recorded = (path) => readFileSync(`../shared/conformance/${path}`);

it('orders every recorded pair of versions as the Essential Loader did', () => {
  const cases = JSON.parse(recorded('cases/essential-versions.json'));
  expect(cases.length).toBeGreaterThan(100);
  expect(cases.filter(({ a, b, order }) => compareEssential(a, b) !== order)).toEqual([]);
});

it.each([
  ['3.0.0', '3.1.0'],
  ['3.1.0', '3.2.0'],
])('patches %s into %s byte for byte', (from, to) => {
  const [old, diff] = [`${from}.jar`, `${from}-to-${to}.zip`].map((name) => Zip.fromBuffer(recorded(`diff/${name}`)));
  expect(applyDiff(old, diff).equals(recorded(`diff/${to}.jar`))).toBe(true);
});
