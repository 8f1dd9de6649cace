// A search moves in one direction only. An error between two mods then means that one of the two must move, whatever
// else happens, so the search tries just those ways out, the fewest steps first.
import type { Problem } from '../../../shared/problem';
import { involvedIn, stepped } from './selection';
import type { Direction, Judge, Option, Selection, Slot } from './selection';

/** Of one step. A new dependency takes whichever version suits the others, and the others whichever suits the user. */
const COSTS = { dependency: 1, update: 100, wanted: 100_000, forced: Infinity };

export interface Quest<O extends Option> {
  direction: Direction;
  /** The errors that must go. */
  objects(problem: Problem, selection: Selection<O>): boolean;
  /** How many selections to try. */
  attempts: number;
}

interface Branch<O extends Option> {
  from: Selection<O>;
  /** Moved only when the branch is taken, because that may mean a download. */
  move: Slot<O>[];
  /** Other branches cover moving these. */
  fixed: Slot<O>[];
  cost: number;
}

/** The nearest selection with no error to object to. Nothing where there is none, or the attempts ran out. */
export async function search<O extends Option>(
  judge: Judge<O>,
  start: Selection<O>,
  quest: Quest<O>,
): Promise<Selection<O> | undefined> {
  const open: Branch<O>[] = [{ from: start, move: [], fixed: [], cost: 0 }];
  for (let left = quest.attempts, branch = open.shift(); branch && left > 0; left--, branch = open.shift()) {
    const { fixed, cost } = branch;
    const selection = await judge.supplied(await stepped(branch.from, branch.move, quest.direction));
    const errors = judge.errors(selection).filter((problem) => quest.objects(problem, selection));
    if (errors.length === 0) return selection;

    const suspects = errors.map((problem) =>
      involvedIn(problem, selection, quest.direction).filter((slot) => slot.role !== 'forced' && !fixed.includes(slot)),
    );
    if (suspects.some((slots) => slots.length === 0)) continue;
    const add = (move: Slot<O>[], keep: Slot<O>[]) => {
      const extra = move.reduce((sum, { role }) => sum + COSTS[role], 0);
      open.push({ from: selection, move, fixed: [...fixed, ...keep], cost: cost + extra });
    };
    const certain = [...new Set(suspects.filter((slots) => slots.length === 1).flat())];
    if (certain.length > 0) add(certain, []);
    else suspects[0]?.forEach((slot, i, all) => add([slot], all.slice(i + 1)));
    open.sort((a, b) => a.cost - b.cost);
  }
  return undefined;
}
