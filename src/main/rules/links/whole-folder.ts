// The broken links of a folder as it is. With no "before" to compare, only code that is sure to run gives an error.
import type { Problem } from '../../../shared/problem';
import type { ClassPath, LoadedJar } from './class-path';
import type { Fault } from './fault';
import { faultsIn, homeOf, isUndeclared, lacksDependency, needs, usesCopy } from './faults';
import { toProblems, type Finding } from './findings';
import { javaProblems } from './java-version';
import { Lookup } from './lookup';
import { Reach } from './reach';

/** Mixin fails when the target loads, and only logs a target that is missing. */
function isSureMixin(lookup: Lookup, other: LoadedJar, fault: Fault): boolean {
  const type = fault.kind === 'mixin' && !fault.isUpToPlugin && other.code.classes.classNamed(fault.className);
  return !!type && new Reach(lookup, other).isSure({ type });
}

function findingOf(lookup: Lookup, user: LoadedJar, reach: Reach, fault: Fault): Finding[] {
  if (fault.needsBefore) return [];
  const isOfClass = fault.searched.length === 0;
  const home = isOfClass ? homeOf(lookup, user, fault.className) : undefined;
  const code = home?.code ?? fault.searched.find((it) => it !== user.code);
  const other = code && lookup.path.jars.get(code);
  if (!other) {
    // A launcher or a core mod may supply the class, and a missing mod that it names is reported as such.
    const site = isOfClass && fault.kind !== 'mixin' && fault.sites.find((it) => reach.isSure(it));
    return site && isUndeclared(lookup, user, fault.className)
      ? [{ severity: 'warning', user, fault, site, rank: 4 }]
      : [];
  }
  if (other.top === user.top) return [];
  const { chance, site } = reach.of(fault);
  const isCopy = usesCopy(user, other, fault);
  if (chance === 'never' || chance === 'guarded' || (isCopy && lacksDependency(lookup, user))) return [];
  const isSure = !isCopy && !lookup.path.hasCoreMod && (chance === 'sure' || isSureMixin(lookup, other, fault));
  const isDoubtful = isCopy || home?.isGuess || fault.isUpToPlugin || (isOfClass && fault.kind === 'mixin');
  const rank =
    (chance === 'sure' ? 8 : 0) +
    (isDoubtful ? 0 : 4) +
    (needs(user, other) ? 2 : 0) +
    (fault.kind === 'unimplemented' ? 0 : 1);
  return [{ severity: isSure ? 'error' : 'warning', user, other, fault, site, rank }];
}

/** Errors first, then warnings from the likeliest crash down. */
export function brokenLinksIn(path: ClassPath): Problem[] {
  const lookup = new Lookup(path);
  const tooNew: Problem[] = [];
  const findings = [...path.jars.values()].flatMap((user) => {
    const reach = new Reach(lookup, user);
    tooNew.push(...javaProblems(user, reach, path.setup.java, false));
    return faultsIn(lookup, user.code).flatMap((fault) => findingOf(lookup, user, reach, fault));
  });
  const problems = [...tooNew, ...toProblems(findings)];
  return ['error', 'warning'].flatMap((severity) => problems.filter((it) => it.severity === severity));
}
