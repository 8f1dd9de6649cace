// What Forge from 1.13 and NeoForge refuse in one jar, whatever else is in the folder.
import type { Problem } from '../../../shared/problem';
import { compareMaven } from '../../../shared/versions/maven';
import { inRange, rangeInWords, type VersionRange } from '../../../shared/versions/range';
import { DIALECT_NAMES } from '../../formats/metadata/dialect';
import { bareLoaderVersion, weighed, type Answer } from './era';
import { FML_MAJORS, standInsFor, type ForgeEra } from './forge-eras';
import { filesOf, knownName, labelOf, missingCause, updateFix } from './labels';
import { groupBy, type Copy, type Setup } from './setup';

const OWN_LANGUAGES = ['javafml', 'lowcodefml', 'mclanguage', 'minecraft'];

function ownProblem(
  copy: Copy,
  code: string,
  other: string | null,
  message: string,
  fix = updateFix(copy.top),
): Problem {
  return { severity: 'error', code, mod: copy.mod.id, other, message, files: [copy.top.file], fix };
}

/** The first flaw that this release refuses, else the first that it may. */
function refusal(copy: Copy, setup: Setup, flaws: [holds: Answer, flaw: string | false | undefined][]): Problem[] {
  if (copy.jar.fault || copy.jar.format === 'fabric.mod.json') return [];
  const found = flaws.filter(([holds, flaw]) => holds !== false && flaw);
  const first = found.find(([holds]) => holds) ?? found[0];
  if (!first) return [];
  const message = `${DIALECT_NAMES[setup.dialect]} refuses ${labelOf(copy)}: ${first[1]}.`;
  return weighed(first[0], [ownProblem(copy, 'bad-metadata', null, message)]);
}

/** Found while the metadata is read, and so fatal in a spare copy too. */
export function unreadableMod(copy: Copy, setup: Setup, era: ForgeEra): Problem[] {
  const { id, version, language, side } = copy.mod;
  const { mods, forge } = copy.jar;
  const lacks = copy.mod === mods[0] ? (forge?.lacks ?? []) : [];
  const lacking = lacks.find((field) => field !== 'license');
  const namesForge = mods.some(({ relations }) => relations.some((it) => it.id === 'forge'));
  const hasMark = language?.id === 'javafml' && language.range?.spec === '[2,)' && !namesForge && side !== 'client';
  const badId = `"${id}" is not a valid mod id`;
  return refusal(copy, setup, [
    [era.refusesHyphens, id.includes('-') && badId],
    [era.refusesDots || /\.(?![a-z])/.test(id), id.includes('.') && badId],
    [era.needsDigitFirst, !/^\d/.test(version) && 'its version does not start with a digit'],
    [
      era.needsLanguage || (lacking === 'modLoader' && !lacks.includes('loaderVersion')),
      lacking && `it has no "${lacking}"`,
    ],
    [era.refusesNeoForgeMark, hasMark && 'it looks like a mod for NeoForge'],
  ]);
}

/** Found when the mods of a jar are started. */
export function unstartableJar(copy: Copy, setup: Setup, era: ForgeEra): Problem[] {
  const { lacks, withoutClass, strayClasses, absentEnumFile } = copy.jar.forge ?? {};
  return refusal(copy, setup, [
    [era.needsLicence, lacks?.includes('license') && 'it names no licence'],
    [
      era.needsModClass,
      withoutClass && `it has no code that starts ${withoutClass[0]}, as in a sources jar or one for another loader`,
    ],
    [era.refusesStrayClass, strayClasses && `it has code for a mod "${strayClasses[0]}" that it does not declare`],
    [era.needsEnumFiles, absentEnumFile && `its file ${absentEnumFile} is missing`],
  ]);
}

/** NeoForge's mixin configs. `files` are those that any jar in the game holds. */
export function mixinProblems(
  firsts: readonly Copy[],
  isPresent: (id: string) => boolean,
  files: () => Set<string>,
  era: ForgeEra,
): Problem[] {
  const declared = firsts.flatMap((copy) =>
    (copy.jar.forge?.mixins ?? []).filter(({ needs }) => needs.every(isPresent)).map((it) => ({ ...it, copy })),
  );
  const absent = declared.flatMap(({ config, isThere, copy }) => {
    if (isThere || files().has(config)) return [];
    const problem = ownProblem(copy, 'bad-metadata', null, `${labelOf(copy)} lacks its mixin config ${config}.`);
    // Only configs with the usual names are looked for in the other jars.
    const isSure = config.includes('mixins.') || firsts.length === 1;
    return weighed(era.needsMixinConfigs, [isSure ? problem : { ...problem, severity: 'warning' }]);
  });
  const shared = [...groupBy(declared, ({ config }) => config)].flatMap(([config, [first, ...rest]]) => {
    const second = rest.find(({ copy }) => copy !== first?.copy)?.copy;
    if (!first || !second) return [];
    const message = `${labelOf(first.copy)} and ${labelOf(second)} both have a mixin config named ${config}, which NeoForge refuses.`;
    return {
      ...ownProblem(second, 'incompatible', first.copy.mod.id, message),
      files: filesOf([second.top, first.copy.top]),
    };
  });
  return [...absent, ...weighed(era.refusesSharedMixinNames, shared)];
}

/** What `javafml` is in this game, if the range does not hold it. */
function unmetLanguage(id: string, range: VersionRange | undefined, setup: Setup): string | undefined {
  if (setup.dialect === 'forge') {
    // Forge's own languages carry its major version.
    const version = bareLoaderVersion(setup);
    if (!version) return undefined;
    const versions = [version, version.split('.', 1)[0] ?? '', ...standInsFor(setup, id)];
    return versions.some((it) => inRange(range, it))
      ? undefined
      : `Forge ${rangeInWords(range)}; this game uses ${version}`;
  }
  const { minecraft } = setup;
  const [, lowest = 0, highest = 0] =
    FML_MAJORS.find(([from]) => minecraft && compareMaven(minecraft.replace(/-.*/, ''), from) >= 0) ?? [];
  if (lowest === 0) return undefined;
  // Which build of FancyModLoader a build of NeoForge has is not known, so any may be the one.
  for (let major = lowest; major <= highest; major++) {
    for (let build = 0; build < 100; build++) if (inRange(range, `${major}.0.${build}`)) return undefined;
  }
  return `version ${rangeInWords(range)} of the mod loader; NeoForge for ${minecraft} has version ${highest}`;
}

export function languageProblems(
  copy: Copy,
  setup: Setup,
  era: ForgeEra,
  hasLanguage: (id: string) => boolean,
): Problem[] {
  const { language } = copy.mod;
  if (!language || copy.jar.fault) return [];
  const { id, range } = language;
  if (id === 'lowcodefml' && era.lowCode === false && !hasLanguage(id)) {
    const message = `${labelOf(copy)} needs Forge 40.1.40 or newer, which is for Minecraft 1.18.2.`;
    return [ownProblem(copy, 'wrong-loader-version', 'forge', message)];
  }
  if (!OWN_LANGUAGES.includes(id)) {
    if (hasLanguage(id) || copy.relations.some((it) => it.id === id && it.kind === 'needs')) return [];
    const name = knownName(id);
    const message = `${labelOf(copy)} needs ${name}, which is not installed.`;
    const problem = ownProblem(copy, 'missing-dependency', id, message, {
      label: `Install ${name}`,
      action: 'install',
      id,
    });
    return [{ ...problem, cause: missingCause(name, copy) }];
  }
  const unmet = unmetLanguage(id, range, setup);
  const loader = setup.dialect === 'forge' ? 'forge' : 'neoforge';
  return unmet ? [ownProblem(copy, 'wrong-loader-version', loader, `${labelOf(copy)} needs ${unmet}.`)] : [];
}
