import { groupBy } from './setup';
import { Solver, type Budget, type Literal } from './solver';

/** Splits clauses into groups that share no variable. */
function independentGroups(clauses: Literal[][]): Literal[][][] {
  const leaders = new Map<number, number>();
  const leaderOf = (literal: Literal): number => {
    let leader = Math.abs(literal);
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) {
      leaders.set(leader, leaders.get(next) ?? next);
      leader = next;
    }
    return leader;
  };
  for (const [first = 0, ...rest] of clauses) {
    for (const literal of rest)
      if (leaderOf(literal) !== leaderOf(first)) leaders.set(leaderOf(literal), leaderOf(first));
  }
  return [...groupBy(clauses, ([first = 0]) => leaderOf(first)).values()];
}

/** The fewest of `costs` that any solution of `clauses` makes true, given that `known` is enough. */
function fewest(clauses: Literal[][], costs: number[], known: number, budget: Budget): number {
  const solver = new Solver(budget);
  const variables = new Map([...new Set(clauses.flat().map(Math.abs))].map((old) => [old, solver.variable()]));
  const renamed = (literal: Literal) => Math.sign(literal) * (variables.get(Math.abs(literal)) ?? 0);
  for (const clause of clauses) solver.add(clause.map(renamed));
  const own = costs.map(renamed);
  let best = known;
  while (best > 0) {
    solver.atMost(best - 1, own);
    const holds = solver.solve(own.map((cost) => -cost));
    if (!holds) break;
    best = own.filter(holds).length;
  }
  return best;
}

/**
 * Narrows `solver` to the solutions that make the fewest of `costs` true. `paid` tells that of one solution.
 * Counting is what makes a solver slow, so each independent part of the folder is counted alone.
 */
export function keepCheapest(solver: Solver, costs: number[], paid: (cost: number) => boolean, budget: Budget): void {
  for (const clauses of independentGroups(solver.openClauses())) {
    const mentioned = new Set(clauses.flat());
    const own = costs.filter((cost) => mentioned.has(cost));
    if (own.length > 0) solver.atMost(fewest(clauses, own, own.filter(paid).length, budget), own);
  }
}
