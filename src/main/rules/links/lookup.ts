// Finds classes and members as the JVM does (JVMS 5.4.3), as far as the mods' own classes can tell.
import { packageOf } from '../../formats/classes/facts';
import { IS_IN_GAME, isClientClass, isOfGameOrLoader, type Family } from '../../formats/classes/game-packages';
import { INTERFACE, PRIVATE, SHADOW, STATIC, UNREAD } from '../../formats/classes/layout';
import { CONSTRUCTOR, hashOfText } from '../../formats/classes/names';
import { familyOf, type ClassPath } from './class-path';
import { JAVA_MEMBERS, classesIn } from './game-classes';
import { DEEPEST_FAMILY, type JarClasses, type JarCode, type ModClass, type Signature } from './jar-code';

/** `unseen`: it is there, or may be, but what it holds is not known. */
export type Found = ModClass | 'unseen' | 'missing';

export interface Ancestry {
  /** The class and its supertypes, in the order in which the JVM looks for a field. */
  types: ModClass[];
  /** The supertypes that are unseen or missing. */
  others: string[];
}

export interface Member {
  type: ModClass;
  member: number;
}

/**
 * `lost`: only a class of the game could have it, and its descriptor names a mod's class. A mixin may still have put it
 * there, so this counts only for a link that used to resolve.
 */
export type Absence = 'unseen' | 'missing' | 'lost';

const sameJars = (a: JarCode[], b: JarCode[]) => a.length === b.length && a.every((code, at) => code === b[at]);

/** A view of a class path that remembers what it was asked, so that a result can be kept for another that is alike. */
export class Lookup {
  readonly family: Family;
  readonly isGameClass: (name: string) => boolean;
  private readonly found = new Map<string, Found>();
  private readonly ancestries = new Map<ModClass, Ancestry>();
  private readonly packages = new Set<string>();
  private readonly patched = new Set<string>();
  private readonly modIds = new Set<string>();

  constructor(readonly path: ClassPath) {
    this.family = familyOf(path.setup);
    this.isGameClass = IS_IN_GAME[this.family];
  }

  /** Whether `other` gives the same answer to everything that was asked so far. */
  holdsFor(other: ClassPath): boolean {
    const { path } = this;
    for (const name of this.packages) if (!sameJars(path.holdersOf(name), other.holdersOf(name))) return false;
    for (const name of this.patched) if (!sameJars(path.patchersOf(name), other.patchersOf(name))) return false;
    return [...this.modIds].every((id) => path.modIds.has(id) === other.modIds.has(id));
  }

  holdersOf(packageName: string): JarCode[] {
    this.packages.add(packageName);
    return this.path.holdersOf(packageName);
  }

  patchersOf(className: string): JarCode[] {
    this.patched.add(className);
    return this.path.patchersOf(className);
  }

  hasMod(id: string): boolean {
    this.modIds.add(id);
    return this.path.modIds.has(id);
  }

  /** Where several jars hold a class, `from` is taken to get its own, and is not told which of the others wins. */
  find(name: string, from: JarClasses): Found {
    return this.ownOr(from.classNamed(name), name);
  }

  findNumbered(name: number, from: JarClasses): Found {
    const own = from.classNumbered(name);
    return this.ownOr(own, own ? '' : from.textOf(name));
  }

  ancestryOf(start: ModClass): Ancestry {
    const known = this.ancestries.get(start);
    if (known) return known;
    const ancestry: Ancestry = { types: [], others: [] };
    const visit = (type: ModClass): void => {
      if (ancestry.types.includes(type)) return;
      ancestry.types.push(type);
      const { supertypes } = type;
      // The superclass, which stands first, comes last.
      for (let at = 1; at <= supertypes.length; at++) {
        const name = supertypes[at % supertypes.length] ?? 0;
        const found = ancestry.types.length < DEEPEST_FAMILY ? this.findNumbered(name, type.jar) : 'unseen';
        if (typeof found === 'string') ancestry.others.push(type.jar.textOf(name));
        else visit(found);
      }
    };
    visit(start);
    this.ancestries.set(start, ancestry);
    return ancestry;
  }

  /** The mixin classes that are, or may be, merged into a class. */
  mixinsInto(className: string): ModClass[] {
    return this.patchersOf(className).flatMap(({ classes }) =>
      classes.facts.mixins.flatMap((it) => (it.targets.includes(className) && classes.classNamed(it.className)) || []),
    );
  }

  resolve(owner: ModClass, wanted: Signature, isField: boolean): Member | Absence {
    const own = owner.declared(wanted);
    if (own >= 0) return { type: owner, member: own };
    if (wanted.name === CONSTRUCTOR) return 'missing';
    let ofInterface: Member | undefined;
    for (const type of this.ancestryOf(owner).types) {
      const member = type === owner ? -1 : type.declared(wanted);
      if (member < 0) continue;
      if (isField || !(type.flags & INTERFACE)) return { type, member };
      if (!(type.jar.flagsOf(member) & (STATIC | PRIVATE))) ofInterface ??= { type, member };
    }
    return ofInterface ?? this.absenceOf(owner, wanted);
  }

  /** What to make of a member that none of the seen supertypes has. */
  absenceOf(owner: ModClass, wanted: Signature): Absence {
    const { types, others } = this.ancestryOf(owner);
    let absence: Absence = 'missing';
    for (const name of others) {
      const known = JAVA_MEMBERS.get(name);
      if (known ? known.has(wanted.jar.textOf(wanted.name)) : !this.isGameClass(name)) return 'unseen';
      if (!known) absence = 'lost';
    }
    if (absence === 'lost' && classesIn(wanted.jar.index.textOf(wanted.type)).every((it) => this.isGameClass(it)))
      return 'unseen';
    if (JAVA_MEMBERS.get('java/lang/Object')?.has(wanted.jar.textOf(wanted.name))) return 'unseen';
    const mixins = types.flatMap(({ name }) => this.mixinsInto(name));
    return mixins.some((mixin) => this.mayAdd(mixin, wanted)) ? 'unseen' : absence;
  }

  private mayAdd(mixin: ModClass, wanted: Signature): boolean {
    const added = this.ancestryOf(mixin).types.filter((type) => type === mixin || type.flags & INTERFACE);
    return added.some((type) => {
      const member = type.declared(wanted);
      return member >= 0 && !(type.jar.flagsOf(member) & SHADOW);
    });
  }

  private ownOr(own: ModClass | undefined, name: string): Found {
    if (own) return own.flags & UNREAD ? 'unseen' : own;
    let found = this.found.get(name);
    if (found === undefined) this.found.set(name, (found = this.search(name)));
    return found;
  }

  private search(name: string): Found {
    const isForClient = this.path.setup.side === 'server' && isClientClass(name);
    if (isOfGameOrLoader(name) || this.isGameClass(name) || isForClient) return 'unseen';
    const hash = hashOfText(name);
    const [first, second] = this.holdersOf(packageOf(name)).flatMap(
      ({ classes }) => classes.classNamed(name, hash) ?? [],
    );
    return !first ? 'missing' : second || first.flags & UNREAD ? 'unseen' : first;
  }
}
