// Words one broken relation for a player.
import type { Problem } from '../../../shared/problem';
import { compareQuilt } from '../../../shared/versions/quilt';
import { rangeInWords } from '../../../shared/versions/range';
import { listOf } from '../../../shared/wording';
import { DIALECT_NAMES } from '../../formats/metadata/dialect';
import type { Relation } from '../../formats/metadata/mod';
import { LOADER_IDS } from './built-ins';
import {
  bundleOf,
  causeOf,
  disableFix,
  fileName,
  filesOf,
  isInsideOther,
  jarName,
  knownName,
  labelOf,
  missingCause,
  updateFix,
} from './labels';
import { runsOn, type Copy, type Holder } from './setup';
import { accepts, type Surroundings } from './surroundings';

export interface Scene {
  around: Surroundings;
  /** The mods that load, by id. */
  present: Map<string, Holder[]>;
}

type Finding = Pick<Problem, 'code' | 'message' | 'fix' | 'cause'> & { other?: Copy };

const VERBS: Record<Relation['kind'], string> = {
  needs: 'needs',
  optional: 'works only with',
  recommends: 'recommends',
  suggests: 'suggests',
  conflicts: 'may misbehave with',
  breaks: 'does not work with',
};

const isAgainst = ({ kind }: Relation) => kind === 'breaks' || kind === 'conflicts';

function targetOf(relation: Relation, { around, present }: Scene): string {
  const { id } = relation;
  const holder = present.get(id)?.[0] ?? around.anywhere(id)[0];
  // A mod that only stands in for another must not lend it its name, unless the id is a bare uuid.
  const isOwnName = holder && (holder.copy.mod.id === id || holder.copy.mod.versionCode !== undefined);
  const name = isOwnName && !around.builtIns.has(id) ? holder.copy.mod.name : (relation.name ?? knownName(id));
  const words = rangeInWords(relation.range);
  if (!words) return name;
  return /^(older|newer) than/.test(words) ? `a version of ${name} ${words}` : `${name} ${words}`;
}

/** What the player has: "0.6.5", "0.6.5 inside Iris", "Embeddium 0.3 in its place". */
function have({ copy, version }: Holder, id: string): string {
  if (copy.mod.versionCode !== undefined) return `build ${version}`;
  if (copy.mod.id !== id) return `${labelOf(copy)} in its place`;
  return isInsideOther(copy) ? `${version} inside ${jarName(copy.top)}` : version;
}

function againstPresent(copy: Copy, relation: Relation, holder: Holder, claim: string, scene: Scene): Finding {
  const other = holder.copy;
  if (isAgainst(relation)) {
    const code = relation.kind === 'breaks' ? 'incompatible' : 'conflict';
    const isPlain = !rangeInWords(relation.range) && other.mod.id === relation.id && other.depth === 0;
    const message = isPlain ? `${claim}.` : `${claim}; you have ${have(holder, relation.id)}.`;
    return { code, message, other, fix: disableFix(other.top) };
  }
  const lowest = /\d[^ ,]*/.exec(rangeInWords(relation.range) ?? '')?.[0].replace(/\.x$/, '') ?? '';
  const isTooOld = compareQuilt(holder.version, lowest) < 0;
  const rival = scene.around.anywhere(relation.id).find((it) => it.copy.top.enabled && accepts(relation, it));
  const refusesRival = (its: Relation) =>
    rival && its.id === relation.id && its.kind === 'needs' && !accepts(its, rival);
  const demanding =
    rival && [...scene.present.values()].flat().find((it) => it.copy.relations.some(refusesRival))?.copy;
  const why = demanding ? `, and ${demanding.mod.name} cannot use that one` : '';
  const aside = rival ? ` There is also ${have(rival, relation.id)}, but only one copy can load${why}.` : '';
  return {
    code: 'wrong-version',
    message: `${claim}; you have ${have(holder, relation.id)}.${aside}`,
    other,
    fix: updateFix(isTooOld ? other.top : copy.top),
    cause: isTooOld ? causeOf(`${labelOf(other)} is too old.`, copy, rangeInWords(relation.range)) : undefined,
  };
}

function forAbsent(copy: Copy, relation: Relation, claim: string, { around, present }: Scene): Finding {
  const { id } = relation;
  const { dialect, side, minecraft } = around.setup;
  if (dialect === 'legacy-forge' && id.toLowerCase() === 'forge') {
    // The spelling changed with Minecraft 1.11.
    const message = `${labelOf(copy)} is made for Minecraft ${id === 'forge' ? '1.11 or newer' : '1.10 or older'}; this game uses ${minecraft}.`;
    return { code: 'wrong-minecraft', message, fix: updateFix(copy.top) };
  }
  if (LOADER_IDS.includes(id)) {
    const message = `${labelOf(copy)} is made for ${knownName(id)}; this game uses ${DIALECT_NAMES[dialect]}.`;
    return { code: 'wrong-loader', message, fix: disableFix(copy.top) };
  }
  const code = 'missing-dependency';
  const elsewhere = around.anywhere(id);
  const disabled = elsewhere.find((it) => !it.copy.top.enabled && !it.copy.top.fault && accepts(relation, it))?.copy;
  if (disabled) {
    const { top } = disabled;
    const message = `${claim}, which is ${isInsideOther(disabled) ? `inside the disabled ${jarName(top)}` : 'disabled'}.`;
    return {
      code,
      message,
      other: disabled,
      fix: { label: `Enable ${jarName(top)}`, action: 'enable', files: [top.file] },
      cause: causeOf(`${jarName(top)} is disabled.`, copy),
    };
  }
  const bundle = bundleOf(id);
  const install = { label: `Install ${relation.name ?? knownName(bundle)}`, action: 'install', id: bundle } as const;
  const other = elsewhere.find((it) => it.copy.top.enabled)?.copy;
  if (other?.top.slug) {
    const message = `${claim}, which its container loads only after ${DIALECT_NAMES[dialect]} has checked the mods.`;
    return { code, message, other, fix: install };
  }
  if (other?.top.role === 'ignored') {
    return { code, message: `${claim}; ${fileName(other.top.file)} is not made for this loader.`, other, fix: install };
  }
  if (other?.jar.role === 'library')
    return {
      code,
      message: `${claim}; ${fileName(other.top.file)} has its name, but starts no mod.`,
      other,
      fix: install,
    };
  if (other && !runsOn(other.mod, side)) return { code, message: `${claim}, which does not run on a ${side}.`, other };
  if (other)
    return { code, message: `${claim}; the copy in ${fileName(other.top.file)} does not load.`, other, fix: install };
  const outdated = bundle === id ? undefined : present.get(bundle)?.[0]?.copy;
  if (outdated) {
    return {
      code,
      message: `${claim}, which is not in ${labelOf(outdated)}.`,
      other: outdated,
      fix: updateFix(outdated.top),
      cause: causeOf(`${labelOf(outdated)} lacks parts that other mods use.`, copy, id),
    };
  }
  const subject =
    bundle === id || relation.or ? claim : `${labelOf(copy)} ${VERBS[relation.kind]} ${knownName(bundle)}`;
  const isChoice = relation.or?.some(({ kind }) => kind === 'needs');
  const cause = isChoice
    ? undefined
    : missingCause(relation.name ?? knownName(bundle), copy, bundle === id ? rangeInWords(relation.range) : undefined);
  return {
    code,
    message: `${subject}, ${isChoice ? 'and none of them is' : 'which is not'} installed.`,
    fix: install,
    cause,
  };
}

function findingOf(copy: Copy, relation: Relation, scene: Scene): Finding {
  const alike = (relation.or ?? []).filter((other) => isAgainst(other) === isAgainst(relation));
  const targets = [relation, ...alike].map((it) => targetOf(it, scene));
  const target = isAgainst(relation) ? targets.join(' together with ') : listOf(targets, 'or');
  const claim = `${labelOf(copy)} ${VERBS[relation.kind]} ${target}`;

  const builtIn = scene.around.builtIns.get(relation.id);
  if (builtIn && !builtIn.isReplaceable) {
    const fix = builtIn.code === 'wrong-minecraft' ? updateFix(copy.top) : undefined;
    const advice = fix ? '' : ' Change it in your launcher.';
    const title = `Some mods need another version of ${knownName(relation.id)}; this game uses ${builtIn.shown}.${advice}`;
    const cause = fix || isAgainst(relation) ? undefined : causeOf(title, copy, rangeInWords(relation.range));
    return { code: builtIn.code, message: `${claim}; this game uses ${builtIn.shown}.${advice}`, fix, cause };
  }
  const holders = scene.present.get(relation.id) ?? [];
  const holder = holders.find((it) => accepts(relation, it) === isAgainst(relation));
  return holder ? againstPresent(copy, relation, holder, claim, scene) : forAbsent(copy, relation, claim, scene);
}

export function relationProblem(copy: Copy, relation: Relation, scene: Scene): Problem {
  const { code, message, fix, other, cause } = findingOf(copy, relation, scene);
  const isSoft = relation.kind === 'recommends' || relation.kind === 'conflicts';
  return {
    severity: isSoft ? 'warning' : 'error',
    code: relation.kind === 'recommends' ? 'recommended' : code,
    mod: copy.mod.id,
    other: other?.mod.versionCode === undefined ? relation.id : other.mod.id,
    message: relation.reason ? `${message} Its author says: "${relation.reason.trim()}"` : message,
    files: filesOf(other ? [copy.top, other.top] : [copy.top]),
    fix,
    cause,
  };
}
