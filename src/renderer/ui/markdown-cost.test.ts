import { expect, it } from 'vitest';
import { isCostly } from './markdown-cost';

it('lets a long, ordinary changelog through', () => {
  const line = '- **Fixed** a crash in `chunk_cache` ([#12](https://example.org/12))\n  - On servers too\n';
  expect(isCostly(`## 2.0.0\n\n${line.repeat(200)}`)).toBe(false);
});

it.each(['> ', '1. ', '-\t', '_a*', '~a', '[a]', '- a\n', '- a\r'])('refuses %j over and over', (piece) => {
  expect(isCostly(piece.repeat(2500))).toBe(true);
});
