import { CLASS, FIELD_REF, INTERFACE_REF, METHOD_REF, NAME_AND_TYPE, type ConstantPool } from './constant-pool';
import { IntList, Numbering } from './int-table';
import { LINK_NAME, LINK_OWNER, LINK_ROW, ON_INTERFACE, PUT_STATIC, TYPE } from './layout';

const kinds = new Uint8Array(0x10000);
const known = new Int32Array(0x10000);

/** What one jar's code refers to, each kept once. */
export class Links {
  readonly rows = new IntList();
  private readonly numbering = new Numbering();

  constructor(private readonly pool: ConstantPool) {}

  startClass(): void {
    kinds.fill(0, 0, this.pool.count);
  }

  add(owner: number, name: number, type: number, kind: number): number {
    // Names are numbered in order, so they are spread over all the bits before they are combined.
    const mixed = Math.imul(name, 0x9e3779b1);
    const link = this.numbering.numberOf(mixed ^ ((owner << 5) | kind), Math.imul(type, 0x85ebca6b) ^ name);
    if (link * LINK_ROW === this.rows.length) {
      this.rows.push(owner);
      this.rows.push(name);
      this.rows.push(type);
      this.rows.push(kind);
    }
    return link;
  }

  /** The link for a constant of the current class. */
  at(index: number, kind: number): number {
    if (kinds[index] === kind && index < this.pool.count) return known[index] ?? 0;
    kinds[index] = kind;
    return (known[index] =
      kind >= TYPE ? this.add(this.pool.className(index), 0, 0, kind) : this.toMember(index, kind));
  }

  ownerOf(link: number): number {
    return this.rows.at(link * LINK_ROW + LINK_OWNER);
  }

  nameOf(link: number): number {
    return this.rows.at(link * LINK_ROW + LINK_NAME);
  }

  private toMember(index: number, kind: number): number {
    const { pool } = this;
    const tag = kind <= PUT_STATIC ? FIELD_REF : pool.tagOf(index) === INTERFACE_REF ? INTERFACE_REF : METHOD_REF;
    const owner = pool.follow(index, tag);
    if (pool.isArray(owner)) return this.add(pool.className(owner), 0, 0, TYPE);
    const member = pool.follow(index, tag, 1);
    return this.add(
      pool.name(pool.follow(owner, CLASS)),
      pool.name(pool.follow(member, NAME_AND_TYPE)),
      pool.name(pool.follow(member, NAME_AND_TYPE, 1)),
      tag === INTERFACE_REF ? kind | ON_INTERFACE : kind,
    );
  }
}
