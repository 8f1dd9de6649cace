import type { Problem } from '../../../shared/problem';
import { listOf } from '../../../shared/wording';
import { disableFix, fileName, filesOf, knownName, labelOf } from './labels';
import type { Copy, Holder } from './setup';

/** Several jars of one mod, of which `winner` is the one that loads or should stay. */
export function duplicateProblem(winner: Copy, losers: Copy[], severity: Problem['severity']): Problem {
  const all = [winner, ...losers];
  // Between equal jars, "mod.jar" is the one to keep and "mod (1).jar" the accident.
  const contentOf = ({ jar }: Copy) => JSON.stringify([jar.mods, jar.nested]);
  if (losers.every((copy) => contentOf(copy) === contentOf(winner)))
    all.sort((a, b) => a.top.file.length - b.top.file.length);
  const [kept = winner, ...spare] = all;
  const names = all.map(({ top }) => fileName(top.file));
  const outcome =
    severity === 'error' ? 'The game refuses to start with more than one.' : `Only one loads: keep ${names[0]}.`;
  const files = filesOf(spare.map(({ top }) => top));
  // Removing a jar that holds further mods, or a container, would take more than a spare copy away.
  const isOnlyCopies = spare.every(({ top }) => top.mods.length <= kept.top.mods.length && !top.slug);
  const label = `Remove ${listOf(files.map(fileName))}`;
  return {
    severity,
    code: 'duplicate',
    mod: kept.mod.id,
    other: kept.mod.id,
    message: `${kept.mod.name} is installed ${all.length === 2 ? 'twice' : `${all.length} times`}: ${listOf(names)}. ${outcome}`,
    files: filesOf(all.map(({ top }) => top)),
    fix: isOnlyCopies ? { label, action: 'remove', files } : undefined,
  };
}

function sharedIdProblem(id: string, first: Copy, second: Copy): Problem {
  const place = (copy: Copy) => `${labelOf(copy)} in ${fileName(copy.top.file)}`;
  return {
    severity: 'error',
    code: 'duplicate-id',
    mod: first.mod.id,
    other: second.mod.id,
    message:
      first.jar === second.jar
        ? `${labelOf(first)} claims the id ${id} twice, which the loader refuses.`
        : `${place(first)} and ${place(second)} both claim to be ${knownName(id)}; only one of them can be installed.`,
    files: filesOf([first.top, second.top]),
    fix: disableFix(second.top),
  };
}

/** Ids that two of the loading mods answer to, each pair of jars once. */
export function sharedIds(present: Map<string, Holder[]>): Problem[] {
  const problems = new Map<string, Problem>();
  present.forEach((holders, id) => {
    if (holders.length === 1) return;
    const [first, ...others] = holders.map(({ copy }) => copy);
    for (const other of others) {
      const pair = `${first?.top.file}\n${other.top.file}`;
      if (first && !problems.has(pair)) problems.set(pair, sharedIdProblem(id, first, other));
    }
  });
  return [...problems.values()];
}
