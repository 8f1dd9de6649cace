import { hasLine, packageOf, rootOf } from '../../formats/classes/facts';
import type { LoadedJar } from './class-path';
import type { Fault } from './fault';
import { inheritanceFaults } from './inheritance-faults';
import type { JarCode } from './jar-code';
import { linkFaults, type Scope } from './link-faults';
import type { Lookup } from './lookup';
import { mixinFaults } from './mixin-faults';

/** Everything in a jar's code that would fail if it ran. */
export function faultsIn(lookup: Lookup, code: JarCode, inScope: Scope = () => true): Fault[] {
  if (code.isOpaque || code.summary.mentions === '') return [];
  return [linkFaults, inheritanceFaults, mixinFaults].flatMap((find) => find(lookup, code.classes, inScope));
}

export function needs(user: LoadedJar, other: LoadedJar): boolean {
  const mods = [...(other.mod ? [other.mod] : []), ...other.top.mods];
  const ids = mods.flatMap(({ id, provides }) => [id, ...provides.map((it) => it.id)]);
  return user.mod?.relations.some(({ kind, id }) => kind === 'needs' && ids.includes(id)) ?? false;
}

/** Whether a mod that it needs is missing. Any class may then be that mod's. */
export const lacksDependency = (lookup: Lookup, { mod }: LoadedJar): boolean =>
  mod?.relations.some(({ kind, id }) => kind === 'needs' && !lookup.hasMod(id)) ?? false;

/** Mods carry parts of each other's API, and stand-ins for other loaders. Such a copy need not be whole or current. */
const isBorrowed = ({ summary: { roots } }: JarCode, className: string): boolean =>
  roots !== '' && !hasLine(roots, rootOf(className));

export function usesCopy(user: LoadedJar, holder: LoadedJar, { className }: Fault): boolean {
  const own = user.code.classes.classNamed(className);
  return (
    !needs(user, holder) &&
    (own?.supertypes.map((name) => own.jar.textOf(name)) ?? [className]).every((name) => isBorrowed(holder.code, name))
  );
}

/** For a class that no installed mod has or would have: whether a mod that `user` does not name should bring it. */
export function isUndeclared(lookup: Lookup, user: LoadedJar, className: string): boolean {
  const language = user.mod?.language?.id ?? 'javafml';
  const hasLanguage = language === 'javafml' || lookup.hasMod(language);
  // Some mods fetch libraries as they start, and move them under their own name.
  return hasLanguage && !lacksDependency(lookup, user) && !hasLine(user.code.summary.roots, rootOf(className));
}

export interface Home {
  code: JarCode;
  /** It has only a package above the class's, under which other mods may have theirs. */
  isGuess: boolean;
}

/** The jar in which a missing class would be at home. There is none for a class of a mod that is not installed. */
export function homeOf(lookup: Lookup, user: LoadedJar, className: string): Home | undefined {
  const { jars } = lookup.path;
  const isNeeded = (code: JarCode) => needs(user, jars.get(code) ?? user);
  let name = packageOf(className);
  const holders = lookup.holdersOf(name);
  const owner = holders.find((code) => !isBorrowed(code, className));
  const code = holders.includes(user.code) ? user.code : (holders.find(isNeeded) ?? owner);
  if (code) return { code, isGuess: false };
  while ((name = packageOf(name)) !== '') {
    const above = lookup.holdersOf(name).find(isNeeded);
    if (above) return { code: above, isGuess: true };
  }
  return undefined;
}
