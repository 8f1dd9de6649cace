import { expect, it } from 'vitest';
import { compareEssential } from './essential';

it('orders versions as the Essential Loader does, where semver would not', () => {
  const ascending = ['v9', '1.2.3-RC.1', '1.2.3-rc.1', '1.2.3-rc.10', '1.2.3', '1.2.3-1', '1.2.3.4', '1.9', '1.10'];
  expect([...ascending].reverse().sort(compareEssential)).toEqual(ascending);
});

it('ignores build metadata and trailing zeros', () => {
  expect(compareEssential('1.2+a', '01.2.0.0+b')).toBe(0);
});

it('takes a number too large for Java as a word', () => {
  expect(compareEssential('1.2147483648', '1.0')).toBe(-1);
});
