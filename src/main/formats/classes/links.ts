import { CLASS, FIELD_REF, INTERFACE_REF, METHOD_REF, NAME_AND_TYPE, type ConstantPool } from './constant-pool';
import { isClientClass, isInEveryGame, isOfGameOrLoader } from './game-packages';
import { IntList, Numbering } from './int-table';
import { LINK_ROW, ON_INTERFACE, PUT_STATIC, TYPE } from './layout';

/** Most links lead to Java or Minecraft, and tell nothing. They are left out. */
export const NO_LINK = -1;

/** What is kept of the links to a class: nothing; only that the class is used; or all. */
const [UNDECIDED, NOTHING, CLASS_ONLY, ALL] = [0, 1, 2, 3];

const kinds = new Uint8Array(0x10000);
const known = new Int32Array(0x10000);

/** What one jar's code refers to, each kept once. */
export class Links {
  readonly rows = new IntList();
  private readonly numbering = new Numbering();
  /** By the name of a class. */
  private readonly kept = new IntList();

  constructor(private readonly pool: ConstantPool) {}

  startClass(): void {
    kinds.fill(0, 0, this.pool.count);
  }

  add(owner: number, name: number, type: number, kind: number): number {
    // Names are numbered in order, so they are spread over all the bits before they are combined.
    const mixed = Math.imul(name, 0x9e3779b1);
    const link = this.numbering.numberOf(mixed ^ ((owner << 5) | kind), Math.imul(type, 0x85ebca6b) ^ name);
    if (link * LINK_ROW === this.rows.length) this.rows.pushRow(owner, name, type, kind);
    return link;
  }

  /** The link for a constant of the current class. */
  at(index: number, kind: number): number {
    if (kinds[index] === kind && index < this.pool.count) return known[index] ?? 0;
    kinds[index] = kind;
    if (kind < TYPE) return (known[index] = this.toMember(index, kind));
    return (known[index] = this.pool.isPlainlyGames(index) ? NO_LINK : this.toClass(this.pool.className(index), kind));
  }

  isOfMod(className: number): boolean {
    return this.keptOf(className) === ALL;
  }

  private keptOf(className: number): number {
    const { kept } = this;
    while (kept.length <= className) kept.push(UNDECIDED);
    const decided = kept.at(className);
    if (decided !== UNDECIDED) return decided;
    const name = this.pool.names.textOf(className);
    // Which side and loader a method is for shows in the classes that it uses, and `Class.forName` is a test.
    const isSilent = isInEveryGame(name) && !isClientClass(name);
    const isWhole = name === 'java/lang/Class' || !isOfGameOrLoader(name);
    return (kept.values[className] = isWhole ? ALL : isSilent ? NOTHING : CLASS_ONLY);
  }

  private toClass(className: number, kind: number): number {
    const kept = this.keptOf(className);
    return kept === NOTHING ? NO_LINK : this.add(className, 0, 0, kept === ALL ? kind : TYPE);
  }

  private toMember(index: number, kind: number): number {
    const { pool } = this;
    const tag = kind <= PUT_STATIC ? FIELD_REF : pool.tagOf(index) === INTERFACE_REF ? INTERFACE_REF : METHOD_REF;
    const at = pool.startOf(index, tag);
    const ownerIndex = pool.u2(at);
    if (pool.isPlainlyGames(ownerIndex)) return NO_LINK;
    const owner = pool.className(ownerIndex);
    if (!this.isOfMod(owner) || pool.isArray(pool.follow(ownerIndex, CLASS))) return this.toClass(owner, TYPE);
    const member = pool.startOf(pool.u2(at + 2), NAME_AND_TYPE);
    const name = pool.name(pool.u2(member));
    const type = pool.name(pool.u2(member + 2));
    return this.add(owner, name, type, tag === INTERFACE_REF ? kind | ON_INTERFACE : kind);
  }
}
