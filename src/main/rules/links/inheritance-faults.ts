// What the JVM refuses about a class's supertypes (JVMS 5.3.5), and the methods that a class leaves abstract.
import { ABSTRACT, FIELD, FINAL, HEIR, INTERFACE, MIXIN, PRIVATE, PROTECTED, PUBLIC, SEALED, STATIC, STRIPPED } from '../../formats/classes/layout'; // prettier-ignore
import { IS_MISSING, dotted, signatureInWords, type Fault } from './fault';
import type { JarClasses, ModClass, Signature } from './jar-code';
import { inSamePackage, type Scope } from './link-faults';
import type { Lookup } from './lookup';

const bindings = new WeakMap<ModClass, number[]>();

/** The final and the abstract methods: those that bind a subclass. */
function bindingMethodsOf(type: ModClass): number[] {
  const binds = (flags: number) => (flags & (FINAL | ABSTRACT)) !== 0 && !(flags & (FIELD | STATIC | PRIVATE));
  let members = bindings.get(type);
  if (!members) bindings.set(type, (members = type.membersWhere((member) => binds(type.jar.flagsOf(member)))));
  return members;
}

function refusalOf(lookup: Lookup, type: ModClass, parent: ModClass, asInterface: boolean): string | undefined {
  if (asInterface !== ((parent.flags & INTERFACE) !== 0))
    return asInterface ? 'is a class, not an interface' : 'is an interface, not a class';
  const isHidden = !(parent.flags & PUBLIC) && !inSamePackage(type, parent);
  const reason = parent.flags & FINAL ? 'is final' : parent.flags & SEALED ? 'is sealed' : isHidden && 'is not public';
  return reason && lookup.patchersOf(parent.name).length === 0 ? reason : undefined;
}

function supertypeFaults(lookup: Lookup, type: ModClass, inScope: Scope, faults: Fault[]): void {
  type.supertypes.forEach((name, place) => {
    const className = type.jar.textOf(name);
    if ((place > 0 && type.flags & STRIPPED) || !inScope(className)) return;
    const parent = lookup.findNumbered(name, type.jar);
    if (parent === 'unseen' || (parent !== 'missing' && parent.jar === type.jar)) return;
    const reason = parent === 'missing' ? IS_MISSING : refusalOf(lookup, type, parent, place > 0);
    const searched = parent === 'missing' ? [] : [parent.jar.code];
    if (reason)
      faults.push({ kind: 'inheritance', className, subject: dotted(className), reason, searched, sites: [{ type }] });
  });
}

function hasBody(type: ModClass, method: Signature): boolean {
  const member = type.declared(method);
  return member >= 0 && !(type.jar.flagsOf(member) & (ABSTRACT | STATIC | PRIVATE));
}

const calledNames = new WeakMap<JarClasses, Set<string>>();

function isCalledInItsJar({ jar, name, type }: Signature): boolean {
  let called = calledNames.get(jar);
  if (!called) {
    const links = Array.from({ length: jar.linkCount }, (_, link) => jar.link(link));
    const toOwn = links.filter(({ owner }) => jar.classNumbered(owner));
    calledNames.set(jar, (called = new Set(toOwn.map((link) => `${link.name} ${link.type}`))));
  }
  return called.has(`${name} ${type}`);
}

function methodFaults(lookup: Lookup, type: ModClass, faults: Fault[]): void {
  const { types } = lookup.ancestryOf(type);
  const isConcrete = !(type.flags & (ABSTRACT | INTERFACE | STRIPPED));
  for (const parent of types) {
    if (parent.jar === type.jar) continue;
    for (const member of bindingMethodsOf(parent)) {
      const method = parent.jar.signatureOf(member);
      const flags = parent.jar.flagsOf(member);
      const add = (kind: Fault['kind'], reason: string, needsBefore = false) => {
        const [className, subject] = [parent.name, signatureInWords(parent.name, method)];
        faults.push({ kind, className, subject, reason, searched: [parent.jar.code], sites: [{ type }], needsBefore });
      };
      if (flags & FINAL) {
        const overrides = hasBody(type, method) && (flags & (PUBLIC | PROTECTED) || inSamePackage(type, parent));
        if (overrides && lookup.patchersOf(parent.name).length === 0) add('inheritance', 'is final');
      } else if (isConcrete && !types.some((it) => hasBody(it, method))) {
        const absence = lookup.absenceOf(type, method);
        if (absence !== 'unseen' && isCalledInItsJar(method))
          add('unimplemented', 'is abstract and has no implementation', absence === 'lost');
      }
    }
  }
}

export function inheritanceFaults(lookup: Lookup, jar: JarClasses, inScope: Scope): Fault[] {
  const faults: Fault[] = [];
  for (const type of jar.all(HEIR)) {
    // The JVM never sees a mixin as a class of its own.
    if (type.flags & MIXIN || !type.supertypes.some((name) => inScope(jar.textOf(name)))) continue;
    supertypeFaults(lookup, type, inScope, faults);
    methodFaults(lookup, type, faults);
  }
  return faults;
}
