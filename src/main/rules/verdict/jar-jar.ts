// How Forge and NeoForge choose among the jars that mods bring along. Unlike Fabric, they never try alternatives.
import type { Problem } from '../../../shared/problem';
import { MAVENS, isBareMavenRange } from '../../../shared/versions/maven';
import { listOf } from '../../../shared/wording';
import type { JarContents, NestedJar } from '../../formats/metadata/jar-contents';
import { filesOf, jarName, updateFix } from './labels';
import { groupBy, type PlacedJar } from './setup';

const parseMavenRange = MAVENS['maven-3.8.5'].parseRange;

/** A jar that the loader takes, with the top-level jar that it came in. */
export interface Taken {
  jar: JarContents & Partial<Pick<NestedJar, 'entry' | 'artifact'>>;
  top: PlacedJar;
  depth: number;
}

/** Nested jars level by level, which is the order in which the loader finds them. */
export function nestedByLevel(tops: readonly PlacedJar[]): Taken[] {
  const all: Taken[] = tops.map((top) => ({ jar: top, top, depth: 0 }));
  for (const { jar, top, depth } of all)
    for (const inner of jar.nested) all.push({ jar: inner, top, depth: depth + 1 });
  return all.filter(({ jar, depth }) => depth > 0 && jar.role !== 'ignored');
}

const rangeOfCopy = ({ jar }: Taken) => jar.artifact?.range ?? '(,)';

function choose(copies: Taken[]): Taken | undefined {
  const declarations = new Set(copies.map(({ jar }) => JSON.stringify([jar.entry, jar.artifact])));
  if (declarations.size === 1) return copies[0];
  const ranges = copies.map(rangeOfCopy);
  const fitsAll = (version: string) => ranges.every((range) => parseMavenRange(range).test(version));
  // A bare version that the other ranges leave standing is one that JarJar cannot go on with.
  if (ranges.some((range) => isBareMavenRange(range) && fitsAll(range))) return undefined;
  return copies.find(({ jar }) => fitsAll(jar.artifact?.version ?? ''));
}

function conflictProblem(artifact: string, first: Taken, copies: Taken[]): Problem {
  const wants = copies.map((copy) => {
    const range = rangeOfCopy(copy);
    const words = isBareMavenRange(range)
      ? `"${range}", which is no range`
      : (parseMavenRange(range).words() ?? 'any version');
    return `${jarName(copy.top)} has ${copy.jar.artifact?.version} and asks for ${words}`;
  });
  const name = first.jar.mods[0]?.name ?? artifact.slice(artifact.indexOf(':') + 1);
  return {
    severity: 'error',
    code: 'nested-conflict',
    mod: first.top.mods[0]?.id ?? null,
    other: copies.find(({ top }) => top !== first.top)?.top.mods[0]?.id ?? null,
    message: `No copy of the library ${name} suits every mod that brings it: ${listOf([...new Set(wants)])}.`,
    files: filesOf(copies.map(({ top }) => top)),
    fix: updateFix(first.top),
  };
}

export function selectJarJar(tops: readonly PlacedJar[]): { taken: Taken[]; problems: Problem[] } {
  const taken: Taken[] = [];
  const problems: Problem[] = [];
  for (const [artifact, copies] of groupBy(nestedByLevel(tops), ({ jar }) => jar.artifact?.id ?? jar.entry ?? '')) {
    const [first] = copies;
    const chosen = choose(copies);
    if (first && !chosen) problems.push(conflictProblem(artifact, first, copies));
    // After a conflict one copy still counts, so that the mods that need it do not report it missing as well.
    if (first) taken.push(chosen ?? first);
  }
  return { taken, problems };
}
