// The rules of Forge up to 1.12.
import type { Problem } from '../../../shared/problem';
import { MAVENS } from '../../../shared/versions/maven';
import type { Mod, Relation } from '../../formats/metadata/mod';
import { duplicateProblem, sharedIds } from './duplicates';
import { weighed } from './era';
import { copiesIn, oneOfEach } from './forge';
import { nestedByLevel, type Taken } from './jar-jar';
import { disableFix, fileName, knownName, labelOf, updateFix } from './labels';
import { WIDENED, legacyEra, type LegacyEra } from './legacy-forge-eras';
import { LoadOrder, cycleProblem } from './ordering';
import { brokenRelations } from './relations';
import { groupBy, holdersOf, runsOn, type Copy, type Holder, type Outcome, type PlacedJar, type Setup } from './setup';
import type { Surroundings } from './surroundings';

/** The two marks between which a mod loads, unless it says `before:*` or `after:*`. */
const [FIRST, LAST] = ['the mods that go first', 'all ordinary mods'];

/** Why this release of Forge does not see a mod. */
function whyUnseen({ id, annotatedIn }: Mod, { oldPackage, lowerCaseIds }: LegacyEra): string | undefined {
  if (!annotatedIn) return undefined;
  if (oldPackage === (annotatedIn !== 'cpw.mods')) return oldPackage ? '1.8 or newer' : '1.7 or older';
  return lowerCaseIds && id !== id.toLowerCase() ? '1.10 or older' : undefined;
}

function forOtherMinecraft(top: PlacedJar, mod: Mod | undefined, severity: Problem['severity'], rest: string): Problem {
  const message = `${fileName(top.file)} is made for Minecraft ${rest}.`;
  return {
    severity,
    code: 'wrong-minecraft',
    mod: mod?.id ?? null,
    other: 'minecraft',
    message,
    files: [top.file],
    fix: disableFix(top),
  };
}

/** Takes out the mods that Forge passes over. A jar may hold one class for each era, so only the loss of all is told. */
function seenMods(all: Taken[], setup: Setup, era: LegacyEra): { taken: Taken[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const taken = all.map((item) => {
    const { mods, role } = item.jar;
    const seen = mods.filter((mod) => !whyUnseen(mod, era));
    if (mods[0] && seen.length === 0 && role === 'mod' && item.depth === 0) {
      problems.push(
        forOtherMinecraft(item.top, mods[0], 'warning', `${whyUnseen(mods[0], era)}, so this game does not load it`),
      );
    }
    const running = seen.filter((mod) => runsOn(mod, setup.side));
    return running.length === mods.length ? item : { ...item, jar: { ...item.jar, mods: running } };
  });
  return { taken, problems };
}

function newestOfEachArtifact(all: Taken[], setup: Setup): { taken: Taken[]; problems: Problem[] } {
  const versionOf = ({ jar }: Taken) => jar.legacy?.artifact?.version ?? '';
  const problems: Problem[] = [];
  const taken = [...groupBy(all, (item) => item.jar.legacy?.artifact?.id ?? item).values()].flatMap((group) => {
    group.sort((a, b) => MAVENS['maven-fml'].compare(versionOf(b), versionOf(a)));
    const [kept, ...spare] =
      group.length > 1 ? group.filter(({ depth }) => depth === 0).flatMap((it) => copiesIn(it, setup).slice(0, 1)) : [];
    if (kept && spare.length > 0) problems.push(duplicateProblem(kept, spare, 'warning'));
    return group.slice(0, 1);
  });
  return { taken, problems };
}

function checkedRelations({ jar, relations }: Copy, { setup, builtIns }: Surroundings, era: LegacyEra): Relation[] {
  const widened = WIDENED.get(setup.minecraft) ?? [];
  return relations
    .filter(({ id, range }) => id !== 'minecraft' || !widened.some((spec) => spec === range?.spec))
    .map((it) => {
      // Formats that the game does not read know one spelling of Forge for all eras.
      if (jar.format !== 'mcmod.info') return it.id === 'forge' && !builtIns.has('forge') ? { ...it, id: 'Forge' } : it;
      return era.checksEveryRange === false && !it.order && it.id !== 'minecraft' ? { ...it, range: undefined } : it;
    });
}

function loadOrderOf(mods: Copy[], owners: Map<string, Holder[]>, { builtIns }: Surroundings): LoadOrder {
  const order = new LoadOrder();
  order.add(FIRST, LAST);
  for (const id of builtIns.keys()) order.add(knownName(id), FIRST);
  for (const copy of mods) {
    const targets = (place: Relation['order']) => copy.relations.filter((it) => it.order === place).map(({ id }) => id);
    const [after, before] = [targets('after'), targets('before')];
    if (after.includes('*')) order.add(LAST, copy);
    if (before.includes('*')) order.add(copy, FIRST);
    // Naming any one mod, even an absent one, ties it to that mark like a mod that names none.
    if (after.some((id) => id !== '*') || (after.length === 0 && !before.includes('*'))) order.add(FIRST, copy);
    if (before.some((id) => id !== '*') || (before.length === 0 && !after.includes('*'))) order.add(copy, LAST);
  }
  return order.follow(mods, (id) => {
    if (builtIns.has(id)) return knownName(id);
    const copy = owners.get(id)?.[0]?.copy;
    return copy?.mod.annotatedIn ? copy : undefined;
  });
}

function oldWordsProblem(copy: Copy): Problem {
  const message = `${labelOf(copy)} names its dependencies in a way that Forge understands from Minecraft 1.12.`;
  return {
    severity: 'error',
    code: 'bad-metadata',
    mod: copy.mod.id,
    other: null,
    message,
    files: [copy.top.file],
    fix: updateFix(copy.top),
  };
}

export function checkLegacyForge(around: Surroundings): Outcome {
  const { setup } = around;
  const era = legacyEra(setup);
  const enabled = around.jars.filter((jar) => jar.enabled);
  const tops = enabled.filter(({ role }) => role !== 'ignored');
  const seen = seenMods([...tops.map((top) => ({ jar: top, top, depth: 0 })), ...nestedByLevel(tops)], setup, era);
  const merged =
    era.mergesArtifacts === false ? { taken: seen.taken, problems: [] } : newestOfEachArtifact(seen.taken, setup);
  const { taken, problems: duplicates } = oneOfEach(merged.taken, setup, 'error', 'maven-fml');
  const found = taken.flatMap((item) => copiesIn(item, setup));
  const loaded = found.filter(({ mod }) => !setup.switchedOff?.includes(mod.id));
  for (const copy of loaded) copy.relations = checkedRelations(copy, around, era);

  // Many jars may carry the same API, but a mod's own id must be unique.
  const owners = groupBy(
    loaded.map((copy) => ({ copy, version: copy.mod.version })),
    ({ copy }) => copy.mod.id,
  );
  const present = new Map([...holdersOf(loaded), ...owners]);
  // A core mod with no `@Mod` makes its own container, which Forge neither checks nor sorts by mcmod.info.
  const annotated = loaded.filter(({ mod }) => mod.annotatedIn);
  const checked = loaded.filter(({ mod, jar }) => mod.annotatedIn ?? jar.format !== 'mcmod.info');
  const refused = [
    ...duplicates,
    ...sharedIds(owners),
    ...weighed(era.refusesNewWords, annotated.filter(({ mod }) => mod.usesNewWords).map(oldWordsProblem)),
    ...brokenRelations(checked, { around, present }),
    ...loadOrderOf(annotated, owners, around)
      .cycles(annotated)
      .map((cycle) => cycleProblem(cycle, 'error')),
  ];
  const unsure = new Set(
    loaded
      .filter(({ mod, jar }) => jar.legacy?.mayBeSkipped ?? (!mod.annotatedIn && jar.format === 'mcmod.info'))
      .map(({ mod }) => mod.id),
  );
  const later = enabled.filter(({ legacy }) => legacy?.isForLater);
  const problems = [
    ...refused.map((it): Problem =>
      unsure.has(it.mod ?? '') && it.code !== 'duplicate' ? { ...it, severity: 'warning' } : it,
    ),
    ...weighed(
      era.refusesLaterMods,
      later.map((top) => forOtherMinecraft(top, top.mods[0], 'error', '1.13 or newer')),
    ),
    ...seen.problems,
    ...merged.problems,
  ];
  return { loaded, problems, notes: [] };
}
