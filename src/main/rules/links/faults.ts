import { packageOf } from '../../formats/classes/facts';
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

export interface Home {
  code: JarCode;
  /** It has only a package above the class's, under which other mods may have theirs. */
  isGuess: boolean;
}

/** The jar in which a missing class would be at home. There is none for a class of a mod that is not installed. */
export function homeOf(lookup: Lookup, user: LoadedJar, className: string): Home | undefined {
  const { jars, setup } = lookup.path;
  const isNeeded = (code: JarCode) => needs(user, jars.get(code) ?? user);
  let name = packageOf(className);
  const holders = lookup.holdersOf(name);
  // Up to 1.12, mods carry parts of each other's API.
  const [anyHolder] = setup.dialect === 'legacy-forge' ? [] : holders;
  const code = holders.includes(user.code) ? user.code : (holders.find(isNeeded) ?? anyHolder);
  if (code) return { code, isGuess: false };
  while ((name = packageOf(name)) !== '') {
    const above = lookup.holdersOf(name).find(isNeeded);
    if (above) return { code: above, isGuess: true };
  }
  return undefined;
}
