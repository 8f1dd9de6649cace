// One jar's index as classes and members. These are the same in every folder that holds the jar.
import type { CodeIndex } from '../../formats/classes/code-index';
import { linesOf, packageOf, type Facts, type Summary } from '../../formats/classes/facts';
import { CLASS_FLAGS, CLASS_INTERFACES, CLASS_MEMBERS, CLASS_NAME, CLASS_ROW, CLASS_SUPER, CLASS_VERSION } from '../../formats/classes/layout'; // prettier-ignore
import { JAVA_TO_VERSION, NAME_HASH, NAME_ROW, UNREAD } from '../../formats/classes/layout';
import { LINK_KIND, LINK_NAME, LINK_OWNER, LINK_ROW, LINK_TYPE } from '../../formats/classes/layout';
import { MEMBER_FLAGS, MEMBER_NAME, MEMBER_ROW, MEMBER_TYPE, MEMBER_USES } from '../../formats/classes/layout';

/** A member's name and descriptor, as their numbers in one jar. */
export interface Signature {
  jar: JarClasses;
  name: number;
  type: number;
}

export interface Link extends Signature {
  owner: number;
  kind: number;
}

/** With fewer members than this, a search is quicker than a map. */
const SEARCHED_MEMBERS = 48;

export class ModClass {
  readonly name: string;
  readonly flags: number;
  /** Its members are the jar's from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  private byHash: Map<number, number> | undefined;
  private supers: string[] | undefined;

  constructor(
    readonly jar: JarClasses,
    readonly row: number,
  ) {
    this.name = jar.index.textOf(this.cell(CLASS_NAME));
    this.flags = this.cell(CLASS_FLAGS) | (jar.code.isOpaque ? UNREAD : 0);
    this.first = this.cell(CLASS_MEMBERS);
    this.end = this.cell(CLASS_ROW + CLASS_MEMBERS);
  }

  /** The Java that its file is made for. */
  get java(): number {
    return (this.cell(CLASS_VERSION) & 0xffff) - JAVA_TO_VERSION;
  }

  /** Its superclass, then its interfaces. */
  get supertypes(): string[] {
    if (this.supers) return this.supers;
    const { jar } = this;
    this.supers = [jar.textOf(this.cell(CLASS_SUPER)) || 'java/lang/Object'];
    for (let at = this.cell(CLASS_INTERFACES); at < this.cell(CLASS_ROW + CLASS_INTERFACES); at++)
      this.supers.push(jar.textOf(jar.index.tables.interfaces[at] ?? 0));
    return this.supers;
  }

  /** The member that it declares itself, or -1. Across jars, two hashes of 32 bits stand for the texts. */
  declared(wanted: Signature): number {
    const { jar, first, end } = this;
    const name = wanted.jar.hashOf(wanted.name);
    const type = wanted.jar.hashOf(wanted.type);
    let from = first;
    if (end - first > SEARCHED_MEMBERS) {
      this.byHash ??= this.firstByHash();
      from = this.byHash.get((name + type) >> 2) ?? end;
    }
    for (let member = from; member < end; member++)
      if (jar.hashOf(jar.nameOf(member)) === name && jar.hashOf(jar.typeOf(member)) === type) return member;
    return -1;
  }

  membersWhere(test: (member: number) => boolean): number[] {
    const found: number[] = [];
    for (let member = this.first; member < this.end; member++) if (test(member)) found.push(member);
    return found;
  }

  cell(column: number): number {
    return this.jar.index.tables.classes[this.row * CLASS_ROW + column] ?? 0;
  }

  private firstByHash(): Map<number, number> {
    const { jar } = this;
    const found = new Map<number, number>();
    for (let member = this.end - 1; member >= this.first; member--)
      found.set((jar.hashOf(jar.nameOf(member)) + jar.hashOf(jar.typeOf(member))) >> 2, member);
    return found;
  }
}

export class JarClasses {
  readonly byName = new Map<string, ModClass>();
  readonly uses: Int32Array;
  readonly linkCount: number;
  readonly memberCount: number;
  private readonly byNumber = new Map<number, ModClass>();
  private readonly texts = new Map<number, string>();
  private readonly names: Int32Array;
  private readonly members: Int32Array;
  private readonly links: Int32Array;

  /** Of a multi-release jar's files for one class, `java` takes the newest that is meant for it. */
  constructor(
    readonly code: JarCode,
    readonly index: CodeIndex,
    java: number,
  ) {
    const { classes, names, members, links, uses } = index.tables;
    [this.names, this.members, this.links, this.uses] = [names, members, links, uses];
    this.linkCount = links.length / LINK_ROW;
    this.memberCount = members.length / MEMBER_ROW - 1;
    const releaseOf = (type: ModClass) => type.cell(CLASS_VERSION) >> 16;
    for (let row = 0; row < classes.length / CLASS_ROW - 1; row++) {
      const type = new ModClass(this, row);
      const rival = this.byNumber.get(type.cell(CLASS_NAME));
      if (releaseOf(type) > java || (rival && releaseOf(rival) > releaseOf(type))) continue;
      this.byName.set(type.name, type);
      this.byNumber.set(type.cell(CLASS_NAME), type);
    }
  }

  get facts(): Facts {
    return this.index.facts;
  }

  classNumbered(name: number): ModClass | undefined {
    return this.byNumber.get(name);
  }

  textOf(name: number): string {
    let text = this.texts.get(name);
    if (text === undefined) this.texts.set(name, (text = this.byNumber.get(name)?.name ?? this.index.textOf(name)));
    return text;
  }

  hashOf(name: number): number {
    return this.names[name * NAME_ROW + NAME_HASH] ?? 0;
  }

  nameOf(member: number): number {
    return this.members[member * MEMBER_ROW + MEMBER_NAME] ?? 0;
  }

  typeOf(member: number): number {
    return this.members[member * MEMBER_ROW + MEMBER_TYPE] ?? 0;
  }

  flagsOf(member: number): number {
    return this.members[member * MEMBER_ROW + MEMBER_FLAGS] ?? 0;
  }

  /** A member's uses run up to the first of the next member. */
  firstUseOf(member: number): number {
    return this.members[member * MEMBER_ROW + MEMBER_USES] ?? 0;
  }

  signatureOf(member: number): Signature {
    return { jar: this, name: this.nameOf(member), type: this.typeOf(member) };
  }

  ownerOf(link: number): number {
    return this.links[link * LINK_ROW + LINK_OWNER] ?? 0;
  }

  link(link: number): Link {
    const { links } = this;
    const at = link * LINK_ROW;
    const [name, type] = [links[at + LINK_NAME] ?? 0, links[at + LINK_TYPE] ?? 0];
    return { jar: this, name, type, owner: this.ownerOf(link), kind: links[at + LINK_KIND] ?? 0 };
  }
}

/** One jar's code. Its index is loaded only when its classes are asked for. */
export class JarCode {
  private static count = 0;
  readonly id = ++JarCode.count;
  private loaded: JarClasses | undefined;
  private lists: { packages?: string[]; mentions?: string[] } = {};
  private heirs: Map<string, Set<string>> | undefined;

  /** `isOpaque`: the game changes all its names as it loads it, so only the names of its classes can be trusted. */
  constructor(
    readonly summary: Summary,
    private readonly load: () => CodeIndex,
    private readonly java: number,
    readonly isOpaque = false,
  ) {}

  get classes(): JarClasses {
    return (this.loaded ??= new JarClasses(this, this.load(), this.java));
  }

  get packages(): string[] {
    return (this.lists.packages ??= linesOf(this.summary.packages));
  }

  get mentions(): string[] {
    return (this.lists.mentions ??= linesOf(this.summary.mentions));
  }

  /** By a package of another jar: the packages here with a class that inherits from it. */
  get heirsByPackage(): Map<string, Set<string>> {
    if (this.heirs) return this.heirs;
    const { byName } = this.classes;
    const mentioned = new Set(this.mentions);
    const heirs = new Map<string, Set<string>>();
    for (const type of byName.values()) {
      const family = new Set([type]);
      for (const { supertypes } of family) {
        for (const name of supertypes) {
          const own = byName.get(name);
          if (own && family.size < DEEPEST_FAMILY) family.add(own);
          if (own || !mentioned.has(packageOf(name))) continue;
          heirs.set(packageOf(name), (heirs.get(packageOf(name)) ?? new Set<string>()).add(packageOf(type.name)));
        }
      }
    }
    return (this.heirs = heirs);
  }
}

/** No real class has as many supertypes. Past it, the rest count as unseen. */
export const DEEPEST_FAMILY = 256;
