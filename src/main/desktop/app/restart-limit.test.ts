import { expect, it } from 'vitest';
import { restartLimit } from './restart-limit';

it('allows three restarts in a minute', () => {
  let time = 0;
  const mayRestart = restartLimit(() => time);
  expect([1, 2, 3, 4].map(mayRestart)).toEqual([true, true, true, false]);
  time = 60_000;
  expect(mayRestart()).toBe(true);
});
