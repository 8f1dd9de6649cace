// The rules of Forge from 1.13 and of NeoForge.
import type { Problem } from '../../../shared/problem';
import { MAVENS, type MavenScheme } from '../../../shared/versions/maven';
import { rangeOf } from '../../../shared/versions/range';
import { Flaws } from '../../formats/metadata/fields';
import type { Relation } from '../../formats/metadata/mod';
import { duplicateProblem, sharedIds } from './duplicates';
import { forgeEra, type ForgeEra } from './forge-eras';
import { languageProblems, mixinProblems, unreadableMod, unstartableJar } from './forge-refusals';
import { selectJarJar, type Taken } from './jar-jar';
import { knownName } from './labels';
import { loadsEarly, splitPackages, type Provided } from './modules';
import { LoadOrder, cycleProblem, type Step } from './ordering';
import { brokenRelations } from './relations';
import { copyOf, groupBy, holdersOf, runsOn, type Copy, type Holder, type Outcome, type Setup } from './setup';
import type { Surroundings } from './surroundings';

/** Its language has the version of its mod, which need not hold for other languages. */
const KOTLIN = 'kotlinforforge';
const LANGUAGE_SERVICE = /\.IModLanguage(Provider|Loader)$/;

export const copiesIn = ({ jar, top, depth }: Taken, setup: Setup): Copy[] =>
  jar.role === 'mod' ? jar.mods.map((mod) => copyOf(setup, mod, jar, top, depth)) : [];

/** Of jars with the same first mod, a top-level one beats a nested one, and then the highest version wins. */
export function oneOfEach(
  all: Taken[],
  setup: Setup,
  severity: Problem['severity'],
  scheme: MavenScheme,
): { taken: Taken[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const versionOf = ({ jar }: Taken) => jar.mods[0]?.version ?? '';
  const groups = groupBy(all, (item) => (item.jar.role === 'mod' && item.jar.mods[0]?.id) || item);
  const taken = [...groups.values()].flatMap((group) => {
    group.sort((a, b) => Math.sign(a.depth) - Math.sign(b.depth) || MAVENS[scheme].compare(versionOf(b), versionOf(a)));
    const roots = group.length > 1 ? group.filter(({ depth }) => depth === 0) : [];
    const [kept, ...spare] = roots.flatMap((item) => copiesIn(item, setup).slice(0, 1));
    if (kept && spare.length > 0) problems.push(duplicateProblem(kept, spare, severity));
    return group.slice(0, 1);
  });
  return { taken, problems };
}

/** The relations of a mod that this release checks, as its Maven reads them. */
function checkedRelations({ mod, relations }: Copy, setup: Setup, era: ForgeEra): Relation[] {
  // Only a top-level jar is skipped for its side. A nested one is there, but may not be held to what it needs.
  if (!runsOn(mod, setup.side) && era.skipsClientJars !== false) return [];
  const checked = relations.filter(
    ({ kind, id }) =>
      (kind !== 'optional' || era.checksOptional !== false) && (id !== 'java' || era.checksFeatures !== false),
  );
  if (!era.oldMaven) return checked;
  return checked.map((it) => ({
    ...it,
    range: new Flaws().attempt(() => it.range && rangeOf('maven-3.6', it.range.spec)) ?? it.range,
  }));
}

function cycleProblems(loaded: Copy[], present: Map<string, Holder[]>, around: Surroundings, era: ForgeEra): Problem[] {
  const firsts = new Map(loaded.filter(({ mod, jar }) => mod === jar.mods[0]).map((copy) => [copy.jar, copy]));
  const stepOf = (copy: Copy) => (era.ordersJars === false ? copy : (firsts.get(copy.jar) ?? copy));
  const targetOf = (id: string): Step | undefined => {
    if (around.builtIns.has(id)) return id === 'java' ? undefined : knownName(id);
    const copy = present.get(id)?.[0]?.copy;
    return copy && (era.ordersByFirstId === false || copy === firsts.get(copy.jar)) ? stepOf(copy) : undefined;
  };
  // The order takes no notice of sides, nor of a dependency that the folder's configuration drops.
  const declared = ({ jar, mod, relations }: Copy) =>
    jar.fault ? [] : [...mod.relations, ...relations.filter(({ kind }) => kind === 'suggests')];
  return new LoadOrder()
    .follow(loaded, targetOf, stepOf, declared)
    .cycles(loaded)
    .map((cycle) => cycleProblem(cycle, 'error'));
}

export function checkForge(around: Surroundings, provided?: readonly Provided[]): Outcome {
  const { setup } = around;
  const era = forgeEra(setup);
  const scheme = era.oldMaven ? 'maven-3.6' : 'maven-3.8.5';
  const found = around.jars
    .filter(({ enabled, role }) => enabled && role !== 'ignored')
    .map((top) => ({ jar: top, top, depth: 0 }));
  // Spare copies and a server's client-only jars go before any nested jar is looked at.
  const isForThisSide = ({ jar }: Taken) =>
    era.skipsClientJars === false || jar.mods.every((mod) => runsOn(mod, setup.side));
  const { taken: tops, problems: duplicates } = oneOfEach(found.filter(isForThisSide), setup, 'warning', scheme);
  const opened = new Set(era.jarJar === false ? [] : tops.map(({ top }) => top));
  const nested = selectJarJar([...opened]);
  const { taken } = oneOfEach([...tops, ...nested.taken], setup, 'warning', scheme);
  const started = taken.filter(({ jar }) => !era.hidesGameLibraries || jar.forge?.type !== 'GAMELIBRARY');
  const loaded = started.flatMap((item) => copiesIn(item, setup));
  const present = holdersOf(loaded);
  for (const copy of loaded) {
    const { id, language } = copy.mod;
    const needsKotlin = language?.id === KOTLIN && id !== KOTLIN && present.has(KOTLIN) && !copy.jar.fault;
    copy.relations = [
      ...checkedRelations(copy, setup, era),
      ...(needsKotlin ? [{ kind: 'needs' as const, ...language }] : []),
    ];
  }

  // A language's name is only in its code, so any jar that adds one may be the right one.
  const addsLanguage = taken.some(({ jar }) => jar.module?.services.some((service) => LANGUAGE_SERVICE.test(service)));
  const hasLanguage = (id: string) =>
    (addsLanguage && id !== 'lowcodefml') || present.has(id) || around.mayBeUnread(id);
  const relations = brokenRelations(loaded, { around, present });
  const isNew = ({ code, mod }: Problem) =>
    code !== 'wrong-loader-version' || !relations.some((it) => it.mod === mod && it.code === code);
  const firsts = loaded.filter(({ mod, jar }) => mod === jar.mods[0]);
  const mixinFiles = () => new Set(taken.flatMap(({ jar }) => jar.forge?.mixinFiles ?? []));
  const ofMods = [
    ...[...found, ...nested.taken]
      .flatMap((item) => copiesIn(item, setup))
      .flatMap((copy) => unreadableMod(copy, setup, era)),
    ...firsts.flatMap((copy) => [
      ...unstartableJar(copy, setup, era),
      ...languageProblems(copy, setup, era, hasLanguage).filter(isNew),
    ]),
    ...mixinProblems(firsts, (id) => present.has(id) || around.builtIns.has(id), mixinFiles, era),
    ...relations,
  ];
  // The loader leaves a jar that plugs into its start out of the search for mods, and the jar may or may not add itself.
  const early = new Set(
    tops.filter(loadsEarly).flatMap(({ jar }) => (jar.role === 'mod' ? jar.mods.map(({ id }) => id) : [])),
  );
  const problems = [
    ...ofMods.map((it): Problem => (early.has(it.mod ?? '') ? { ...it, severity: 'warning' } : it)),
    ...sharedIds(present),
    ...nested.problems,
    ...cycleProblems(loaded, present, around, era),
    ...(era.modules ? splitPackages(taken, setup, provided) : []),
    ...duplicates,
  ];
  return { loaded, problems, notes: [], unopened: new Set(around.jars.filter((top) => !opened.has(top))) };
}
