// The code that cannot run in this game: it is for the other side or for a mod that is absent, or only such code leads
// to it. Everything else may run, since events and reflection call methods that no code names.
import { CAUGHT, CLIENT_ONLY, CONDITIONAL, FIELD, KIND_MASK, LITERAL, PRIVATE, SERVER_ONLY, STATIC, STRIPPED, USE_BITS } from '../../formats/classes/layout'; // prettier-ignore
import { isClientClass } from '../../formats/classes/game-packages';
import { CLIENT, CONSTRUCTOR, INITIALISER } from '../../formats/classes/names';
import { calleeOf, isInForce } from './calls';
import type { Site } from './fault';
import { classesIn } from './game-classes';
import type { JarClasses, ModClass } from './jar-code';
import type { Lookup } from './lookup';
import { configsInForce } from './mixin-faults';

/** Steps from one piece of code to others. A piece is a method, by its number, or a class in one of its three roles. */
type Visit = (piece: number) => void;

const [LOADED, MADE, REFLECTED, ROLES] = [0, 1, 2, 3];

export class IdleCode {
  private readonly classes: ModClass[];
  private readonly places = new Map<ModClass, number>();
  private readonly lacking = new Map<string, boolean>();
  /** By use: it stands behind a test that fails in this game. */
  private readonly isGuarded: Uint8Array;
  /** By piece: it would fail, or the loader takes it out. */
  private readonly isBarred: Uint8Array;
  private readonly mayRun: Uint8Array;
  /** By method: the place of its class. */
  private readonly owners: Int32Array;
  private readonly steps: (number[] | undefined)[];
  private readonly isServer: boolean;

  /** `isAbsent` tells the classes of mods that are not installed. `alsoGuarded` are further uses to take as never run. */
  constructor(
    private readonly lookup: Lookup,
    private readonly jar: JarClasses,
    private readonly isAbsent: (className: string) => boolean,
    alsoGuarded: number[] = [],
  ) {
    this.isServer = lookup.path.setup.side === 'server';
    this.classes = jar.all();
    this.owners = new Int32Array(jar.memberCount);
    this.classes.forEach((type, place) => {
      this.places.set(type, place);
      this.owners.fill(place, type.first, type.end);
    });
    this.steps = new Array<undefined>(jar.linkCount);
    this.isGuarded = this.guardedUses();
    for (const use of alsoGuarded) this.isGuarded[use] = 1;
    this.isBarred = new Uint8Array(jar.memberCount + ROLES * this.classes.length);
    const { starts, stops } = this.bar();

    // What idle code leads to is no start of its own, but may run if other code leads there too.
    const isLedTo = this.spread(stops, () => true);
    for (const { first, end } of this.classes)
      for (let member = first; member < end; member++) if (!isLedTo[member]) starts.push(member);
    this.mayRun = this.spread(starts, (piece) => !this.isBarred[piece], this.isGuarded);
  }

  includes({ type, member, use = 0 }: Site): boolean {
    return member === undefined
      ? !this.mayRun[this.pieceOf(type, LOADED)]
      : !this.mayRun[member] || !!this.isGuarded[use];
  }

  private pieceOf(type: ModClass, role: number): number {
    return this.jar.memberCount + ROLES * (this.places.get(type) ?? 0) + role;
  }

  private guardedUses(): Uint8Array {
    const { jar, lookup } = this;
    const { guards } = jar.index.tables;
    const isGuarded = new Uint8Array(jar.uses.length);
    for (let at = 0; at < guards.length; at += 2) {
      const needs = guards[at + 1] ?? 0;
      if (needs === CLIENT ? this.isServer : !lookup.hasMod(jar.textOf(needs))) isGuarded[guards[at] ?? 0] = 1;
    }
    return isGuarded;
  }

  /** Whether this game has no such class, or none that works. */
  private lacks(name: string): boolean {
    let isLacking = this.lacking.get(name);
    if (isLacking !== undefined) return isLacking;
    const own = this.jar.classNamed(name);
    const isOut = (type: ModClass) =>
      (type.flags & (this.isServer ? CLIENT_ONLY : SERVER_ONLY)) !== 0 ||
      type.supertypes.some(
        (it, place) =>
          !(place > 0 && type.flags & STRIPPED) && !this.jar.classNumbered(it) && this.lacks(this.jar.textOf(it)),
      );
    isLacking = own ? own.ownFamily.some(isOut) : (this.isServer && isClientClass(name)) || this.isAbsent(name);
    this.lacking.set(name, isLacking);
    return isLacking;
  }

  /** Fills `isBarred`. Gives the pieces that the loader starts, and those at which idle code begins. */
  private bar(): { starts: number[]; stops: number[] } {
    const { jar, lookup } = this;
    const [starts, stops]: [number[], number[]] = [[], []];
    const unapplied = new Set<string>();
    for (const mixin of jar.facts.mixins) {
      // A mixin that no config lists may be added by code.
      const isListed = mixin.configs.length === 0 || configsInForce(lookup, mixin).length > 0;
      if (!isListed || mixin.targets.every((name) => this.lacks(name))) unapplied.add(mixin.className);
    }
    for (const entrypoint of jar.facts.entrypoints) {
      const type = jar.classNamed(entrypoint.className);
      const { calls } = entrypoint;
      if (!type) continue;
      if (!isInForce(lookup, entrypoint)) stops.push(this.pieceOf(type, REFLECTED));
      else if (calls) starts.push(...type.membersWhere((it) => calls.includes(jar.textOf(jar.nameOf(it)))));
      else starts.push(this.pieceOf(type, REFLECTED));
    }
    const failing = this.failingMethods();
    for (const type of this.classes) {
      const isOut = unapplied.has(type.name) || this.lacks(type.name);
      if (isOut) this.isBarred.fill(1, this.pieceOf(type, 0), this.pieceOf(type, ROLES));
      else if (type.first === type.end) starts.push(this.pieceOf(type, LOADED));
      for (let member = type.first; member < type.end; member++) {
        if (!isOut && !failing(member)) continue;
        this.isBarred[member] = 1;
        stops.push(member);
      }
    }
    this.isGuarded.forEach((isSet, use) => isSet && stops.push(...this.stepsOf(use)));
    return { starts, stops };
  }

  /** Tells the methods that are for the other side, or that cannot do without a class that the game lacks. */
  private failingMethods(): (member: number) => boolean {
    const { jar } = this;
    const [asType, asOwner] = [new Map<number, boolean>(), new Map<number, boolean>()];
    const lacksAny = (known: Map<number, boolean>, name: number, classesOf: (text: string) => string[]) => {
      let found = known.get(name);
      if (found === undefined) known.set(name, (found = classesOf(jar.textOf(name)).some((it) => this.lacks(it))));
      return found;
    };
    const itself = (name: string) => [name];
    return (member) => {
      if (jar.flagsOf(member) & (this.isServer ? CLIENT_ONLY : SERVER_ONLY)) return true;
      if (jar.flagsOf(member) & FIELD) return false;
      if (lacksAny(asType, jar.typeOf(member), classesIn)) return true;
      for (let at = jar.firstUseOf(member); at < jar.firstUseOf(member + 1); at++) {
        const use = jar.uses[at] ?? 0;
        if (use & (CONDITIONAL | CAUGHT) || this.isGuarded[at]) continue;
        if (lacksAny(asOwner, jar.ownerOf(use >> USE_BITS), itself)) return true;
      }
      return false;
    };
  }

  private stepsOf(use: number): number[] {
    const number = (this.jar.uses[use] ?? 0) >> USE_BITS;
    const known = this.steps[number];
    if (known) return known;
    const link = this.jar.link(number);
    const owner = this.jar.classNumbered(link.owner);
    const steps = owner ? [this.pieceOf(owner, (link.kind & KIND_MASK) === LITERAL ? REFLECTED : LOADED)] : [];
    const callee = calleeOf(link);
    if (callee) steps.push(callee.member);
    return (this.steps[number] = steps);
  }

  private stepFromMember(member: number, visit: Visit, skipped?: Uint8Array): void {
    const { jar } = this;
    const first = jar.memberCount + ROLES * (this.owners[member] ?? 0);
    visit(first + (jar.nameOf(member) === CONSTRUCTOR ? MADE : LOADED));
    for (let use = jar.firstUseOf(member); use < jar.firstUseOf(member + 1); use++)
      if (!skipped?.[use]) for (const piece of this.stepsOf(use)) visit(piece);
  }

  /** A loaded class runs its initialiser; anyone may call the methods of an object, or those of a class handed over. */
  private stepFromClass(type: ModClass, role: number, visit: Visit): void {
    const { jar } = this;
    visit(this.pieceOf(type, LOADED));
    for (const name of type.supertypes) {
      const parent = jar.classNumbered(name);
      if (parent) visit(this.pieceOf(parent, role === LOADED ? LOADED : MADE));
    }
    for (let member = type.first; member < type.end; member++) {
      const [flags, name] = [jar.flagsOf(member), jar.nameOf(member)];
      const isOfObject = !(flags & (STATIC | PRIVATE)) && name !== CONSTRUCTOR;
      const isOpen = role === REFLECTED ? !(flags & PRIVATE) || name === CONSTRUCTOR : role === MADE && isOfObject;
      if (isOpen || name === INITIALISER || flags & FIELD) visit(member);
    }
  }

  private spread(from: number[], admits: (piece: number) => boolean, skipped?: Uint8Array): Uint8Array {
    const reached = new Uint8Array(this.isBarred.length);
    const waiting: number[] = [];
    const visit: Visit = (piece) => {
      if (reached[piece] || !admits(piece)) return;
      reached[piece] = 1;
      waiting.push(piece);
    };
    from.forEach(visit);
    for (const piece of waiting) {
      const past = piece - this.jar.memberCount;
      const type = past >= 0 && this.classes[Math.floor(past / ROLES)];
      if (type) this.stepFromClass(type, past % ROLES, visit);
      else this.stepFromMember(piece, visit, skipped);
    }
    return reached;
  }
}
