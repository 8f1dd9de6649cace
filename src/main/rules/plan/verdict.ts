import type { Health, Problem } from '../../../shared/problem';
import type { Verdict } from '../../../shared/updates';

/** What stays the same about a problem when versions, and with them file names and wording, change. */
export function identityOf({ severity, code, mod, other, files }: Problem): string {
  return JSON.stringify([severity, code, mod, other, mod === null && other === null ? [...files].sort() : []]);
}

/** The problems of `these` that have no counterpart in `those`. Two of a kind need two counterparts. */
function unmatched(these: Problem[], those: Problem[]): Problem[] {
  const spare = new Map<string, number>();
  for (const identity of those.map(identityOf)) spare.set(identity, (spare.get(identity) ?? 0) + 1);
  return these.filter((problem) => {
    const left = spare.get(identityOf(problem)) ?? 0;
    spare.set(identityOf(problem), left - 1);
    return left <= 0;
  });
}

export const isError = ({ severity }: Problem): boolean => severity === 'error';

export function compareHealth(before: Health, after: Health): Verdict {
  const added = unmatched(after.problems, before.problems);
  return {
    launches: after.launches,
    added,
    fixed: unmatched(before.problems, after.problems),
    remaining: after.problems.filter((problem) => isError(problem) && !added.includes(problem)),
  };
}
