// Picks out what in a jar can depend on another mod, so that a check need not look at the rest.
import { isOfGameOrLoader } from './game-packages';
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

/** Marks the classes that inherit from another mod. Gives the links that may lead to one, and its classes by name. */
export function findOutward({ classes, interfaces, members, links }: Omit<Tables, 'outward'>, names: Names) {
  const cell = (row: number, column: number) => classes[row * CLASS_ROW + column] ?? 0;
  const count = classes.length / CLASS_ROW - 1;
  const rows = new Int32Array(names.size).fill(-1);
  for (let row = 0; row < count; row++) rows[cell(row, CLASS_NAME)] = row;

  const foreign: string[] = [];
  const verdicts = new Map<number, boolean>();
  const isForeign = (name: number): boolean => {
    let verdict = verdicts.get(name);
    if (verdict !== undefined) return verdict;
    const text = names.textOf(name);
    verdicts.set(name, (verdict = !isOfGameOrLoader(text)));
    if (verdict) foreign.push(text);
    return verdict;
  };

  const heirs = new Set<number>();
  const children = new Map<number, number[]>();
  for (let row = 0; row < count; row++) {
    for (let at = cell(row, CLASS_INTERFACES) - 1, first = at; at < cell(row + 1, CLASS_INTERFACES); at++) {
      const parent = at === first ? cell(row, CLASS_SUPER) : (interfaces[at] ?? 0);
      if (rows[parent] !== -1) (children.get(parent) ?? children.set(parent, []).get(parent))?.push(row);
      else if (isForeign(parent)) heirs.add(row);
    }
  }
  for (const row of heirs) {
    classes[row * CLASS_ROW + CLASS_FLAGS] = cell(row, CLASS_FLAGS) | HEIR;
    for (const child of children.get(cell(row, CLASS_NAME)) ?? []) heirs.add(child);
  }

  const declares = (row: number, name: number, type: number): boolean => {
    const [first, end] = [cell(row, CLASS_MEMBERS), cell(row + 1, CLASS_MEMBERS)];
    for (let at = first * MEMBER_ROW; at < Math.min(end, first + SEARCHED_MEMBERS) * MEMBER_ROW; at += MEMBER_ROW)
      if (members[at + MEMBER_NAME] === name && members[at + MEMBER_TYPE] === type) return true;
    return false;
  };
  const outward: number[] = [];
  for (let at = 0; at < links.length; at += LINK_ROW) {
    const owner = links[at + LINK_OWNER] ?? 0;
    const name = links[at + LINK_NAME] ?? 0;
    const row = rows[owner] ?? -1;
    const mayInherit = row >= 0 && cell(row, CLASS_FLAGS) & HEIR && name !== 0 && name !== CONSTRUCTOR;
    if (row < 0 ? isForeign(owner) : mayInherit && !declares(row, name, links[at + LINK_TYPE] ?? 0))
      outward.push(at / LINK_ROW);
  }
  return { outward: Int32Array.from(outward), foreign };
}
