// The links that a change of jars breaks. Those that were broken before are not the change's doing.
import type { Problem } from '../../../shared/problem';
import { packageOf } from '../../formats/classes/facts';
import { addTo } from '../verdict/setup';
import { addHeirs, changedPackages } from './changed-classes';
import type { ClassPath, LoadedJar } from './class-path';
import { keyOf, type Fault, type Site } from './fault';
import { faultsIn, homeOf, isUndeclared, usesCopy } from './faults';
import { toProblems, type Finding } from './findings';
import type { JarCode } from './jar-code';
import { classesNewerThan, javaProblems } from './java-version';
import { Lookup } from './lookup';
import { Reach, type Chance } from './reach';

/** A fault that is new, in terms of code alone: which mods and files those are differs from plan to plan. */
interface Break {
  fault: Fault;
  site?: Site;
  chance: Chance;
  /** The jar that lacks the subject, or that had it and is gone. */
  lacking?: JarCode;
  /** The link resolved before. */
  isLoss: boolean;
  isDoubtful: boolean;
}

interface Checked {
  lookup: Lookup;
  reach: Reach;
  /** The packages that were in scope, as text. */
  scope: string;
  breaks: Break[];
}

const isSameMod = (a: LoadedJar, b: LoadedJar) => (a.mod ? a.mod.id === b.mod?.id : a.top.file === b.top.file);

/** Compares many changes with one folder. A jar is checked again only where it would see other classes. */
export class Difference {
  private readonly before: Lookup;
  private readonly changed = new Map<string, string[]>();
  private readonly checked = new Map<JarCode, Checked[]>();

  constructor(private readonly start: ClassPath) {
    this.before = new Lookup(start);
  }

  problemsOf(after: ClassPath): Problem[] {
    const { start } = this;
    const all = [...after.jars.values()];
    const added = all.filter(({ code }) => !start.jars.has(code));
    const gone = [...start.jars.values()].filter(({ code }) => !after.jars.has(code));
    const kept = all.filter(({ code }) => start.jars.has(code));
    const affected = this.affectedBy(added, gone);
    addHeirs(affected, [...after.jars.keys()]);
    const users = [...added, ...kept.filter(({ code }) => code.mentionsAmong(affected).length > 0)];

    const tooNew: Problem[] = [];
    const findings = users.flatMap((user) => {
      const isAdded = added.includes(user);
      const earlier = isAdded ? gone.filter((it) => isSameMod(it, user)) : [user];
      const { breaks, reach } = this.check(after, user, earlier, isAdded ? undefined : affected);
      if (isAdded && !earlier.some(({ code }) => classesNewerThan(code, after.setup.java).length > 0))
        tooNew.push(...javaProblems(user, reach, after.setup.java, true));
      return breaks.flatMap((it) => this.findingOf(after, user, it));
    });
    return [...tooNew, ...toProblems(findings)];
  }

  /** The packages in which other jars may find something different. */
  private affectedBy(added: LoadedJar[], gone: LoadedJar[]): Set<string> {
    const unpaired = new Set(added);
    const packages = gone.flatMap((old) => {
      const now = [...unpaired].find((it) => isSameMod(it, old));
      if (!now) return old.code.packages;
      unpaired.delete(now);
      const pair = `${old.code.id} ${now.code.id}`;
      if (!this.changed.has(pair)) this.changed.set(pair, changedPackages(old.code, now.code, this.start));
      return this.changed.get(pair) ?? [];
    });
    return new Set([...packages, ...[...unpaired].flatMap(({ code }) => code.packages)]);
  }

  private findingOf(after: ClassPath, user: LoadedJar, found: Break): Finding[] {
    const { fault, site, chance, lacking, isLoss, isDoubtful } = found;
    const former = lacking && !after.jars.has(lacking) ? this.start.jars.get(lacking) : undefined;
    const other = former ? successorOf(former, after) : lacking && after.jars.get(lacking);
    if (other?.top === user.top) return [];
    const changed = isLoss ? 'other' : this.start.jars.has(user.code) ? undefined : 'user';
    const isError = other && changed && (chance === 'sure' || (chance === 'possible' && !isDoubtful));
    return [{ severity: isError ? 'error' : 'warning', user, other, changed, fault, site }];
  }

  private check(after: ClassPath, user: LoadedJar, earlier: LoadedJar[], affected?: Set<string>): Checked {
    const { code } = user;
    const scope = affected ? [...code.mentions, ...code.packages].filter((name) => affected.has(name)).join() : '';
    const known = this.checked.get(code)?.find((it) => it.scope === scope && it.lookup.holdsFor(after));
    if (known) return known;

    const lookup = new Lookup(after);
    const reach = new Reach(lookup, user, this.before);
    const inScope = affected && ((name: string) => affected.has(packageOf(name)));
    const faults = faultsIn(lookup, code, inScope);
    const breaks = faults.length > 0 ? this.newAmong(faults, lookup, reach, user, earlier, inScope) : [];
    const checked = { lookup, reach, scope, breaks };
    addTo(this.checked, code, checked);
    return checked;
  }

  private newAmong(
    faults: Fault[],
    lookup: Lookup,
    reach: Reach,
    user: LoadedJar,
    earlier: LoadedJar[],
    inScope?: (className: string) => boolean,
  ): Break[] {
    const { before, start } = this;
    const keysOf = (code: JarCode) => new Set(faultsIn(before, code, inScope).map(keyOf));
    // The same code among the old jars tells what this change takes away; its old version, what players lived with.
    let amongOld: Set<string> | undefined;
    let livedWith: Set<string>[] | undefined;

    return faults.flatMap((fault): Break[] => {
      const old = before.find(fault.className, user.code.classes);
      const home = fault.searched.length === 0 ? homeOf(lookup, user, fault.className) : undefined;
      const searchedBefore = typeof old === 'string' ? [] : before.ancestryOf(old).types.map(({ jar }) => jar.code);
      const replaced = searchedBefore.find((code) => code !== user.code && !lookup.path.jars.has(code));
      const foreign = fault.searched.filter((code) => code !== user.code);
      const lacking = foreign.find((code) => !start.jars.has(code)) ?? replaced ?? home?.code ?? foreign[0];
      if (lacking === user.code) return [];
      const isKept = start.jars.has(user.code);
      // A class that no jar has or had is an absent mod's. That matters only if a new jar cannot start without it.
      const mayMatter = !isKept && fault.kind !== 'mixin' && isUndeclared(lookup, user, fault.className);
      if (!lacking && !(mayMatter && fault.sites.some((it) => reach.isSure(it)))) return [];

      amongOld ??= keysOf(user.code);
      livedWith ??= isKept ? [amongOld] : earlier.map(({ code }) => keysOf(code));
      if (livedWith.some((keys) => keys.has(keyOf(fault)))) return [];
      const isLoss = old !== 'missing' && !amongOld.has(keyOf(fault));
      if (fault.needsBefore && !isLoss) return [];
      const { chance, site } = reach.of(fault);
      const holder = lacking && (lookup.path.jars.get(lacking) ?? start.jars.get(lacking));
      // Code that uses a borrowed class mostly runs only with the mod that the class comes from.
      const isCopy = holder && usesCopy(user, holder, fault) && (!isLoss || fault.searched.length === 0);
      const isUnproven = !isLoss && home && (home.isGuess || fault.kind === 'mixin');
      const isDoubtful = Boolean(fault.isUpToPlugin || isCopy || isUnproven);
      return chance === 'never' ? [] : [{ fault, site, chance, lacking, isLoss, isDoubtful }];
    });
  }
}

/** What stands for a jar that is gone: the same mod, or else the new version of the jar that it came in. */
function successorOf(former: LoadedJar, after: ClassPath): LoadedJar {
  const all = [...after.jars.values()];
  const [outer] = former.top.mods;
  return all.find((it) => isSameMod(it, former)) ?? all.find(({ mod }) => outer && mod?.id === outer.id) ?? former;
}
