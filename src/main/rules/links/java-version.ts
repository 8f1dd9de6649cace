import type { Problem } from '../../../shared/problem';
import { updateFix } from '../verdict/labels';
import type { LoadedJar } from './class-path';
import { dotted } from './fault';
import { nameOf, withinLimit } from './findings';
import type { JarCode, ModClass } from './jar-code';
import type { Reach } from './reach';

export const classesNewerThan = (code: JarCode, java: number | undefined): ModClass[] =>
  java === undefined || code.summary.java <= java ? [] : code.classes.all().filter((type) => type.java > java);

/** Libraries keep a few classes for later Javas, and load them only there. So a few are an error only if sure to load. */
export function javaProblems(user: LoadedJar, reach: Reach, java: number | undefined, isUpdate: boolean): Problem[] {
  const types = classesNewerThan(user.code, java).filter((type) => !reach.isIdle({ type }));
  if (types.length === 0) return [];
  const isMost = types.length * 2 >= user.code.summary.classCount;
  const isError = types.some((type) => reach.isSure({ type })) || (isUpdate && isMost);
  const needed = types.reduce((most, type) => Math.max(most, type.java), 0);
  const who = isUpdate ? `This version of ${nameOf(user)}` : nameOf(user);
  return [
    {
      severity: isError ? 'error' : 'warning',
      code: 'broken-link',
      mod: user.mod?.id ?? null,
      other: 'java',
      message: `${who} ${isError ? 'is' : 'has parts that are'} made for Java ${needed}; this game uses Java ${java}.`,
      details: withinLimit(types.map((type) => `${dotted(type.name)} needs Java ${type.java}`)),
      files: [user.top.file],
      fix: updateFix(user.top),
    },
  ];
}
