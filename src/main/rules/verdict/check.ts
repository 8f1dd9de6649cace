import type { Health, Problem } from '../../../shared/problem';
import { countOf, listOf } from '../../../shared/wording';
import { isModernForge } from '../../formats/metadata/dialect';
import type { Mod } from '../../formats/metadata/mod';
import { assumptionsOf } from './built-ins';
import { withConnector } from './connector';
import { checkFabric } from './fabric';
import { checkForge } from './forge';
import { jarFaults } from './jar-faults';
import { checkLegacyForge } from './legacy-forge';
import { checkMinosoft } from './minosoft';
import type { Provided } from './modules';
import { runsOn, type Outcome, type PlacedJar, type Setup } from './setup';
import { Surroundings } from './surroundings';

/** Formats that no loader reads: what they ask for is advice. */
const DESCRIPTIVE = ['package.json', 'mcindex.json', 'minepkg.toml'];

function outcomeOf(around: Surroundings, provided?: readonly Provided[]): Outcome {
  const { dialect } = around.setup;
  if (isModernForge(dialect)) return checkForge(around, provided);
  if (dialect === 'legacy-forge') return checkLegacyForge(around);
  return dialect === 'minosoft' ? checkMinosoft(around) : checkFabric(around);
}

function otherSideNote(jars: readonly PlacedJar[], { side }: Setup, loads: Health['loads']): string[] {
  const isSkipped = (mod: Mod) => !runsOn(mod, side) && !(mod.id in loads);
  const affected = jars.filter(({ enabled, role, mods }) => enabled && role === 'mod' && mods.some(isSkipped));
  const names = affected.flatMap(({ mods }) => mods.filter(isSkipped)).map(({ name }) => name);
  const who = names.length > 5 ? countOf(names.length, 'mod') : listOf(names);
  return names.length > 0
    ? [`A ${side} skips ${who}, made for the ${side === 'client' ? 'server' : 'client'} only.`]
    : [];
}

export function toHealth(problems: Problem[], loads: Health['loads'], notes: string[]): Health {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity !== 'error');
  return { launches: errors.length === 0, loads, problems: [...errors, ...warnings], notes };
}

/** Will the game start with these jars? `provided` are the modules of its boot layer, where those are known. */
export function checkMods(
  given: readonly PlacedJar[],
  setup: Setup,
  provided?: readonly Provided[],
): Health & Pick<Outcome, 'loaded'> {
  const bridged = withConnector(given, setup.dialect);
  const jars = bridged ?? given;
  const { loaded, problems, notes, unopened } = outcomeOf(new Surroundings(setup, jars), provided);
  const advisers = new Set(loaded.filter(({ jar }) => DESCRIPTIVE.includes(jar.format ?? '')).map(({ mod }) => mod.id));
  const weighed = problems.map((it): Problem => (advisers.has(it.mod ?? '') ? { ...it, severity: 'warning' } : it));
  // With no prototype, any id is an ordinary key, and hundreds of keys are cheap to add.
  const loads = Object.create(null) as Health['loads'];
  loaded.forEach(({ mod }) => (loads[mod.id] = mod.version));
  const health = toHealth([...jarFaults(jars, setup, unopened), ...weighed], loads, [
    ...assumptionsOf(setup),
    ...otherSideNote(jars, setup, loads),
    ...(bridged ? ['Sinytra Connector is installed, so Fabric mods are assumed to load and to fit.'] : []),
    ...notes,
  ]);
  return { ...health, loaded };
}
