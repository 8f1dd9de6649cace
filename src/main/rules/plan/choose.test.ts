import fc from 'fast-check';
import { expect, it } from 'vitest';
import { choose } from './choose';
import { Judge } from './selection';

/**
 * Mods 0 to n - 1, each installed at version 0 with `newest[mod]` above it. A clash `[a, x, b, y]` is an error while
 * a is at x and b at y. A `silent` world does not say which mods an error is about.
 */
async function plan(newest, clashes, { silent = false } = {}) {
  const counts = { checks: 0, fetched: new Set() };
  const versionsIn = (options) => newest.map((_, mod) => options.find((one) => one.mod === mod)?.version ?? 0);
  const judge = new Judge({
    supplier: async () => undefined,
    health(options) {
      counts.checks++;
      const at = versionsIn(options);
      const problems = clashes
        .filter(([a, x, b, y]) => at[a] === x && at[b] === y)
        .map(([a, , b]) => ({
          severity: 'error',
          code: `clash ${a} ${b}`,
          files: [],
          mod: silent ? null : `m${a}`,
          other: silent ? null : `m${b}`,
        }));
      return { launches: problems.length === 0, problems };
    },
  });
  const slots = newest.map((top, mod) => {
    const options = Array.from({ length: top }, (_, rank) => ({
      mod,
      version: top - rank,
      ids: [`m${mod}`],
      files: [],
      mentions: [],
    }));
    const option = async (rank) => (options[rank] && counts.fetched.add(options[rank]), options[rank]);
    return { key: `m${mod}`, role: 'update', option };
  });
  const selection = await choose(judge, slots);
  return { versions: versionsIn([...selection.values()].flatMap(({ option }) => option ?? [])), ...counts };
}

const version = fc.integer({ min: 0, max: 2 });
const mod = fc.integer({ min: 0, max: 3 });
const clashLists = fc.array(
  fc.tuple(mod, version, mod, version).filter(([a, x, b, y]) => a !== b && x + y > 0),
  { maxLength: 24, size: 'max' },
);
const fits = (versions, clashes) => !clashes.some(([a, x, b, y]) => versions[a] === x && versions[b] === y);
const EVERY = Array.from({ length: 81 }, (_, n) => [...n.toString(3).padStart(4, '0')].map(Number));

it('finds a set without errors that brute force cannot better for one mod without costing another', async () => {
  const property = fc.asyncProperty(clashLists, async (clashes) => {
    const { versions } = await plan([2, 2, 2, 2], clashes);
    expect(fits(versions, clashes)).toBe(true);
    const atLeastAsNew = EVERY.filter((other) => other.every((one, i) => one >= versions[i]) && fits(other, clashes));
    expect(atLeastAsNew).toEqual([versions]);
  });
  await fc.assert(property, { numRuns: 2000 });
});

it('stays safe where errors name no mod', async () => {
  const property = fc.asyncProperty(clashLists, async (clashes) =>
    fits((await plan([2, 2, 2, 2], clashes, { silent: true })).versions, clashes),
  );
  await fc.assert(property, { numRuns: 200 });
  expect((await plan([1, 1, 1, 1], [[2, 1, 3, 1]], { silent: true })).versions).toEqual([1, 1, 1, 0]);
});

it('takes one knot at a time, and fetches no older version of a mod outside them', async () => {
  const knots = Array.from({ length: 20 }, (_, i) => [2 * i, 3, 2 * i + 1, 3]);
  const { versions, checks, fetched } = await plan(Array(100).fill(3), knots);
  expect(versions.filter((one) => one === 3)).toHaveLength(80);
  expect(fetched.size).toBe(120);
  expect(checks).toBeLessThan(50);
});
