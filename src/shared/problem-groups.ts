import type { Problem } from './problem';

/** The problems that one cause makes, such as a library that nine mods miss. */
export interface ProblemGroup extends Pick<Problem, 'severity' | 'message' | 'files' | 'fix'> {
  /** The mods that it affects. Empty where `message` is about one and names it. */
  affected: string[];
  details: string[];
}

/** In the order of each group's first problem. */
export function groupProblems(problems: readonly Problem[]): ProblemGroup[] {
  const groups = new Map<unknown, [Problem, ...Problem[]]>();
  for (const problem of problems) {
    const key = problem.cause ? `${problem.severity} ${problem.cause.title}` : problem;
    const group = groups.get(key);
    if (group) group.push(problem);
    else groups.set(key, [problem]);
  }
  return [...groups.values()].map((group) => {
    const [{ severity, message, cause, fix }] = group;
    const isShared = cause !== undefined && group.length > 1;
    return {
      severity,
      message: isShared ? cause.title : message,
      affected: isShared ? [...new Set(group.flatMap((it) => it.cause?.who ?? []))] : [],
      files: [...new Set(group.flatMap(({ files }) => files))],
      fix,
      details: group.flatMap(({ details = [] }) => details),
    };
  });
}
