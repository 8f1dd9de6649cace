// One jar's index as classes and members. These are the same in every folder that holds the jar.
import type { CodeIndex } from '../../formats/classes/code-index';
import { linesOf, packageOf, type Facts, type Summary } from '../../formats/classes/facts';
import {
  CLASS_CRC,
  CLASS_FLAGS,
  CLASS_INTERFACES,
  CLASS_MEMBERS,
  CLASS_NAME,
  CLASS_ROW,
  CLASS_SUPER,
  CLASS_VERSION,
  HEIR,
  JAVA_TO_VERSION,
  LINK_KIND,
  LINK_NAME,
  LINK_OWNER,
  LINK_ROW,
  LINK_TYPE,
  MEMBER_FLAGS,
  MEMBER_NAME,
  MEMBER_ROW,
  MEMBER_TYPE,
  MEMBER_USES,
  NAME_HASH,
  NAME_ROW,
  UNREAD,
} from '../../formats/classes/layout';
import { hashOfText } from '../../formats/classes/names';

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

/** No real class has as many supertypes. Past it, the rest count as unseen. */
export const DEEPEST_FAMILY = 256;
/** With fewer members than this, a search is quicker than a map. */
const SEARCHED_MEMBERS = 48;
const SEARCHED_PACKAGES = 16;

/** The last row of a table whose rising column holds at most `value`. */
function lastAtMost(table: Int32Array, width: number, column: number, value: number): number {
  let low = 0;
  for (let high = table.length / width - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((table[middle * width + column] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class ModClass {
  readonly flags: number;
  /** Its members are the jar's from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  private byHash: Map<number, number> | undefined;
  private supers: number[] | undefined;
  private text: string | undefined;
  private family: ModClass[] | undefined;

  constructor(
    readonly jar: JarClasses,
    readonly row: number,
  ) {
    this.flags = this.cell(CLASS_FLAGS) | (jar.code.isOpaque ? UNREAD : 0);
    this.first = this.cell(CLASS_MEMBERS);
    this.end = this.cell(CLASS_ROW + CLASS_MEMBERS);
  }

  /** The Java that its file is made for. */
  get java(): number {
    return (this.cell(CLASS_VERSION) & 0xffff) - JAVA_TO_VERSION;
  }

  /** The CRC of its file, or 0. */
  get crc(): number {
    return this.cell(CLASS_CRC);
  }

  get name(): string {
    return (this.text ??= this.jar.index.textOf(this.cell(CLASS_NAME)));
  }

  get hash(): number {
    return this.jar.hashOf(this.cell(CLASS_NAME));
  }

  /** The names of its superclass, then of its interfaces. */
  get supertypes(): number[] {
    if (this.supers) return this.supers;
    this.supers = [this.cell(CLASS_SUPER)];
    for (let at = this.cell(CLASS_INTERFACES); at < this.cell(CLASS_ROW + CLASS_INTERFACES); at++)
      this.supers.push(this.jar.index.tables.interfaces[at] ?? 0);
    return this.supers;
  }

  /** Itself, and those of its supertypes that are in its own jar. */
  get ownFamily(): ModClass[] {
    if (this.family) return this.family;
    const family: ModClass[] = [this];
    for (const { supertypes } of family) {
      for (const name of supertypes) {
        const own = this.jar.classNumbered(name);
        if (own && family.length < DEEPEST_FAMILY && !family.includes(own)) family.push(own);
      }
    }
    return (this.family = family);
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

  private cell(column: number): number {
    return this.jar.cell(this.row, column);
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
  readonly uses: Int32Array;
  readonly linkCount: number;
  readonly memberCount: number;
  private readonly classes: Int32Array;
  private readonly names: Int32Array;
  private readonly members: Int32Array;
  private readonly links: Int32Array;
  /** A hash table of the classes by name. A slot holds a row plus one. */
  private readonly slots: Int32Array;
  private readonly made: (ModClass | undefined)[];
  private readonly texts = new Map<number, string>();

  /** Of a multi-release jar's files for one class, `java` takes the newest that is meant for it. */
  constructor(
    readonly code: JarCode,
    readonly index: CodeIndex,
    java: number,
  ) {
    const { classes, names, members, links, uses } = index.tables;
    [this.classes, this.names, this.members, this.links, this.uses] = [classes, names, members, links, uses];
    this.linkCount = links.length / LINK_ROW;
    this.memberCount = members.length / MEMBER_ROW - 1;
    this.made = new Array<undefined>(classes.length / CLASS_ROW - 1);
    this.slots = new Int32Array(4 << (31 - Math.clz32(this.made.length | 1)));
    for (let row = 0; row < this.made.length; row++) {
      const slot = this.slotOf(this.cell(row, CLASS_NAME));
      const [release, rival] = [this.cell(row, CLASS_VERSION) >> 16, this.rowAt(slot)];
      if (release <= java && (rival < 0 || this.cell(rival, CLASS_VERSION) >> 16 <= release))
        this.slots[slot] = row + 1;
    }
  }

  get facts(): Facts {
    return this.index.facts;
  }

  cell(row: number, column: number): number {
    return this.classes[row * CLASS_ROW + column] ?? 0;
  }

  /** All its classes, or those with one of the flags. */
  all(flags?: number): ModClass[] {
    const found: ModClass[] = [];
    for (let row = 0; row < this.made.length; row++) {
      const type = (flags === undefined || this.cell(row, CLASS_FLAGS) & flags) && this.inUse(row);
      if (type) found.push(type);
    }
    return found;
  }

  classNumbered(name: number): ModClass | undefined {
    const row = this.rowAt(this.slotOf(name));
    return row < 0 ? undefined : this.classAt(row);
  }

  classNamed(name: string, hash = hashOfText(name)): ModClass | undefined {
    const mask = this.slots.length - 1;
    for (let slot = hash & mask, row; (row = this.rowAt(slot)) >= 0; slot = (slot + 1) & mask)
      if (this.hashOf(this.cell(row, CLASS_NAME)) === hash && this.classAt(row).name === name) return this.classAt(row);
    return undefined;
  }

  /** The class and method in which a use stands, unless that is a file for another Java. */
  placeOf(use: number): { type: ModClass; member: number; use: number } | undefined {
    const member = lastAtMost(this.members, MEMBER_ROW, MEMBER_USES, use);
    const type = this.inUse(lastAtMost(this.classes, CLASS_ROW, CLASS_MEMBERS, member));
    return type && { type, member, use };
  }

  textOf(name: number): string {
    let text = this.texts.get(name);
    if (text === undefined) this.texts.set(name, (text = this.index.textOf(name)));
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

  private classAt(row: number): ModClass {
    return (this.made[row] ??= new ModClass(this, row));
  }

  private inUse(row: number): ModClass | undefined {
    return this.rowAt(this.slotOf(this.cell(row, CLASS_NAME))) === row ? this.classAt(row) : undefined;
  }

  private rowAt(slot: number): number {
    return (this.slots[slot] ?? 0) - 1;
  }

  private slotOf(name: number): number {
    const mask = this.slots.length - 1;
    let slot = this.hashOf(name) & mask;
    while (this.slots[slot] !== 0 && this.cell(this.rowAt(slot), CLASS_NAME) !== name) slot = (slot + 1) & mask;
    return slot;
  }
}

/** One jar's code. Its index is loaded only when its classes are asked for. */
export class JarCode {
  private loaded: JarClasses | undefined;
  private lists: { packages?: string[]; mentions?: string[] } = {};
  private heirs: Map<string, Set<string>> | undefined;

  /** `isOpaque`: the game changes all its names as it loads it, so only the names of its classes can be trusted. */
  constructor(
    /** It stands for the jar's content. */
    readonly id: string,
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

  /** Most jars mention none, which a search of the text shows without splitting it. */
  mentionsAmong(packages: ReadonlySet<string>): string[] {
    const isFew = !this.lists.mentions && packages.size <= SEARCHED_PACKAGES;
    if (isFew && ![...packages].some((name) => this.summary.mentions.includes(name))) return [];
    return this.mentions.filter((name) => packages.has(name));
  }

  /** By a package of another jar: the packages here with a class that inherits from it. */
  get heirsByPackage(): Map<string, Set<string>> {
    if (this.heirs) return this.heirs;
    const { classes } = this;
    const heirs = new Map<string, Set<string>>();
    for (const type of classes.all(HEIR)) {
      for (const name of type.ownFamily.flatMap(({ supertypes }) => supertypes)) {
        if (classes.classNumbered(name)) continue;
        const parent = packageOf(classes.textOf(name));
        heirs.set(parent, (heirs.get(parent) ?? new Set<string>()).add(packageOf(type.name)));
      }
    }
    return (this.heirs = heirs);
  }
}
