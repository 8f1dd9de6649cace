import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseModSettings } from './mod-settings';
import { withAssignments } from './mod-settings-edit';

const file = (...lines) =>
  ['{', '  "version": 1,', '  "mods": {', ...lines.map((it) => `    ${it}`), '  }', '}', ''].join('\n');
const edited = (text, key, value) => withAssignments(Buffer.from(text), [[['mods', key, 'autoUpdate'], value]]);
const [GLOW, LAMP] = ['"glow": { "autoUpdate": "off" }', '"lamp": { "autoUpdate": "off" }'];

it.each([
  ['first', 'glow', file('// how to', `${GLOW},`, '// crashes', LAMP), file('// how to', '// crashes', LAMP)],
  ['last', 'lamp', file(`${GLOW}, // crashes`, LAMP), file(`${GLOW} // crashes`)],
  ['last, with a trailing comma,', 'lamp', file(`${GLOW}, // crashes`, `${LAMP},`), file(`${GLOW}, // crashes`)],
  ['only', 'glow', file('// how to', `${GLOW},`), file('// how to')],
])('keeps the comments around the %s mod when that returns to its defaults', (_, key, before, after) => {
  expect(edited(before, key, undefined)).toBe(after);
});

it('leaves a comment beside the mod that it is about when another mod is added', () => {
  expect(edited(file(`${GLOW} // crashes`), 'lamp', 'off')).toMatch(/"glow"[^]*\/\/ crashes[^]*"lamp"/);
});

it('stays readable and keeps its comments, however it is laid out', () => {
  const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' // note\n', ' /* note */ ');
  const step = fc.tuple(fc.constantFrom('glow', 'lamp', 'bell'), fc.constantFrom('ask', undefined));
  const property = fc.property(
    fc.array(gap, { minLength: 5, maxLength: 5 }),
    fc.boolean(),
    fc.array(step),
    (gaps, trailing, steps) => {
      const [a, b, c, d, e] = gaps;
      const start = `{"version": 1, "mods": {${a}${GLOW}${b},${c}${LAMP}${d}${trailing ? ',' : ''}${e}}}`;
      const text = steps.reduce((now, [key, mode]) => edited(now, key, mode) ?? now, start);
      const wanted = [...new Map([['glow', 'off'], ['lamp', 'off'], ...steps])].filter(([, mode]) => mode);
      const found = [...parseModSettings(Buffer.from(text)).mods].map(([key, { mode }]) => [key, mode]);
      expect([found.sort(), text.split('note').length]).toEqual([wanted.sort(), start.split('note').length]);
    },
  );
  fc.assert(property, { numRuns: 500 });
});
