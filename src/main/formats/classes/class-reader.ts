import { codeOf } from '../../../shared/errors';
import { addAnnotatedFacts, flagsOf, type AnnotatedMember } from './annotated-facts';
import { AnnotationReader, type Annotation } from './annotations';
import { BytecodeReader } from './bytecode';
import { CLASS, ConstantPool, garbled } from './constant-pool';
import type { Facts } from './facts';
import { IntList } from './int-table';
import { FIELD, JAVA_TO_VERSION, MEMBER_ROW, NEWEST_JAVA, PUBLIC, SEALED, UNREAD, type Tables } from './layout';
import { Links } from './links';
import { BOOTSTRAP_METHODS, CODE, INVISIBLE_ANNOTATIONS, Names, PERMITTED_SUBCLASSES, VISIBLE_ANNOTATIONS } from './names'; // prettier-ignore

const MAGIC = 0xcafebabe;

/** The length is read as signed, which keeps every position a small integer for the engine. */
function endOfAttribute(view: DataView, at: number): number {
  const length = view.getInt32(at + 2);
  if (length < 0 || length > view.byteLength) throw garbled();
  return at + 6 + length;
}

/** Gathers the classes of one jar into the tables of layout.ts. */
export class ClassReader {
  newestJava = 0;
  readonly names = new Names();
  readonly facts: Facts = { entrypoints: [], mixins: [] };
  private readonly pool = new ConstantPool(this.names);
  private readonly links = new Links(this.pool);
  private readonly code = new BytecodeReader(this.pool, this.links);
  private readonly annotations = new AnnotationReader(this.pool);
  private readonly classes = new IntList();
  private readonly interfaces = new IntList();
  private readonly members = new IntList();
  private readonly undone = [this.interfaces, this.members, this.code.uses, this.code.guards];
  /** Of the attributes that were read last. */
  private found: Annotation[] | undefined;
  private isSealed = false;

  get useCount(): number {
    return this.code.uses.length;
  }

  /** `release` is the Java from which a multi-release jar uses this file, or 0. Gives the reason if it is passed over. */
  add(className: string, release: number, bytes: Buffer, crc: number): string | undefined {
    const lengths = this.undone.map(({ length }) => length);
    try {
      if (bytes.readUInt32BE(0) !== MAGIC) throw garbled();
      const version = bytes.readUInt16BE(6);
      if (version - JAVA_TO_VERSION > NEWEST_JAVA) return 'is made for a Java that Loadstone does not know yet';
      this.newestJava = Math.max(this.newestJava, version - JAVA_TO_VERSION);
      return this.read(className, version | (release << 16), bytes, crc);
    } catch (error) {
      if (!(error instanceof RangeError) && codeOf(error) !== 'bad-class') throw error;
      this.undone.forEach((list, index) => (list.length = lengths[index] ?? 0));
      return 'is damaged or obfuscated';
    }
  }

  addUnread(className: string, release: number): void {
    const name = this.names.addText(className);
    this.addRow(name, PUBLIC | UNREAD, 0, this.interfaces.length, this.members.length, release << 16);
  }

  finish(): Omit<Tables, 'outward'> {
    this.addRow(0, 0, 0, this.interfaces.length, this.members.length, 0);
    this.members.pushRow(0, 0, 0, this.code.uses.length);
    return {
      names: this.names.rows.filled(),
      classes: this.classes.filled(),
      interfaces: this.interfaces.filled(),
      members: this.members.filled(),
      links: this.links.rows.filled(),
      uses: this.code.uses.filled(),
      guards: this.code.guards.filled(),
    };
  }

  private read(className: string, version: number, bytes: Buffer, crc: number): string | undefined {
    const { pool } = this;
    const header = pool.open(bytes);
    const { view } = pool;
    if (pool.text(pool.follow(view.getUint16(header + 2), CLASS)) !== className) return 'holds a class of another name';
    this.links.startClass();
    const firstInterface = this.interfaces.length;
    const firstMember = this.members.length;
    const fields = header + 8 + 2 * view.getUint16(header + 6);
    for (let at = header + 8; at < fields; at += 2) this.interfaces.push(pool.className(view.getUint16(at)));

    // The class's own attributes come last, but its code needs the bootstrap methods among them.
    this.code.bootstraps = [];
    this.isSealed = false;
    if (this.readAttributes(this.skipMembers(this.skipMembers(fields)), false) > bytes.length) throw garbled();
    const own = this.found ?? [];
    const flags = view.getUint16(header) | flagsOf(own) | (this.isSealed ? SEALED : 0);
    const annotated: AnnotatedMember[] = [];
    this.readMembers(this.readMembers(fields, FIELD, annotated), 0, annotated);

    const parent = view.getUint16(header + 4);
    const name = pool.className(view.getUint16(header + 2));
    this.addRow(name, flags, parent && pool.className(parent), firstInterface, firstMember, version, crc);
    if (own.length + annotated.length > 0) addAnnotatedFacts(this.facts, className, own, annotated);
    return undefined;
  }

  private skipMembers(start: number): number {
    const { view } = this.pool;
    let at = start + 2;
    for (let left = view.getUint16(start); left > 0; left--) {
      at += 8;
      for (let attributes = view.getUint16(at - 2); attributes > 0; attributes--) at = endOfAttribute(view, at);
    }
    return at;
  }

  private readMembers(start: number, kind: number, annotated: AnnotatedMember[]): number {
    const { pool } = this;
    const { view } = pool;
    let at = start + 2;
    for (let left = view.getUint16(start); left > 0; left--) {
      let flags = view.getUint16(at) | kind;
      const name = view.getUint16(at + 2);
      const type = view.getUint16(at + 4);
      const firstUse = this.code.uses.length;
      at = this.readAttributes(at + 6, kind !== FIELD);
      if (this.found) flags |= this.noteAnnotated(name, type, this.found, annotated);
      this.members.pushRow(pool.name(name), pool.name(type), flags, firstUse);
    }
    return at;
  }

  /** Gives the flags that the annotations stand for. */
  private noteAnnotated(name: number, type: number, annotations: Annotation[], annotated: AnnotatedMember[]): number {
    if (annotations.length > 0) annotated.push({ name: this.pool.text(name), type: this.pool.text(type), annotations });
    return flagsOf(annotations);
  }

  private readAttributes(start: number, ofMethod: boolean): number {
    const { pool } = this;
    const { view } = pool;
    this.found = undefined;
    let at = start + 2;
    for (let left = view.getUint16(start); left > 0; left--) {
      const name = pool.name(view.getUint16(at));
      const content = at + 6;
      at = endOfAttribute(view, at);
      if (name === CODE && ofMethod) this.code.read(content, at);
      else if (name === VISIBLE_ANNOTATIONS || name === INVISIBLE_ANNOTATIONS)
        this.annotations.read(content, at, (this.found ??= []));
      else if (name === PERMITTED_SUBCLASSES) this.isSealed = true;
      else if (name === BOOTSTRAP_METHODS) this.readBootstraps(content, at);
    }
    return at;
  }

  private readBootstraps(start: number, limit: number): void {
    const { view } = this.pool;
    for (let at = start + 2; at < limit; at += 4 + 2 * view.getUint16(at + 2)) this.code.bootstraps.push(at);
  }

  private addRow(
    name: number,
    flags: number,
    parent: number,
    interfaces: number,
    members: number,
    version: number,
    crc = 0,
  ) {
    this.classes.pushRow(name, flags, parent, interfaces);
    this.classes.push(members / MEMBER_ROW);
    this.classes.push(version);
    this.classes.push(crc);
  }
}
