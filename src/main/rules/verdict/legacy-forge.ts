// The rules of Forge up to 1.12.
import type { Relation } from '../../formats/metadata/mod';
import { sharedIds } from './duplicates';
import { copiesIn, oneOfEach } from './forge';
import { nestedByLevel } from './jar-jar';
import { cycleProblem, orderingCycles } from './ordering';
import { brokenRelations } from './relations';
import { groupBy, holdersOf, runsOn, type Outcome } from './setup';
import type { Surroundings } from './surroundings';

/** By Minecraft version: the ranges for its predecessors that Forge accepts, when they are written just so. */
const WIDENED = new Map<string | undefined, string[]>([
  ['1.8.9', ['[1.8.8]']],
  ['1.10.2', ['[1.9.4]', '[1.9,1.9.4]', '[1.9.4,1.10)', '[1.10]']],
  ['1.11.2', ['[1.11]']],
  ['1.12.2', ['[1.12]', '[1.12.1]', '[1.12,1.12.1]']],
]);

export function checkLegacyForge(around: Surroundings): Outcome {
  const { setup } = around;
  const tops = around.jars.filter(({ enabled, role }) => enabled && role !== 'ignored');
  const all = [...tops.map((top) => ({ jar: top, top, depth: 0 })), ...nestedByLevel(tops)];
  const { taken, problems: duplicates } = oneOfEach(all, setup, 'error');
  const loaded = taken.flatMap((item) => copiesIn(item, setup)).filter(({ mod }) => runsOn(mod, setup.side));
  const widened = WIDENED.get(setup.minecraft) ?? [];
  const isWidened = ({ id, range }: Relation) => id === 'minecraft' && widened.some((spec) => spec === range?.spec);
  for (const copy of loaded) copy.relations = copy.relations.filter((it) => !isWidened(it));

  // Formats that the game does not read know one spelling of Forge for all eras.
  for (const copy of around.builtIns.has('forge') ? [] : loaded.filter(({ jar }) => jar.format !== 'mcmod.info')) {
    copy.relations = copy.relations.map((it) => (it.id === 'forge' ? { ...it, id: 'Forge' } : it));
  }

  // Many jars may carry the same API, but a mod's own id must be unique.
  const owners = groupBy(
    loaded.map((copy) => ({ copy, version: copy.mod.version })),
    ({ copy }) => copy.mod.id,
  );
  const present = new Map([...holdersOf(loaded), ...owners]);
  const problems = [
    ...duplicates,
    ...sharedIds(owners),
    ...brokenRelations(loaded, { around, present }),
    ...orderingCycles(loaded, owners).map((cycle) => cycleProblem(cycle, 'error')),
  ];
  return { loaded, problems, notes: [] };
}
