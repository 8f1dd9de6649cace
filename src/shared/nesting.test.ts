import { expect, it } from 'vitest';
import { NESTING_LIMIT, checkNesting } from './nesting';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

it('takes text up to the limit, and names the file and the limit past it', () => {
  expect(() => checkNesting(nested(NESTING_LIMIT).repeat(3), 'a.json')).not.toThrow();
  expect(() => checkNesting(nested(NESTING_LIMIT + 1), 'a.json')).toThrow('a.json is nested more than 64 levels deep');
  expect(() => checkNesting(`a = ${'{b='.repeat(100_000)}`, 'a.toml', 'toml')).toThrow('64 levels');
});

it('counts no bracket in a string or a comment', () => {
  const open = '['.repeat(100);
  expect(() => checkNesting(`{"a\\"${open}": 1 /* ${open} */} // ${open}`, 'a.json')).not.toThrow();
  expect(() => checkNesting(`a = '''\n${open}'''\nb = '${open}' # ${open}`, 'a.toml', 'toml')).not.toThrow();
});
