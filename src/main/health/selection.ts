// Which copies load, on the loaders that choose among them: Fabric, Quilt and Frog.
import type { Relation } from '../metadata/mod';
import { keepCheapest } from './cheapest';
import { holdersOf, type Copy, type Holder } from './setup';
import { GaveUp, Solver, type Budget, type Literal } from './solver';
import { accepts, type Surroundings } from './surroundings';

/** About a second of work. The largest real folders need a few thousand. */
export const SOLVER_STEPS = 30_000_000;

export interface Selection {
  /** Where there is no solution: the set that comes closest, whose broken relations are the root causes. */
  loaded: Copy[];
  verdict: 'solved' | 'unsolvable' | 'unknown';
  /** There is a solution, but perhaps a better one than `loaded`. */
  isApproximate?: boolean;
}

/** The folder as clauses. Variable n + 1 says that copy n loads. */
class Puzzle {
  readonly solver: Solver;
  /** By id: true where a recommendation of it is not followed. */
  readonly passedOver = new Map<string, number>();
  /** In a relaxed puzzle, variables that switch a rule on, by how little that rule is to blame. */
  readonly rules: Literal[][] = [[], [], [], []];
  private readonly variables: Map<Copy, number>;
  private readonly holders: Map<string, Holder[]>;

  constructor(
    private readonly copies: readonly Copy[],
    private readonly around: Surroundings,
    budget: Budget,
    private readonly isRelaxed: boolean,
  ) {
    this.solver = new Solver(budget);
    this.variables = new Map(copies.map((copy) => [copy, this.solver.variable()]));
    this.holders = holdersOf(copies);
    for (const [id, holders] of this.holders) this.addId(id, holders);
    for (const copy of copies) this.addCopy(copy);
  }

  /** Load as much as possible, best first. What loads only on demand is done without, worst first. */
  wishes(): Literal[] {
    const onDemand = (copy: Copy) => copy.depth > 0 && copy.mod.loadType === 'if_required';
    const eager = this.copies.filter((copy) => !onDemand(copy)).map((copy) => this.loads(copy));
    return [
      ...eager,
      ...this.copies
        .filter(onDemand)
        .map((copy) => -this.loads(copy))
        .reverse(),
    ];
  }

  private loads(copy: Copy): Literal {
    return this.variables.get(copy) ?? 0;
  }

  private excuse(blame: number): Literal[] {
    if (!this.isRelaxed) return [];
    const rule = this.solver.variable();
    this.rules[blame]?.push(rule);
    return [-rule];
  }

  private addId(id: string, holders: Holder[]): void {
    const { solver } = this;
    if (holders.length === 1) {
      for (const { copy } of holders) if (copy.depth === 0) solver.add([this.loads(copy)]);
      return;
    }
    // A mod that provides its own id is here twice, and so shuts itself out, as it does in the game.
    const copies = holders.map(({ copy }) => copy);
    const literals = (some: Copy[]) => some.map((copy) => this.loads(copy));
    const own = [...new Set(copies)].filter((copy) => copy.mod.id === id);
    const roots = copies.filter((copy) => copy.depth === 0);
    if (roots.length > 0) solver.add(literals(copies));
    // Quilt never lets a nested copy or another mod stand in for a jar that the player put there.
    if (this.around.setup.dialect === 'quilt' && own[0]?.depth === 0) solver.add(literals(own.slice(0, 1)));
    solver.atMost(1, literals(own));
    if (own.length < copies.length) solver.atMost(1, literals(copies), this.excuse(0));
  }

  private addCopy(copy: Copy): void {
    const { solver } = this;
    const absent = -this.loads(copy);
    if (copy.depth > 0) solver.add([absent, ...copy.parents.map((parent) => this.loads(parent))]);
    if (copy.depth > 0 && copy.mod.loadType === 'always') {
      const anyCopy = this.holders.get(copy.mod.id)?.map((holder) => this.loads(holder.copy)) ?? [];
      for (const parent of copy.parents) solver.add([-this.loads(parent), ...anyCopy]);
    }
    for (const relation of copy.relations) {
      if (relation.kind === 'suggests' || relation.kind === 'conflicts') continue;
      const ways = this.waysToMeet(relation);
      if (ways === true) continue;
      if (relation.kind !== 'recommends') {
        // A relation that nothing can meet is the likeliest cause, and a nested mod's is likelier than its parent's.
        solver.add([absent, ...ways, ...this.excuse(ways.length === 0 ? 3 : copy.depth > 0 ? 2 : 1)]);
      } else if (ways.length > 0 && !this.isRelaxed && this.around.setup.dialect === 'fabric') {
        const cost = this.passedOver.get(relation.id) ?? solver.variable();
        this.passedOver.set(relation.id, cost);
        solver.add([absent, ...ways, cost]);
      }
    }
  }

  /** Literals of which one meets the relation, or `true` if it is met whatever loads. */
  private waysToMeet(relation: Relation): Literal[] | true {
    const ways = this.ownWays(relation);
    if (ways === true || !relation.or) return ways;
    const others = relation.or.map((other) => this.ownWays(other));
    return others.includes(true) || [ways, ...others].flatMap((some) => (some === true ? [] : some));
  }

  private ownWays(relation: Relation): Literal[] | true {
    const byBuiltIn = this.around.builtInAllows(relation);
    if (byBuiltIn !== undefined) return byBuiltIn || [];
    const { kind, id } = relation;
    const holders = this.holders.get(id);
    const isWanted = kind === 'needs' || kind === 'recommends';
    if (!holders) return !isWanted || this.around.mayBeUnread(id) || [];
    const concerned: Literal[] = [];
    for (const holder of holders) {
      if (accepts(relation, holder) !== (kind === 'optional')) concerned.push(this.loads(holder.copy));
    }
    if (isWanted) return concerned;
    if (concerned.length === 0) return true;
    const noneLoads = this.solver.variable();
    for (const literal of concerned) this.solver.add([-noneLoads, -literal]);
    return [noneLoads];
  }
}

function unlessGivenUp<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
}

/** Follows as many recommendations as possible, and among those solutions takes the one that `copies` prefers. */
export function select(copies: readonly Copy[], around: Surroundings, steps = SOLVER_STEPS): Selection {
  const chosen = (holds: (literal: Literal) => boolean) => copies.filter((_, i) => holds(i + 1));
  const budget = { steps };
  const strict = unlessGivenUp((): Selection | null => {
    const puzzle = new Puzzle(copies, around, budget, false);
    const { solver } = puzzle;
    const costs = [...puzzle.passedOver.values()];
    const first = solver.solve([...costs.map((cost) => -cost), ...puzzle.wishes()]);
    if (!first) return null;
    if (!costs.some((cost) => first(cost) && solver.isOpen(cost))) return { loaded: chosen(first), verdict: 'solved' };
    const best = unlessGivenUp(() => {
      keepCheapest(solver, costs, first, budget);
      return solver.solve(puzzle.wishes());
    });
    return { loaded: chosen(best ?? first), verdict: 'solved', isApproximate: !best };
  });
  if (strict !== null) return strict ?? { loaded: [], verdict: 'unknown' };

  const closest = unlessGivenUp(() => {
    const puzzle = new Puzzle(copies, around, { steps }, true);
    // Of two broken copies, the one that the player would get is the one to hear about.
    const rules = puzzle.rules.flatMap((tier, blame) => (blame === 3 ? tier.reverse() : tier));
    return puzzle.solver.solve([...rules, ...puzzle.wishes()]);
  });
  return { loaded: closest ? chosen(closest) : [], verdict: 'unsolvable' };
}
