import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mutationsOf } from '../../testing/mutations';
import { parseLenientJson, readJson } from './lenient-json';

it('reads all valid JSON as JSON.parse does, and finds no fault in it', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      expect(parseLenientJson(text)).toEqual({ value: JSON.parse(text) });
    }),
    { numRuns: 1000 },
  );
});

it.each([
  ['{"a": "one\ntwo\tthree"}', { a: 'one\ntwo\tthree' }, 'strict'],
  ['{"a": 1} trailing', { a: 1 }, 'strict'],
  ["{a: 0.4.3.7, 'b' => [word; 2,]}", { a: '0.4.3.7', b: ['word', 2] }, 'lenient'],
  ['/* x */ {"a": 1 // y\n# z\n}', { a: 1 }, 'lenient'],
  ['{"a": 1,}', { a: 1 }, 'broken'],
  ['["a"\n"b"]', ['a', 'b'], 'broken'],
])('grades %j', (text, value, grade) => {
  const parsed = parseLenientJson(text);
  expect([parsed.value, parsed.notLenient ? 'broken' : parsed.notStrict ? 'lenient' : 'strict']).toEqual([
    value,
    grade,
  ]);
});

it('keeps __proto__ an ordinary key', () => {
  expect(Object.keys(parseLenientJson('{__proto__: {"id": "x"}}').value)).toEqual(['__proto__']);
});

it('reads a byte-order mark and a code page, and notes that the game cannot read UTF-16', () => {
  const text = '{"name": "Café"}';
  expect(readJson(Buffer.from(`\ufeff${text}`))).toEqual({ value: { name: 'Café' } });
  expect(readJson(Buffer.from(text, 'latin1'))).toEqual({ value: { name: 'Café' } });
  expect(readJson(Buffer.from(text, 'utf16le'))).toMatchObject({
    value: { name: 'Café' },
    notLenient: expect.stringContaining('UTF-16'),
  });
});

it('refuses endless nesting without overflowing the stack', () => {
  expect(() => parseLenientJson('['.repeat(1e6))).toThrow('nested more than 64');
});

it('reads or refuses any mutation, and never finds fault with what JSON.parse accepts', () => {
  const sample = Buffer.from('{"id": "a\\u00e9\\n", "list": [1.5e3, true, null, {"b": []}], "c": {"d": "e"}}');
  fc.assert(
    fc.property(mutationsOf(sample), (bytes) => {
      let expected, parsed;
      try {
        expected = { value: JSON.parse(bytes.toString()) };
      } catch {
        // Then only the kind of error is known.
      }
      try {
        parsed = parseLenientJson(bytes.toString());
      } catch (error) {
        expect(error.code).toBe('bad-metadata');
      }
      if (expected) expect(parsed).toEqual(expected);
    }),
    { numRuns: 5000 },
  );
});
