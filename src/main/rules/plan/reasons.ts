import type { Problem } from '../../../shared/problem';
import { chosenIn, concerns, involvedIn, moved, without } from './selection';
import type { Judge, Option, Selection, Slot } from './selection';

/** What would go wrong if a slot had its newest version, and the rest of the plan stayed. */
export async function obstaclesTo<O extends Option>(
  judge: Judge<O>,
  selection: Selection<O>,
  slot: Slot<O>,
): Promise<Problem[]> {
  const trial = await judge.supplied(await moved(selection, [[slot, 0]]));
  const obstacles = judge.added(trial, selection);
  // Mods that only followed this one down are not in its way. Those with nothing newer to go to are.
  // Nor is a dependency that came in just now, of which only one version was tried.
  const isFirm = (problem: Problem) =>
    involvedIn(problem, trial, -1).length === 0 &&
    involvedIn(problem, trial).every((one) => one === slot || selection.has(one));
  const firm = obstacles.filter(isFirm);
  return firm.length > 0 ? firm : obstacles;
}

/** Pairs of changes where the first cannot do without the second. */
export function reliances<O extends Option>(judge: Judge<O>, selection: Selection<O>): [Slot<O>, Slot<O>][] {
  const chosen = chosenIn(selection);
  const libraries = judge.librariesAmong(chosen.map(([, option]) => option));
  const isLibrary = ([, option]: [Slot<O>, O]) => libraries.has(option);
  // Most mods are named by no other. They are taken out together, which makes this a few checks and not a hundred.
  const groups = [chosen.filter((one) => !isLibrary(one)), ...chosen.filter(isLibrary).map((one) => [one])];
  return groups.flatMap((group) => {
    const rest = without(
      selection,
      group.map(([slot]) => slot),
    );
    return judge.added(rest, selection).flatMap((problem) => {
      const named = (some: [Slot<O>, O][]) => some.filter(([, option]) => concerns(problem, option));
      const missed = group.length === 1 ? group : named(group);
      return named(chosenIn(rest)).flatMap(([slot]) => missed.map(([other]): [Slot<O>, Slot<O>] => [slot, other]));
    });
  });
}
