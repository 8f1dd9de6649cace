// Picks out what in a jar can depend on another mod, so that a check need not look at the rest.
import { isOfGameOrLoader } from './game-packages';
import { IntList } from './int-table';
import { CLASS_FLAGS, CLASS_INTERFACES, CLASS_MEMBERS, CLASS_NAME, CLASS_ROW, CLASS_SUPER, HEIR } from './layout';
import {
  LINK_NAME,
  LINK_OWNER,
  LINK_ROW,
  LINK_TYPE,
  MEMBER_NAME,
  MEMBER_ROW,
  MEMBER_TYPE,
  type Tables,
} from './layout';
import { CONSTRUCTOR, type Names } from './names';

/** A larger class is left to the check, which has a map for it. */
const SEARCHED_MEMBERS = 200;

const [UNDECIDED, GAMES, FOREIGN] = [-1, -2, -3];

class Outward {
  readonly foreign: string[] = [];
  private readonly count: number;
  /** By name: the row of the jar's own class, or else whose class it is. */
  private readonly rows: Int32Array;

  constructor(
    private readonly tables: Omit<Tables, 'outward'>,
    private readonly names: Names,
  ) {
    this.count = tables.classes.length / CLASS_ROW - 1;
    this.rows = new Int32Array(names.size).fill(UNDECIDED);
    for (let row = 0; row < this.count; row++) this.rows[this.cell(row, CLASS_NAME)] = row;
  }

  markHeirs(): void {
    const { classes, interfaces } = this.tables;
    const heirs = new Set<number>();
    const children = new Map<number, number[]>();
    for (let row = 0; row < this.count; row++) {
      const first = this.cell(row, CLASS_INTERFACES) - 1;
      for (let at = first; at < this.cell(row + 1, CLASS_INTERFACES); at++) {
        const parent = this.rowOf(at === first ? this.cell(row, CLASS_SUPER) : (interfaces[at] ?? 0));
        if (parent >= 0) (children.get(parent) ?? children.set(parent, []).get(parent))?.push(row);
        else if (parent === FOREIGN) heirs.add(row);
      }
    }
    for (const row of heirs) {
      classes[row * CLASS_ROW + CLASS_FLAGS] = this.cell(row, CLASS_FLAGS) | HEIR;
      for (const child of children.get(row) ?? []) heirs.add(child);
    }
  }

  links(): Int32Array {
    const { links } = this.tables;
    const outward = new IntList();
    for (let at = 0; at < links.length; at += LINK_ROW) {
      const row = this.rowOf(links[at + LINK_OWNER] ?? 0);
      if (row === FOREIGN || (row >= 0 && this.mayInherit(row, links[at + LINK_NAME] ?? 0, links[at + LINK_TYPE] ?? 0)))
        outward.push(at / LINK_ROW);
    }
    return outward.filled();
  }

  private cell(row: number, column: number): number {
    return this.tables.classes[row * CLASS_ROW + column] ?? 0;
  }

  private rowOf(name: number): number {
    const row = this.rows[name] ?? UNDECIDED;
    if (row !== UNDECIDED) return row;
    const text = this.names.textOf(name);
    if (isOfGameOrLoader(text)) return (this.rows[name] = GAMES);
    this.foreign.push(text);
    return (this.rows[name] = FOREIGN);
  }

  private mayInherit(row: number, name: number, type: number): boolean {
    if (!(this.cell(row, CLASS_FLAGS) & HEIR) || name === 0 || name === CONSTRUCTOR) return false;
    const { members } = this.tables;
    const first = this.cell(row, CLASS_MEMBERS);
    const end = Math.min(this.cell(row + 1, CLASS_MEMBERS), first + SEARCHED_MEMBERS);
    for (let at = first * MEMBER_ROW; at < end * MEMBER_ROW; at += MEMBER_ROW)
      if (members[at + MEMBER_NAME] === name && members[at + MEMBER_TYPE] === type) return false;
    return true;
  }
}

/** Marks the classes that inherit from another mod. Gives the links that may lead to one, and its classes by name. */
export function findOutward(tables: Omit<Tables, 'outward'>, names: Names) {
  const finder = new Outward(tables, names);
  finder.markHeirs();
  return { outward: finder.links(), foreign: finder.foreign };
}
