// Which copies load, on the loaders that choose among them: Fabric, Quilt and Frog.
import type { Relation } from '../../formats/metadata/mod';
import { keepCheapest } from './cheapest';
import { holdersOf, type Copy, type Holder } from './setup';
import { GaveUp, Solver, type Budget, type Literal } from './solver';
import { accepts, areRefused, type Surroundings } from './surroundings';

/** About a second of work. The largest real folders need a few thousand. */
export const SOLVER_STEPS = 30_000_000;

export interface Selection {
  /** Where there is no solution: the set that comes closest, whose broken relations are the root causes. */
  loaded: Copy[];
  verdict: 'solved' | 'unsolvable' | 'unknown';
  /** There is a solution, but perhaps a better one than `loaded`. */
  isApproximate?: boolean;
}

/**
 * Which rule to set aside when not all can hold: the higher, the sooner. One that nothing can meet is the likeliest
 * cause, but a spare copy for another Minecraft is no way out of a missing dependency.
 */
const BLAME = { sharedId: 0, topLevel: 1, nested: 2, otherGame: 3, unmeetable: 4 };

/** Literals of which one meets a relation, or `true` if it is met whatever loads. */
type Ways = Literal[] | true;

/** The folder as clauses. Variable n + 1 says that copy n loads. */
class Puzzle {
  readonly solver: Solver;
  /** By id: true where a recommendation of it is not followed. */
  readonly passedOver = new Map<string, number>();
  /** In a relaxed puzzle, variables that switch a rule on, by blame. */
  readonly rules: Literal[][] = Object.keys(BLAME).map(() => []);
  private readonly variables = new Map<Copy, number>();
  private readonly holders: Map<string, Holder[]>;
  /** By id and range. Hundreds of mods ask the same of Minecraft and of the common libraries. */
  private readonly knownNeeds = new Map<string, Map<string, Ways>>();

  // A check is over before the engine compiles it, and until then `forEach` is much faster than `for of`.
  constructor(
    private readonly copies: readonly Copy[],
    private readonly around: Surroundings,
    budget: Budget,
    private readonly isRelaxed: boolean,
  ) {
    this.solver = new Solver(budget);
    copies.forEach((copy) => this.variables.set(copy, this.solver.variable()));
    this.holders = holdersOf(copies);
    this.holders.forEach((holders, id) => this.addId(id, holders));
    copies.forEach((copy) => this.addCopy(copy));
  }

  /** Load as much as possible, best first. What loads only on demand is done without, worst first. */
  wishes(): Literal[] {
    const all = this.copies.map(({ depth, mod }, i) => (depth > 0 && mod.loadType === 'if_required' ? -i - 1 : i + 1));
    return all.filter((wish) => wish > 0).concat(all.filter((wish) => wish < 0).reverse());
  }

  private readonly loads = (copy: Copy): Literal => this.variables.get(copy) ?? 0;

  private excuse(blame: number): Literal | undefined {
    if (!this.isRelaxed) return undefined;
    const rule = this.solver.variable();
    this.rules[blame]?.push(rule);
    return -rule;
  }

  private addId(id: string, holders: Holder[]): void {
    const { solver } = this;
    // A mod that provides its own id is here twice, and so shuts itself out, as it does in the game.
    const copies = holders.map(({ copy }) => copy);
    if (copies[0]?.depth === 0) {
      // Even an id that only a spare copy provides must be filled, which can rule out every choice of copies.
      const excuse =
        this.isRelaxed && !copies.some(({ mod, depth }) => depth === 0 && mod.id === id) && this.excuse(BLAME.sharedId);
      solver.add(excuse ? [...copies.map(this.loads), excuse] : copies.map(this.loads));
    }
    if (copies.length === 1) return;
    const own = copies.filter((copy, i) => copy.mod.id === id && copy !== copies[i - 1]);
    // Quilt never lets a nested copy or another mod stand in for a jar that the player put there.
    if (this.around.setup.dialect === 'quilt' && own[0]?.depth === 0) solver.add([this.loads(own[0])]);
    solver.atMostOne(own.map(this.loads));
    if (own.length < copies.length) solver.atMostOne(copies.map(this.loads), this.excuse(BLAME.sharedId));
  }

  private addCopy(copy: Copy): void {
    const { solver } = this;
    const absent = -this.loads(copy);
    if (copy.depth > 0 && this.around.setup.dialect !== 'quilt') solver.add([absent, ...copy.parents.map(this.loads)]);
    if (copy.depth > 0 && copy.mod.loadType === 'always') {
      const anyCopy = this.holders.get(copy.mod.id)?.map((holder) => this.loads(holder.copy)) ?? [];
      for (const parent of copy.parents.map(this.loads)) if (parent !== 0) solver.add([-parent, ...anyCopy]);
    }
    copy.relations.forEach((relation) => {
      if (relation.kind === 'suggests' || relation.kind === 'conflicts') return;
      const ways = this.waysToMeet(relation);
      if (ways === true) return;
      if (relation.kind !== 'recommends') {
        const excuse = this.isRelaxed && this.excuse(this.blameOf(copy, relation, ways));
        solver.add(excuse ? [...ways, absent, excuse] : [...ways, absent]);
      } else if (ways.length > 0 && !this.isRelaxed && this.around.setup.dialect === 'fabric') {
        const cost = this.passedOver.get(relation.id) ?? solver.variable();
        this.passedOver.set(relation.id, cost);
        solver.add([...ways, absent, cost]);
      }
    });
  }

  private blameOf({ depth }: Copy, { id }: Relation, ways: Literal[]): number {
    if (ways.length > 0) return depth > 0 ? BLAME.nested : BLAME.topLevel;
    return this.around.builtIns.has(id) ? BLAME.otherGame : BLAME.unmeetable;
  }

  private waysToMeet(relation: Relation): Ways {
    const { kind, id, range, group, or } = relation;
    if (or) {
      const all = [relation, ...or].map((one) => this.ownWays(one));
      return all.includes(true) || all.flatMap((ways) => (ways === true ? [] : ways));
    }
    const spec = range?.spec ?? '*';
    if (kind !== 'needs' || group || typeof spec !== 'string' || (range && range.scheme !== 'fabric')) {
      return this.ownWays(relation);
    }
    let bySpec = this.knownNeeds.get(id);
    if (!bySpec) this.knownNeeds.set(id, (bySpec = new Map<string, Ways>()));
    let ways = bySpec.get(spec);
    if (!ways) bySpec.set(spec, (ways = this.ownWays(relation)));
    return ways;
  }

  private ownWays(relation: Relation): Ways {
    const byBuiltIn = this.around.builtInAllows(relation);
    if (byBuiltIn !== undefined) return byBuiltIn || [];
    const { kind, id } = relation;
    const holders = this.holders.get(id);
    const isWanted = kind === 'needs' || kind === 'recommends';
    if (!holders) return !isWanted || this.around.mayBeUnread(id) || [];
    if (areRefused(holders)) return true;
    const concerned: Literal[] = [];
    holders.forEach((holder) => {
      if (accepts(relation, holder) !== (kind === 'optional')) concerned.push(this.loads(holder.copy));
    });
    // A top-level jar with no rival always loads.
    if (isWanted) return (concerned.length === 1 && holders.length === 1 && holders[0]?.copy.depth === 0) || concerned;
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
    const first = solver.solve(costs.map((cost) => -cost).concat(puzzle.wishes()));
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
    const rules = puzzle.rules.flatMap((tier, blame) => (blame >= BLAME.otherGame ? tier.reverse() : tier));
    return puzzle.solver.solve([...rules, ...puzzle.wishes()]);
  });
  return { loaded: closest ? chosen(closest) : [], verdict: 'unsolvable' };
}
