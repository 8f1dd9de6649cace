// The links of one jar's methods that would not resolve, or that the method may not follow (JVMS 5.4.3 and 5.4.4).
import { packageOf } from '../../formats/classes/facts';
import { ABSTRACT, FINAL, INTERFACE, MIXIN, PRIVATE, PROTECTED, PUBLIC, STATIC } from '../../formats/classes/layout';
import { CALL_STATIC, GET_STATIC, KIND_MASK, LAMBDA, NEW, ON_INTERFACE, PUT_FIELD, PUT_STATIC, TYPE, USE_BITS } from '../../formats/classes/layout'; // prettier-ignore
import { IS_MISSING, dotted, jarsOf, signatureInWords, type Fault } from './fault';
import type { JarClasses, Link, ModClass } from './jar-code';
import type { Found, Lookup } from './lookup';

interface Objection {
  reason: string;
  searched: ModClass[];
  /** It is about the class, whichever member the link names. */
  ofClass?: boolean;
  needsBefore?: boolean;
  /** The classes that may follow the link all the same. */
  allows?: (user: ModClass) => boolean;
}

const CLASS_IS_MISSING: Objection = { reason: IS_MISSING, searched: [], ofClass: true };

/** Which of other jars' classes are to be checked. */
export type Scope = (className: string) => boolean;

export const inSamePackage = (a: ModClass, b: ModClass): boolean => packageOf(a.name) === packageOf(b.name);

/** A widener may have opened it, and a mixin runs with the rights of its target. */
function denial(lookup: Lookup, type: ModClass, reason: string, allows: (user: ModClass) => boolean) {
  const isAllowed = (user: ModClass) =>
    allows(user) || (user.flags & MIXIN) !== 0 || lookup.patchersOf(type.name).length > 0;
  return { reason, searched: [type], allows: isAllowed };
}

function mayInherit(lookup: Lookup, user: ModClass, type: ModClass): boolean {
  const { types, others } = lookup.ancestryOf(user);
  return types.includes(type) || others.some((name) => !lookup.isGameClass(name));
}

function objectionToMember(lookup: Lookup, owner: ModClass, link: Link): Objection | undefined {
  const kind = link.kind & KIND_MASK;
  const found = lookup.resolve(owner, link, kind <= PUT_STATIC);
  if (found === 'unseen') return undefined;
  if (typeof found === 'string')
    return { reason: IS_MISSING, searched: lookup.ancestryOf(owner).types, needsBefore: found === 'lost' };
  const { type, member } = found;
  if (type.jar === link.jar || kind === LAMBDA) return undefined;
  const flags = type.jar.flagsOf(member);
  const wantsStatic = kind === GET_STATIC || kind === PUT_STATIC || kind === CALL_STATIC;
  if (wantsStatic !== ((flags & STATIC) !== 0))
    return { reason: wantsStatic ? 'is not static' : 'is static', searched: [type] };
  if (flags & PRIVATE) return denial(lookup, type, 'is private', () => false);
  if (flags & FINAL && (kind === PUT_FIELD || kind === PUT_STATIC))
    return denial(lookup, type, 'is final', () => false);
  if (flags & PUBLIC) return undefined;
  return flags & PROTECTED
    ? denial(lookup, type, 'is protected', (user) => mayInherit(lookup, user, type) || inSamePackage(user, type))
    : denial(lookup, type, 'is not public', (user) => inSamePackage(user, type));
}

function objectionTo(lookup: Lookup, owner: ModClass | 'missing', link: Link): Objection | undefined {
  if (owner === 'missing') return CLASS_IS_MISSING;
  const kind = link.kind & KIND_MASK;
  const isForeign = owner.jar !== link.jar;
  const isInterface = (owner.flags & INTERFACE) !== 0;
  const about = (reason: string) => ({ reason, searched: [owner], ofClass: true });
  if (isForeign && kind > PUT_STATIC && kind < TYPE && isInterface !== link.kind > ON_INTERFACE)
    return about(isInterface ? 'is an interface, not a class' : 'is a class, not an interface');
  if (isForeign && kind === NEW && owner.flags & (ABSTRACT | INTERFACE)) return about('is abstract');
  const objection = kind < TYPE ? objectionToMember(lookup, owner, link) : undefined;
  if (objection || !isForeign || owner.flags & PUBLIC) return objection;
  return { ...denial(lookup, owner, 'is not public', (user) => inSamePackage(user, owner)), ofClass: true };
}

function objectionsIn(lookup: Lookup, jar: JarClasses, inScope: Scope): Map<number, Objection> {
  const owners = new Map<number, Found>();
  const objections = new Map<number, Objection>();
  for (const link of jar.index.tables.outward) {
    const name = jar.ownerOf(link);
    let owner = owners.get(name);
    if (owner === undefined)
      owners.set(name, (owner = inScope(jar.textOf(name)) ? lookup.findNumbered(name, jar) : 'unseen'));
    const objection = owner !== 'unseen' && objectionTo(lookup, owner, jar.link(link));
    if (objection) objections.set(link, objection);
  }
  return objections;
}

function faultFor(link: Link, { reason, searched, ofClass, needsBefore }: Objection): Fault {
  const className = link.jar.textOf(link.owner);
  const subject = ofClass ? dotted(className) : signatureInWords(className, link);
  return { kind: 'link', className, subject, reason, searched: jarsOf(searched), sites: [], needsBefore };
}

function usesOf(uses: Int32Array, isWanted: Uint8Array): number[] {
  const found: number[] = [];
  for (let use = 0; use < uses.length; use++) if (isWanted[(uses[use] ?? 0) >> USE_BITS] === 1) found.push(use);
  return found;
}

export function linkFaults(lookup: Lookup, jar: JarClasses, inScope: Scope): Fault[] {
  const objections = objectionsIn(lookup, jar, inScope);
  if (objections.size === 0) return [];
  const isObjected = new Uint8Array(jar.linkCount);
  for (const link of objections.keys()) isObjected[link] = 1;
  // The links to one missing class are one fault.
  const faults = new Map<number, Fault>();
  for (const use of usesOf(jar.uses, isObjected)) {
    const link = (jar.uses[use] ?? 0) >> USE_BITS;
    const [objection, site] = [objections.get(link), jar.placeOf(use)];
    if (!objection || !site || objection.allows?.(site.type)) continue;
    const key = objection === CLASS_IS_MISSING ? -jar.ownerOf(link) : link;
    let fault = faults.get(key);
    if (!fault) faults.set(key, (fault = faultFor(jar.link(link), objection)));
    fault.sites.push(site);
  }
  return [...faults.values()];
}
