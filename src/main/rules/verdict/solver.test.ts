import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GaveUp, Solver } from './solver';

const COUNT = 9;
const literal = fc.integer({ min: -COUNT, max: COUNT }).filter((value) => value !== 0);
const variables = Array.from({ length: COUNT }, (_, i) => i + 1);

function solverFor(count, steps = 1e6) {
  const solver = new Solver({ steps });
  for (let i = 0; i < count; i++) solver.variable();
  return solver;
}

it('finds the very solution that trying every assignment in order of preference finds', () => {
  const clauses = fc.array(fc.array(literal, { minLength: 2, maxLength: 5 }), { maxLength: 45, size: 'max' });
  const some = fc.subarray(variables);
  const outcomes = new Set();
  fc.assert(
    fc.property(clauses, some, some, fc.nat(3), (all, exclusive, counted, limit) => {
      const solver = solverFor(COUNT);
      for (const clause of all) solver.add(clause);
      solver.atMostOne(exclusive.slice(0, 4));
      solver.atMost(limit, counted);
      const holds = solver.solve(variables);

      let expected;
      for (let bits = 2 ** COUNT - 1; bits >= 0 && !expected; bits--) {
        const is = (it) => ((bits >> (COUNT - Math.abs(it))) & 1) === Number(it > 0);
        const fits = exclusive.slice(0, 4).filter(is).length <= 1 && counted.filter(is).length <= limit;
        if (fits && all.every((clause) => clause.some(is))) expected = variables.filter(is);
      }
      outcomes.add(expected === undefined);
      expect(holds && variables.filter(holds)).toEqual(expected);
    }),
    { numRuns: 1500 },
  );
  expect(outcomes.size).toBe(2);
});

it('gives up when its budget is spent', () => {
  const [pigeons, holes] = [12, 11];
  const solver = solverFor(pigeons * holes, 50_000);
  const seats = Array.from({ length: pigeons }, (_, p) => Array.from({ length: holes }, (_, h) => p * holes + h + 1));
  for (const row of seats) solver.add(row);
  for (let h = 0; h < holes; h++) solver.atMostOne(seats.map((row) => row[h]));
  expect(() => solver.solve(seats.flat())).toThrow(GaveUp);
});
