import { expect, it } from 'vitest';
import { groupProblems } from './problem-groups';

const missing = (mod, other, severity = 'error') => ({
  severity,
  code: 'missing-dependency',
  mod,
  other,
  message: `${mod} needs ${other}.`,
  files: [`mods/${mod}.jar`],
  fix: { label: `Install ${other}`, action: 'install', id: other },
  cause: { title: `${other} is not installed.`, who: mod },
});

it('makes one row of a cause, and leaves a lone problem its own words', () => {
  const groups = groupProblems([
    missing('a', 'lib'),
    missing('b', 'core'),
    missing('c', 'lib'),
    missing('d', 'lib', 'warning'),
  ]);
  expect(groups).toMatchObject([
    { message: 'lib is not installed.', affected: ['a', 'c'], files: ['mods/a.jar', 'mods/c.jar'], fix: { id: 'lib' } },
    { message: 'b needs core.', affected: [] },
    { severity: 'warning', message: 'd needs lib.' },
  ]);
});
