// The code that every start runs: what the loader calls, and what that goes on to call with no branch in between.
import { CALL_INTERFACE, CALL_VIRTUAL, CAUGHT, CLASS_ROW, CLASS_SUPER, CLIENT_ONLY, CONDITIONAL, FINAL, HANDLE, KIND_MASK, LAMBDA, NEW, PRIVATE, SERVER_ONLY, STRIPPED, USE_BITS } from '../../formats/classes/layout'; // prettier-ignore
import { INITIALISER } from '../../formats/classes/names';
import { calleeOf, isInForce } from './calls';
import type { Site } from './fault';
import type { JarClasses, Link, ModClass } from './jar-code';
import type { Lookup } from './lookup';

export class SureCode {
  private readonly classes = new Set<ModClass>();
  private readonly started = new Set<ModClass>();
  private readonly methods = new Set<number>();
  private readonly leftOut: number;
  private extended: Set<number> | undefined;

  constructor(
    private readonly lookup: Lookup,
    private readonly jar: JarClasses,
  ) {
    this.leftOut = STRIPPED | (lookup.path.setup.side === 'client' ? SERVER_ONLY : CLIENT_ONLY);
    for (const entrypoint of jar.facts.entrypoints) {
      const { className, calls, modId } = entrypoint;
      const type = jar.classNamed(className);
      if (!type || !calls || !isInForce(lookup, entrypoint) || (modId !== undefined && !lookup.hasMod(modId))) continue;
      this.initialise(type);
      for (const name of calls) {
        // Of several by one name, it is not known which the loader takes.
        const [member, other] = type.membersWhere((it) => jar.textOf(jar.nameOf(it)) === name);
        if (member !== undefined && other === undefined) this.call(type, member);
      }
    }
    for (const member of this.methods) {
      for (let at = jar.firstUseOf(member); at < jar.firstUseOf(member + 1); at++) {
        const use = jar.uses[at] ?? 0;
        if (!(use & (CONDITIONAL | CAUGHT | HANDLE))) this.follow(jar.link(use >> USE_BITS));
      }
    }
  }

  includes({ type, member, use = 0 }: Site): boolean {
    if (member === undefined) return this.classes.has(type);
    const found = this.jar.uses[use] ?? 0;
    // A lambda that no longer fits its interface fails only when it is called.
    const isLambda = (this.jar.link(found >> USE_BITS).kind & KIND_MASK) === LAMBDA;
    return this.methods.has(member) && !(found & (CONDITIONAL | CAUGHT)) && !isLambda;
  }

  private follow(link: Link): void {
    const owner = this.jar.classNumbered(link.owner);
    if (!owner) return;
    const kind = link.kind & KIND_MASK;
    const callee = calleeOf(link);
    if (kind === NEW || (link.name !== 0 && owner.declared(link) >= 0)) this.initialise(owner);
    else this.load(owner);
    if (!callee || kind === CALL_INTERFACE) return;
    const isFixed = kind !== CALL_VIRTUAL || this.jar.flagsOf(callee.member) & (FINAL | PRIVATE);
    if (isFixed || !this.isExtended(link.owner)) this.call(callee.type, callee.member);
  }

  private isExtended(className: number): boolean {
    const { classes } = this.jar.index.tables;
    return (this.extended ??= new Set(classes.filter((_, at) => at % CLASS_ROW === CLASS_SUPER))).has(className);
  }

  private load(type: ModClass): void {
    if (!this.classes.has(type)) for (const it of type.ownFamily) this.classes.add(it);
  }

  private initialise(type: ModClass): void {
    if (this.started.has(type)) return;
    this.started.add(type);
    this.load(type);
    for (const member of type.membersWhere((it) => this.jar.nameOf(it) === INITIALISER)) this.call(type, member);
  }

  /** Another mod's mixin may have replaced the very call that would fail. */
  private call(type: ModClass, member: number): void {
    if (this.jar.flagsOf(member) & this.leftOut || this.lookup.patchersOf(type.name).length > 0) return;
    this.methods.add(member);
  }
}
