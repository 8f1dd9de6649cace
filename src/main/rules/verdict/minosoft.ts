// Minosoft never refuses to start: it leaves out the mod that cannot load, and warns.
import type { Problem } from '../../../shared/problem';
import { listOf } from '../../../shared/wording';
import { duplicateProblem } from './duplicates';
import { cycleProblem, orderingCycles } from './ordering';
import { brokenRelations, isMet } from './relations';
import { copyOf, groupBy, holdersOf, type Copy, type Outcome } from './setup';
import type { Surroundings } from './surroundings';

/** `copies` without `dropped`, and without whatever that leaves short of a hard dependency. */
function survivors(copies: Copy[], dropped: Copy[], around: Surroundings): Copy[] {
  let left = copies.filter((copy) => !dropped.includes(copy));
  for (let count = Infinity; left.length < count;) {
    count = left.length;
    const present = holdersOf(left);
    left = left.filter(({ relations }) => relations.every((relation) => isMet(relation, { around, present })));
  }
  return left;
}

export function checkMinosoft(around: Surroundings): Outcome {
  const usable = around.jars.filter(({ enabled, role, fault }) => enabled && role === 'mod' && !fault);
  const all = usable.flatMap((top) => top.mods.map((mod) => copyOf(around.setup, mod, top, top)));
  all.sort((a, b) => (b.mod.versionCode ?? 0) - (a.mod.versionCode ?? 0));
  const problems: Problem[] = [];
  const copies: Copy[] = [];
  for (const [newest, ...spare] of groupBy(all, ({ mod }) => mod.provides[0]?.id ?? mod.id).values()) {
    if (newest) copies.push(newest);
    if (newest && spare.length > 0) problems.push(duplicateProblem(newest, spare, 'warning'));
  }

  const present = holdersOf(copies);
  const cycles = orderingCycles(copies, present);
  const stuck = cycles.filter((cycle) =>
    cycle.every((copy, i) => {
      const next = cycle[(i + 1) % cycle.length];
      return copy.relations.some(({ kind, id }) => kind === 'needs' && present.get(id)?.[0]?.copy === next);
    }),
  );
  const causes = brokenRelations(copies, { around, present });
  const loaded = survivors(copies, stuck.flat(), around);
  const leftOut = copies.filter((copy) => !loaded.includes(copy));
  problems.push(
    ...causes.map((cause): Problem => ({
      ...cause,
      severity: 'warning',
      message: `${cause.message} Minosoft starts without it.`,
    })),
    ...cycles.map((cycle) => cycleProblem(cycle, 'warning')),
  );
  const notes = leftOut.length > 0 ? [`Minosoft leaves out ${listOf(leftOut.map(({ mod }) => mod.name))}.`] : [];
  return { loaded: loaded.sort((a, b) => (b.mod.priority ?? 0) - (a.mod.priority ?? 0)), problems, notes };
}
