// Every mod starts at its newest version, so the only move is down. An error between two mods means that one of
// them must go down, whatever else happens; the search tries both ways, and the fewest steps first.
import type { Problem } from '../../../shared/problem';
import { identityOf } from '../verdict';
import { involvedIn, lowered, type Judge, type Option, type Selection, type Slot } from './selection';

/** What it costs to give up a version that the user picked, beside a single step of any other mod. */
const WANTED_COST = 1000;

interface Branch<O extends Option> {
  from: Selection<O>;
  /** Lowered only when the branch is taken, because that may mean a download. */
  lower: Slot<O>[];
  /** Other branches cover lowering these. */
  fixed: Slot<O>[];
  cost: number;
}

/**
 * The highest selection at or below `start` that is rid of `target` and has no errors but those that are `accepted`.
 * Gives nothing where there is none, or none was found in `attempts` tries.
 */
export async function searchBelow<O extends Option>(
  judge: Judge<O>,
  start: Selection<O>,
  target: Problem,
  accepted: (problem: Problem, selection: Selection<O>) => boolean,
  attempts: number,
): Promise<Selection<O> | undefined> {
  const open: Branch<O>[] = [{ from: start, lower: [], fixed: [], cost: 0 }];
  for (let branch = open.shift(); branch && attempts-- > 0; branch = open.shift()) {
    const { fixed, cost } = branch;
    const selection = await judge.supplied(await lowered(branch.from, branch.lower));
    const errors = judge
      .errors(selection)
      .filter((problem) => identityOf(problem) === identityOf(target) || !accepted(problem, selection));
    if (errors.length === 0) return selection;

    const suspects = errors.map((problem) =>
      involvedIn(problem, selection).filter((slot) => slot.role !== 'forced' && !fixed.includes(slot)),
    );
    if (suspects.some((slots) => slots.length === 0)) continue;
    const add = (lower: Slot<O>[], keep: Slot<O>[]) => {
      const extra = lower.reduce((sum, { role }) => sum + (role === 'wanted' ? WANTED_COST : 1), 0);
      open.push({ from: selection, lower, fixed: [...fixed, ...keep], cost: cost + extra });
    };
    const certain = [...new Set(suspects.filter((slots) => slots.length === 1).flat())];
    if (certain.length > 0) add(certain, []);
    else suspects[0]?.forEach((slot, i, all) => add([slot], all.slice(i + 1)));
    open.sort((a, b) => a.cost - b.cost);
  }
  return undefined;
}
