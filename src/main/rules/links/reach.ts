import { packageOf } from '../../formats/classes/facts';
import { CAUGHT } from '../../formats/classes/layout';
import type { LoadedJar } from './class-path';
import type { Fault, Site } from './fault';
import { homeOf } from './faults';
import { IdleCode } from './idle-code';
import type { Lookup } from './lookup';
import { SureCode } from './sure-code';

/** Whether the code with a fault runs. `caught`: it may, but is written to go on after the error. */
export type Chance = 'sure' | 'possible' | 'caught' | 'never';

/** Judges the faults of one jar. Each analysis is made when it is first needed. */
export class Reach {
  private sure: SureCode | undefined;
  private idle: IdleCode | undefined;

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
    return (this.idle ??= new IdleCode(this.lookup, this.user.code.classes, this.absenceTest())).includes(site);
  }

  /** The best chance among a fault's sites, with the site that has it. */
  of({ kind, sites }: Fault): { chance: Chance; site?: Site } {
    // A mixin's config has said that it applies.
    if (kind === 'mixin') return { chance: 'possible', site: sites[0] };
    const sure = kind !== 'unimplemented' && sites.find((site) => this.isSure(site));
    if (sure) return { chance: 'sure', site: sure };
    const running = sites.filter((site) => !this.isIdle(site));
    const uncaught = running.find(({ type, use }) => use === undefined || !((type.jar.uses[use] ?? 0) & CAUGHT));
    return { chance: uncaught ? 'possible' : running.length > 0 ? 'caught' : 'never', site: uncaught ?? running[0] };
  }

  private absenceTest(): (className: string) => boolean {
    const { lookup, user, before } = this;
    // A mod that it needs is going to be installed, and there is no telling which classes are that mod's.
    if (user.mod?.relations.some(({ kind, id }) => kind === 'needs' && !lookup.hasMod(id))) return () => false;
    const isHeld = (name: string) => [lookup, before].some((it) => it?.holdersOf(packageOf(name)).length);
    return (name) => !lookup.isGameClass(name) && !isHeld(name) && !homeOf(lookup, user, name);
  }
}
