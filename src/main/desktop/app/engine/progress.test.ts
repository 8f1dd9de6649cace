import { expect, it } from 'vitest';
import { mergeProgress } from './progress';

it('reports the sum of downloads that run side by side, and not every chunk', () => {
  const reports = [];
  let time = 0;
  const report = mergeProgress(
    (progress) => reports.push(progress),
    () => time,
  );
  const chunk = (subject, done, total) =>
    report({ subject, label: `Downloading ${subject}`, unit: 'bytes', done, total });
  chunk('a', 1, 10);
  chunk('b', 2, 20);
  time = 100;
  chunk('a', 5, 10);
  time = 200;
  chunk('c', 1, undefined);
  expect(reports.map(({ label, done, total }) => [label, done, total])).toEqual([
    ['Downloading a', 1, 10],
    ['Downloading 2 files', 7, 30],
    ['Downloading 3 files', 8, undefined],
  ]);
});
