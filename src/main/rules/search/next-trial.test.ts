import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withNeeds } from './needs';
import { nextStep } from './next-trial';

/** Plays a whole search, and checks that no trial lacks what one of its mods needs. */
function play(needs, fails, { hints = [], confirmsFirst = true } = {}) {
  const search = { needs, hints, confirmsFirst, answers: [] };
  for (;;) {
    const step = nextStep(search);
    if (step.kind !== 'trial') return { ...step, runs: search.answers.length };
    expect(withNeeds(needs, step.on).size).toBe(step.on.size);
    search.answers.push({ on: [...step.on], failed: fails(step.on) });
  }
}

const COUNT = 200;
const loose = (count = COUNT) => Array.from({ length: count }, () => []);
const anyMod = fc.nat(COUNT - 1);
/** A mod needs only those with higher numbers, so that the order of the folder is of no help. */
const packs = fc.array(fc.tuple(anyMod, anyMod), { maxLength: 150, size: 'max' }).map((pairs) => {
  const needs = loose();
  for (const [a, b] of pairs) if (a !== b) needs[Math.min(a, b)].push(Math.max(a, b));
  return needs;
});
const hints = fc.tuple(fc.array(anyMod, { maxLength: 1 }), fc.array(anyMod, { maxLength: 190, size: 'max' }));
const SEEDED = { seed: 13, numRuns: 60 };

it('finds one culprit among 200 in at most 12 runs, however wrong the hints', () => {
  const holds = (needs, hints, culprit, confirmsFirst) => {
    const { culprits, runs } = play(needs, (on) => on.has(culprit), { hints, confirmsFirst });
    expect(culprits).toEqual([culprit]);
    expect(runs).toBeLessThanOrEqual(12);
  };
  fc.assert(fc.property(packs, hints, anyMod, fc.boolean(), holds), SEEDED);
});

it('finds two that fail only together in at most 24', () => {
  const holds = (needs, hints, a, b) => {
    fc.pre(!withNeeds(needs, [a]).has(b) && !withNeeds(needs, [b]).has(a));
    const { culprits, runs } = play(needs, (on) => on.has(a) && on.has(b), { hints });
    expect(new Set(culprits)).toEqual(new Set([a, b]));
    expect(runs).toBeLessThanOrEqual(24);
  };
  fc.assert(fc.property(packs, hints, anyMod, anyMod, holds), SEEDED);
});

it('needs two runs where the suspect is right', () => {
  const result = play(loose(), (on) => on.has(77), { hints: [[77]], confirmsFirst: false });
  expect(result).toMatchObject({ culprits: [77], runs: 2 });
});

it('names both of two mods that need each other', () => {
  expect(play([[], [2], [1], []], (on) => on.has(2)).culprits.sort()).toEqual([1, 2]);
});

it('names one of two that each fail alone', () => {
  expect(play(loose(), (on) => on.has(5) || on.has(150)).culprits).toEqual([5]);
});

it.each([true, false])(
  'blames no mod where nothing fails, or everything does (confirms first: %s)',
  (confirmsFirst) => {
    expect(play(loose(), () => false, { confirmsFirst }).kind).toBe('no-failure');
    expect(play(loose(), () => true, { confirmsFirst }).kind).toBe('not-a-mod');
  },
);

it('gives up on a failure that takes many mods, such as a lack of memory', () => {
  expect(play(loose(), (on) => on.size > 100).kind).toBe('unclear');
});
