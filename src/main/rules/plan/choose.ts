import type { Problem } from '../../../shared/problem';
import { identityOf } from './verdict';
import { search } from './search';
import { chosenIn, involvedIn, moved, stepped, without } from './selection';
import type { Judge, Option, Selection, Slot } from './selection';

/** For one knot of mods. Past this the knot is cut instead, which is still safe but may hold back more. */
const ATTEMPTS = 300;
const RAISING_ATTEMPTS = 60;
/** Mending an error that was there before is a bonus, and not worth many downloads. */
const MENDING_ATTEMPTS = 20;

const canGiveWay = ({ role }: Slot<Option>) => role !== 'forced';
const isForced = <O extends Option>(problem: Problem, selection: Selection<O>) =>
  !involvedIn(problem, selection).every(canGiveWay);

/** Objects to every error but the `known` ones, and to `target` although it is known. */
function newsBeside(known: Problem[], target?: Problem): (problem: Problem) => boolean {
  const identities = new Set(known.map(identityOf));
  if (target) identities.delete(identityOf(target));
  return (problem) => !identities.has(identityOf(problem));
}

/** Finds a change behind an error that names none of them, by halving. Nothing where the forced ones alone cause it. */
function traced<O extends Option>(judge: Judge<O>, selection: Selection<O>, problem: Problem): Slot<O> | undefined {
  const slots = chosenIn(selection)
    .map(([slot]) => slot)
    .filter(canGiveWay);
  const shows = (count: number) =>
    judge.added(without(selection, slots.slice(count))).some((one) => identityOf(one) === identityOf(problem));
  if (shows(0)) return undefined;
  let [low, high] = [0, slots.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (shows(middle)) high = middle;
    else low = middle;
  }
  return slots[low];
}

/** Lowers mods until no error is added. It always ends, since the folder as it is adds none. */
async function descend<O extends Option>(judge: Judge<O>, top: Selection<O>): Promise<Selection<O>> {
  const unavoidable = new Set<string>();
  const searched = new Set<string>();
  for (let selection = top; ;) {
    const current = await judge.supplied(selection);
    const errors = judge.added(current).filter((one) => !isForced(one, current) && !unavoidable.has(identityOf(one)));
    const [target] = errors;
    if (!target) return current;

    // An error with one change to blame leaves no choice. All such are settled at once, with downloads side by side.
    const certain = errors.map((one) => involvedIn(one, current)).filter((slots) => slots.length === 1);
    if (certain.length > 0) {
      selection = await stepped(current, [...new Set(certain.flat())]);
      continue;
    }
    // The other errors wait their turn, so that separate knots are not searched in every combination.
    const isNews = newsBeside([...judge.errors(new Map()), ...judge.errors(current)], target);
    const objects = (one: Problem, within: Selection<O>) => isNews(one) && !isForced(one, within);
    const found = searched.has(identityOf(target))
      ? undefined
      : await search(judge, current, { direction: 1, objects, attempts: ATTEMPTS });
    if (found) {
      selection = found;
      continue;
    }
    searched.add(identityOf(target));
    const blamed = involvedIn(target, current)[0] ?? traced(judge, current, target);
    if (!blamed) unavoidable.add(identityOf(target));
    selection = blamed ? await stepped(current, [blamed]) : current;
  }
}

/** Drops the dependencies of versions that were given up. */
async function pruned<O extends Option>(judge: Judge<O>, selection: Selection<O>): Promise<Selection<O>> {
  const dependencies = [...selection.keys()].filter(({ role }) => role === 'dependency');
  const lean = await judge.supplied(without(selection, dependencies), selection);
  return judge.added(lean, selection).length === 0 ? lean : selection;
}

/** Mods that gave way to one that was later lowered too get their places back, alone or together. */
async function raised<O extends Option>(judge: Judge<O>, start: Selection<O>): Promise<Selection<O>> {
  let selection = start;
  for (const slot of start.keys()) {
    while ((selection.get(slot)?.rank ?? 0) > 0) {
      const quest = {
        direction: -1,
        objects: newsBeside(judge.errors(selection)),
        attempts: RAISING_ATTEMPTS,
      } as const;
      const found = await search(judge, await stepped(selection, [slot], -1), quest);
      if (!found || judge.added(found, selection).length > 0) break;
      selection = found;
    }
  }
  return selection;
}

/** Where the newest version leaves a quarrel between two mods as it was, an older one may end it. */
async function mended<O extends Option>(judge: Judge<O>, start: Selection<O>): Promise<Selection<O>> {
  let selection = start;
  for (const target of judge.errors(start)) {
    if (!target.mod || !target.other || target.fix?.action === 'install' || target.fix?.action === 'enable') continue;
    const objects = newsBeside(judge.errors(selection), target);
    const found = await search(judge, selection, { direction: 1, objects, attempts: MENDING_ATTEMPTS });
    if (found && judge.added(found, selection).length === 0) selection = found;
  }
  return selection;
}

/** The newest versions that add no error, with the dependencies that they need. Only forced slots can add one. */
export async function choose<O extends Option>(judge: Judge<O>, slots: Slot<O>[]): Promise<Selection<O>> {
  const top = await moved<O>(
    new Map(),
    slots.map((slot) => [slot, 0]),
  );
  const safe = await pruned(judge, await descend(judge, top));
  return pruned(judge, await mended(judge, await raised(judge, safe)));
}
