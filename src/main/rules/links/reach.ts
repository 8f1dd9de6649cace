import { packageOf } from '../../formats/classes/facts';
import { CAUGHT } from '../../formats/classes/layout';
import type { LoadedJar } from './class-path';
import type { Fault, Site } from './fault';
import { homeOf, lacksDependency } from './faults';
import { IdleCode } from './idle-code';
import type { Lookup } from './lookup';
import { SureCode } from './sure-code';
import { usesAfterVersionTests } from './version-tests';

/** Whether the code with a fault runs. `guarded`: it may, but it catches the error or first asks for a version. */
export type Chance = 'sure' | 'possible' | 'guarded' | 'never';

const isCaught = ({ type, use }: Site) => use !== undefined && ((type.jar.uses[use] ?? 0) & CAUGHT) !== 0;

/** Judges the faults of one jar. Each analysis is made when it is first needed. */
export class Reach {
  private sure: SureCode | undefined;
  private idle: IdleCode | undefined;
  private versioned: IdleCode | undefined;

  /** `before` is the class path that a change starts from: a class that was in it is not an absent mod's. */
  constructor(
    private readonly lookup: Lookup,
    private readonly user: LoadedJar,
    private readonly before?: Lookup,
  ) {}

  isSure(site: Site): boolean {
    return (this.sure ??= new SureCode(this.lookup, this.user.code.classes)).includes(site);
  }

  isIdle(site: Site): boolean {
    return (this.idle ??= this.idleCode([])).includes(site);
  }

  /** The best chance among a fault's sites, with the site that has it. */
  of({ kind, sites }: Fault): { chance: Chance; site?: Site } {
    // A mixin's config has said that it applies.
    if (kind === 'mixin') return { chance: 'possible', site: sites[0] };
    const sure = kind !== 'unimplemented' && sites.find((site) => this.isSure(site));
    if (sure) return { chance: 'sure', site: sure };
    const running = sites.filter((site) => !this.isIdle(site));
    const open = running.find((site) => !isCaught(site) && !this.isVersioned(site));
    return { chance: open ? 'possible' : running.length > 0 ? 'guarded' : 'never', site: open ?? running[0] };
  }

  private isVersioned(site: Site): boolean {
    if (!this.versioned) {
      const uses = usesAfterVersionTests(this.user.code.classes);
      this.versioned = uses.length > 0 ? this.idleCode(uses) : this.idle;
    }
    return this.versioned?.includes(site) ?? false;
  }

  private idleCode(alsoGuarded: number[]): IdleCode {
    const { lookup, user, before } = this;
    const { classes } = user.code;
    const isMissingIn = (it: Lookup, name: string) =>
      it.holdersOf(packageOf(name)).every((code) => !code.classes.classNamed(name));
    // A mod that it needs is going to be installed, and there is no telling which classes are that mod's.
    const isComplete = !lacksDependency(lookup, user);
    const isAbsent = (name: string) =>
      isComplete &&
      !lookup.isGameClass(name) &&
      !homeOf(lookup, user, name) &&
      isMissingIn(lookup, name) &&
      (!before || isMissingIn(before, name));
    return new IdleCode(lookup, classes, isAbsent, alsoGuarded);
  }
}
