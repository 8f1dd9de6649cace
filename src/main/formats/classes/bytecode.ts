// Lists the links that a method's instructions follow.
import { Branches } from './branches';
import * as constants from './constant-pool';
import { IntList } from './int-table';
import * as layout from './layout';
import { NO_LINK, type Links } from './links';
import { CLIENT, LAMBDA_FACTORY, asksForClient, asksForMod, catchesLinkage, isSideEnum } from './names';

const { CLASS, INVOKE_DYNAMIC, METHOD_HANDLE, METHOD_TYPE, NAME_AND_TYPE, STRING, garbled } = constants;
const { CAUGHT, CONDITIONAL, HANDLE, USE_BITS } = layout;

const [LDC, LDC_W, IINC, IFEQ, IFNE, IF_ACMPEQ, IF_ACMPNE, GOTO] = [18, 19, 132, 153, 154, 165, 166, 167];
const [TABLESWITCH, LOOKUPSWITCH, INVOKEDYNAMIC, ATHROW, WIDE, GOTO_W] = [170, 171, 186, 191, 196, 200];

/** By opcode, sixteen to a line. 0 where it varies. */
const LENGTHS = Uint8Array.from(
  ['1111111111111111', '2323322222111111', '1111111111111111', '1111112222211111', '1111111111111111']
    .concat('1111111111111111', '1111111111111111', '1111111111111111', '1111311111111111', '1111111113333333')
    .concat('3333333332001111', '1133333335532311', '3311043355')
    .join(''),
  Number,
);

/** By opcode: the kind of link that it follows, or else what it does to the flow. */
const [JUMP, LEAVE, OTHER] = [20, 21, 22];
const ROLES = new Uint8Array(256)
  .fill(JUMP, IFEQ, GOTO + 2)
  .fill(LEAVE, 172, 178)
  .fill(JUMP, 198, 202);
ROLES.set([layout.GET_STATIC, layout.PUT_STATIC, layout.GET_FIELD, layout.PUT_FIELD, layout.CALL_VIRTUAL], 178);
ROLES.set([layout.CALL_SPECIAL, layout.CALL_STATIC, layout.CALL_INTERFACE, OTHER, layout.NEW], 183);
for (const opcode of [189, 192, 193, 197]) ROLES[opcode] = layout.TYPE;
for (const opcode of [LDC, LDC_W, TABLESWITCH, LOOKUPSWITCH, WIDE]) ROLES[opcode] = OTHER;

const fallsThrough = (opcode: number) => opcode !== GOTO && opcode !== ATHROW && ROLES[opcode] !== LEAVE;

/** Far more than a compiler writes. They keep the work in step with a file's size. */
const MOST_ARGUMENTS = 256;
const MOST_HANDLERS = 64;
const LONGEST_HANDLER = 100;
const RECENT = 1023;

export class BytecodeReader {
  readonly uses = new IntList();
  readonly guards = new IntList();
  /** Where each bootstrap method of the current class starts. */
  bootstraps: number[] = [];
  private readonly branches = new Branches();
  /** Pairs of positions between which a LinkageError is caught. */
  private readonly tries: number[] = [];
  /** Where some uses were last listed, so that a method lists few of them twice. */
  private readonly recent = new Int32Array(RECENT + 1);
  private firstUse = 0;

  constructor(
    private readonly pool: constants.ConstantPool,
    private readonly links: Links,
  ) {}

  /** Reads the Code attribute whose content lies from `at` to `limit`. */
  read(at: number, limit: number): void {
    const { branches, links, pool } = this;
    const { view } = pool;
    const start = at + 8;
    const length = view.getInt32(at + 4);
    if (length < 0 || start + length > limit) throw garbled();
    branches.startMethod(length);
    this.firstUse = this.uses.length;
    this.readHandlers(start, start + length, limit);

    // The two instructions before this one, which may be a test that a jump acts on.
    let last = start;
    let beforeLast = start;
    for (let here = start, end = start + length; here < end;) {
      const position = here - start;
      const opcode = view.getUint8(here);
      const role = ROLES[opcode] ?? 0;
      let size = LENGTHS[opcode] ?? 0;
      if (branches.isTarget(position)) branches.arrive(position, fallsThrough(view.getUint8(last)));

      if (role !== 0) {
        if (role < JUMP) this.use(links.at(view.getUint16(here + 1), role), position, 0);
        else if (role === JUMP) this.readJump(here, position, last, beforeLast);
        else if (role === LEAVE) branches.leave();
        else size = this.readOther(start, position, length, last);
      }
      if (size <= 0) throw garbled();
      beforeLast = last;
      last = here;
      here += size;
    }
  }

  /** Gives the size of the instruction. Apart from the loop, so that a rare one does not undo its optimised code. */
  private readOther(start: number, position: number, length: number, last: number): number {
    const { branches } = this;
    const { view } = this.pool;
    const here = start + position;
    const opcode = view.getUint8(here);
    if (opcode === WIDE) return view.getUint8(here + 1) === IINC ? 6 : 4;
    if (opcode === TABLESWITCH || opcode === LOOKUPSWITCH) return this.readSwitch(opcode, start, position, length);
    if (opcode === INVOKEDYNAMIC) {
      const { depth } = branches;
      // As in `DistExecutor.runWhenOn(Dist.CLIENT, () -> ...)`.
      branches.guard(this.isClientSide(last) ? CLIENT : 0, position);
      this.useCallSite(view.getUint16(here + 1), position);
      branches.depth = depth;
    } else this.useConstant(opcode === LDC ? view.getUint8(here + 1) : view.getUint16(here + 1), position);
    return LENGTHS[opcode] ?? 0;
  }

  private readJump(here: number, position: number, last: number, beforeLast: number): void {
    const { view } = this.pool;
    const opcode = view.getUint8(here);
    const target = position + (opcode >= GOTO_W ? view.getInt32(here + 1) : view.getInt16(here + 1));
    let needs = 0;
    if (opcode === IFEQ || opcode === IFNE) needs = this.askedFor(last, beforeLast);
    else if ((opcode === IF_ACMPEQ || opcode === IF_ACMPNE) && this.isClientSide(last)) needs = CLIENT;
    const jumpsIfThere = opcode === IFNE || opcode === IF_ACMPEQ;
    this.branches.jump(position, target, jumpsIfThere ? needs : 0);
    if (!jumpsIfThere) this.branches.guard(needs, position + 3);
  }

  /** Whether the instruction at `at` gives `CLIENT` of a side enum. */
  private isClientSide(at: number): boolean {
    const { pool } = this;
    if (ROLES[pool.view.getUint8(at)] !== layout.GET_STATIC) return false;
    return isSideEnum(pool.ownerOf(pool.u2(at + 1))) && pool.nameOf(pool.u2(at + 1)) === CLIENT;
  }

  /** What two instructions test for, as in `isModLoaded("jei")` or `level.isClientSide`; or 0. */
  private askedFor(last: number, beforeLast: number): number {
    const { pool } = this;
    const { view } = pool;
    const role = ROLES[view.getUint8(last)] ?? 0;
    if (role === 0 || role > layout.CALL_INTERFACE) return 0;
    const name = pool.nameOf(view.getUint16(last + 1));
    if (!asksForMod(name)) return asksForClient(name) ? CLIENT : 0;
    const opcode = view.getUint8(beforeLast);
    const index =
      opcode === LDC ? view.getUint8(beforeLast + 1) : opcode === LDC_W ? view.getUint16(beforeLast + 1) : 0;
    return pool.tagOf(index) === STRING ? pool.name(pool.follow(index, STRING)) : 0;
  }

  private readHandlers(start: number, at: number, limit: number): void {
    const { pool, tries } = this;
    if (tries.length > 0) tries.length = 0;
    const end = at + 2 + 8 * pool.view.getUint16(at);
    if (end > limit) throw garbled();
    for (let row = at + 2; row < end; row += 8) {
      const type = pool.view.getUint16(row + 6);
      if (type === 0) continue;
      this.use(this.links.at(type, layout.TYPE), 0, CONDITIONAL);
      if (!catchesLinkage(pool.className(type)) || tries.length >= 2 * MOST_HANDLERS) continue;
      if (!this.throwsAgain(start + pool.view.getUint16(row + 4), at))
        tries.push(pool.view.getUint16(row), pool.view.getUint16(row + 2));
    }
  }

  /** Whether a handler ends in a throw, as those for `try (resource)` and for crash reports do. */
  private throwsAgain(handler: number, end: number): boolean {
    const { view } = this.pool;
    for (let at = handler, left = LONGEST_HANDLER; at < end && left > 0; left--) {
      const opcode = view.getUint8(at);
      const step = opcode === GOTO ? view.getInt16(at + 1) : (LENGTHS[opcode] ?? 0);
      if (opcode === ATHROW || ROLES[opcode] === LEAVE || step <= 0) return opcode === ATHROW;
      at += step;
    }
    return false;
  }

  /** Gives the size of the instruction. */
  private readSwitch(opcode: number, start: number, position: number, length: number): number {
    const { view } = this.pool;
    const table = start + ((position + 4) & ~3);
    const isTable = opcode === TABLESWITCH;
    const count = isTable ? view.getInt32(table + 8) - view.getInt32(table + 4) + 1 : view.getInt32(table + 4);
    const end = isTable ? table + 12 + 4 * count : table + 8 + 8 * count;
    if (count < 0 || end > start + length) throw garbled();
    this.branches.jump(position, position + view.getInt32(table));
    for (let at = table + 12; at < end; at += isTable ? 4 : 8)
      this.branches.jump(position, position + view.getInt32(at));
    return end - start - position;
  }

  private handleAt(index: number): number {
    const { view } = this.pool;
    const at = this.pool.startOf(index, METHOD_HANDLE);
    const kind = view.getUint8(at);
    if (kind < layout.GET_FIELD || kind > layout.CALL_INTERFACE) throw garbled();
    return this.links.at(view.getUint16(at + 1), kind);
  }

  private useConstant(index: number, position: number): void {
    const tag = this.pool.tagOf(index);
    if (tag === CLASS) this.use(this.links.at(index, layout.LITERAL), position, 0);
    else if (tag === METHOD_HANDLE) this.use(this.handleAt(index), position, HANDLE);
  }

  private useCallSite(index: number, position: number): void {
    const { pool, links } = this;
    const { view } = pool;
    const at = this.bootstraps[pool.follow(index, INVOKE_DYNAMIC)];
    if (at === undefined) throw garbled();
    const bootstrap = this.handleAt(view.getUint16(at));
    const count = Math.min(view.getUint16(at + 2), MOST_ARGUMENTS);
    for (let argument = 0; argument < count; argument++)
      this.useConstant(view.getUint16(at + 4 + 2 * argument), position);
    const factory = pool.ownerOf(view.getUint16(pool.startOf(view.getUint16(at), METHOD_HANDLE) + 1));
    if (factory !== LAMBDA_FACTORY) return this.use(bootstrap, position, 0);
    const site = pool.follow(index, INVOKE_DYNAMIC, 1);
    const implemented = pool.returnedClass(pool.follow(site, NAME_AND_TYPE, 1));
    if (!links.isOfMod(implemented)) return;
    const type = pool.name(pool.follow(view.getUint16(at + 4), METHOD_TYPE));
    const name = pool.name(pool.follow(site, NAME_AND_TYPE));
    this.use(links.add(implemented, name, type, layout.LAMBDA | layout.ON_INTERFACE), position, HANDLE);
  }

  private use(link: number, position: number, flags: number): void {
    if (link === NO_LINK) return;
    const { branches, tries, uses, recent } = this;
    let use = (link << USE_BITS) | flags | (branches.isConditional(position) ? CONDITIONAL : 0);
    for (let at = 0; at < tries.length; at += 2)
      if (position >= (tries[at] ?? 0) && position < (tries[at + 1] ?? 0)) use |= CAUGHT;
    if (branches.depth > 0) {
      for (let at = 0; at < branches.depth; at++) {
        this.guards.push(uses.length);
        this.guards.push(branches.guards[at] ?? 0);
      }
    } else {
      const last = (recent[link & RECENT] ?? 0) - 1;
      if (last >= this.firstUse && last < uses.length && uses.at(last) === use) return;
      recent[link & RECENT] = uses.length + 1;
    }
    uses.push(use);
  }
}
