import type { Problem } from '../../../shared/problem';
import { disableFix, filesOf } from './labels';
import { addTo, type Copy, type Holder } from './setup';

/** For each mod, those that must load before it. */
function predecessorsOf(loaded: readonly Copy[], present: Map<string, Holder[]>): Map<Copy, Copy[]> {
  const before = new Map<Copy, Copy[]>();
  for (const copy of loaded) {
    for (const { id, order } of copy.relations) {
      const other = order && present.get(id)?.[0]?.copy;
      if (!other || other === copy) continue;
      if (order === 'after') addTo(before, copy, other);
      else addTo(before, other, copy);
    }
  }
  return before;
}

/** Rings of mods that each must load after the next. No mod is in two, so one mistake is told once. */
export function orderingCycles(loaded: readonly Copy[], present: Map<string, Holder[]>): Copy[][] {
  const before = predecessorsOf(loaded, present);
  const cycles: Copy[][] = [];
  const [visited, reported] = [new Set<Copy>(), new Set<Copy>()];
  for (const start of loaded) {
    // An explicit path, since a chain of thousands of mods would overflow the stack.
    const path = visited.has(start) ? [] : [start];
    visited.add(start);
    for (let last = path.at(-1); last; last = path.at(-1)) {
      const next = before.get(last)?.pop();
      if (!next) path.pop();
      else if (!visited.has(next)) {
        visited.add(next);
        path.push(next);
      } else if (path.includes(next)) {
        const cycle = path.slice(path.indexOf(next));
        if (!cycle.some((copy) => reported.has(copy))) cycles.push(cycle);
        for (const copy of cycle) reported.add(copy);
      }
    }
  }
  return cycles;
}

export function cycleProblem(cycle: Copy[], severity: Problem['severity']): Problem {
  const [first, second] = cycle;
  const waitsFor = [...cycle.slice(1), ...cycle.slice(0, 1)].map(({ mod }) => mod.name);
  return {
    severity,
    code: 'order-cycle',
    mod: first?.mod.id ?? null,
    other: second?.mod.id ?? null,
    message: `${first?.mod.name} must load after ${waitsFor.join(', which must load after ')}, so none of them can go first.`,
    files: filesOf(cycle.map(({ top }) => top)),
    fix: first && disableFix(first.top),
  };
}
