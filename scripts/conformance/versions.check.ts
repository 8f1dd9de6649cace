import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { normaliseMinecraft } from '../../src/shared/versions/minecraft';
import { inRange, rangeOf } from '../../src/shared/versions/range';

function casesOf(name) {
  const cases = JSON.parse(readFileSync(`../shared/conformance/cases/${name}.json`, 'utf8'));
  expect(cases.length).toBeGreaterThan(50);
  return cases;
}

function verdict(scheme, { version, range }) {
  try {
    return inRange(rangeOf(scheme, Array.isArray(range) ? { any: range } : range), version);
  } catch (error) {
    if (error.code === 'bad-range') return 'invalid';
    throw error;
  }
}

it.each(['fabric', 'maven'])('matches every recorded %s range', (scheme) => {
  expect(casesOf(`${scheme}-versions`).filter((item) => verdict(scheme, item) !== item.matches)).toEqual([]);
});

it('normalises every recorded Minecraft version', () => {
  const cases = casesOf('minecraft-versions');
  expect(cases.map(({ name }) => ({ name, normalized: normaliseMinecraft(name) }))).toEqual(cases);
});
