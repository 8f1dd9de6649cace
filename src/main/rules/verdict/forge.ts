// The rules of Forge from 1.13 and of NeoForge.
import type { Problem } from '../../../shared/problem';
import { compareMaven } from '../../../shared/versions/maven';
import { inRange, rangeInWords } from '../../../shared/versions/range';
import { DIALECT_NAMES } from '../../formats/metadata/dialect';
import { bareLoaderVersion, isAtLeast, standInsFor } from './built-ins';
import { duplicateProblem, sharedIds } from './duplicates';
import { selectJarJar, type Taken } from './jar-jar';
import { knownName, labelOf, updateFix } from './labels';
import { splitPackages, type Provided } from './modules';
import { cycleProblem, orderingCycles } from './ordering';
import { brokenRelations } from './relations';
import { copyOf, groupBy, holdersOf, runsOn, type Copy, type Outcome, type Setup } from './setup';
import type { Surroundings } from './surroundings';

const OWN_LANGUAGES = ['javafml', 'lowcodefml', 'mclanguage', 'minecraft'];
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
): { taken: Taken[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const versionOf = ({ jar }: Taken) => jar.mods[0]?.version ?? '';
  const groups = groupBy(all, (item) => (item.jar.role === 'mod' && item.jar.mods[0]?.id) || item);
  const taken = [...groups.values()].flatMap((group) => {
    group.sort((a, b) => Math.sign(a.depth) - Math.sign(b.depth) || compareMaven(versionOf(b), versionOf(a)));
    const roots = group.length > 1 ? group.filter(({ depth }) => depth === 0) : [];
    const [kept, ...spare] = roots.flatMap((item) => copiesIn(item, setup).slice(0, 1));
    if (kept && spare.length > 0) problems.push(duplicateProblem(kept, spare, severity));
    return group.slice(0, 1);
  });
  return { taken, problems };
}

function ownProblem(copy: Copy, code: string, other: string | null, message: string, fix?: Problem['fix']): Problem[] {
  return [{ severity: 'error', code, mod: copy.mod.id, other, message, files: [copy.top.file], fix }];
}

function refusedNames(copy: Copy, setup: Setup): Problem[] {
  const { id, version } = copy.mod;
  if (copy.jar.fault || copy.jar.format === 'fabric.mod.json') return [];
  // Crash reports show these rules on NeoForge up to 1.21.8. Whether later releases keep them is not known.
  if (!isAtLeast(setup, [1, 20]) || (setup.dialect === 'neoforge' && isAtLeast(setup, [1, 21, 9]))) return [];
  const flaw = /[.-]/.test(id)
    ? `"${id}" is not a valid mod id`
    : !/^\d/.test(version) && 'its version does not start with a digit';
  const message = `${DIALECT_NAMES[setup.dialect]} refuses ${labelOf(copy)}: ${flaw}.`;
  return flaw ? ownProblem(copy, 'bad-metadata', null, message, updateFix(copy.top)) : [];
}

function languageProblems(copy: Copy, setup: Setup, hasLanguage: (id: string) => boolean): Problem[] {
  const { language } = copy.mod;
  if (!language || copy.jar.fault) return [];
  const { id, range } = language;
  if (!OWN_LANGUAGES.includes(id)) {
    if (hasLanguage(id) || copy.relations.some((it) => it.id === id && it.kind === 'needs')) return [];
    const fix = { label: `Install ${knownName(id)}`, action: 'install', id } as const;
    return ownProblem(
      copy,
      'missing-dependency',
      id,
      `${labelOf(copy)} needs ${knownName(id)}, which is not installed.`,
      fix,
    );
  }
  // Forge's own languages carry its major version. NeoForge numbers them apart, in a way that we cannot see.
  const version = setup.dialect === 'forge' ? bareLoaderVersion(setup) : undefined;
  if (!version) return [];
  if ([version, version.split('.', 1)[0] ?? '', ...standInsFor(setup, id)].some((it) => inRange(range, it))) return [];
  const message = `${labelOf(copy)} needs Forge ${rangeInWords(range)}; this game uses ${version}.`;
  return ownProblem(copy, 'wrong-loader-version', 'forge', message, updateFix(copy.top));
}

export function checkForge(around: Surroundings, provided?: readonly Provided[]): Outcome {
  const { setup } = around;
  const tops = around.jars.filter(({ enabled, role }) => enabled && role !== 'ignored');
  const nested = selectJarJar(tops);
  const all = [...tops.map((top) => ({ jar: top, top, depth: 0 })), ...nested.taken];
  const { taken, problems: duplicates } = oneOfEach(
    all.filter(({ jar }) => jar.mods.every((mod) => runsOn(mod, setup.side))),
    setup,
    'warning',
  );
  const loaded = taken.flatMap((item) => copiesIn(item, setup));
  const present = holdersOf(loaded);
  for (const copy of present.has(KOTLIN) ? loaded : []) {
    const { language } = copy.mod;
    if (language?.id !== KOTLIN || copy.mod.id === KOTLIN || copy.jar.fault) continue;
    copy.relations = [...copy.relations, { kind: 'needs', ...language }];
  }

  // A language's name is only in its code, so any jar that adds one may be the right one.
  const addsLanguage = taken.some(({ jar }) => jar.module?.services.some((service) => LANGUAGE_SERVICE.test(service)));
  const hasLanguage = (id: string) => addsLanguage || present.has(id) || around.mayBeUnread(id);
  const relations = brokenRelations(loaded, { around, present });
  const isNew = ({ code, mod }: Problem) =>
    code !== 'wrong-loader-version' || !relations.some((it) => it.mod === mod && it.code === code);
  const problems = [
    ...loaded.flatMap((copy) => [
      ...refusedNames(copy, setup),
      ...languageProblems(copy, setup, hasLanguage).filter(isNew),
    ]),
    ...sharedIds(present),
    ...nested.problems,
    ...relations,
    ...orderingCycles(loaded, present).map((cycle) => cycleProblem(cycle, 'error')),
    ...(setup.dialect !== 'forge' || isAtLeast(setup, [1, 17]) ? splitPackages(taken, setup, provided) : []),
    ...duplicates,
  ];
  return { loaded, problems, notes: [] };
}
