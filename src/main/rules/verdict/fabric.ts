// Fabric's rules, which Quilt and Frog share but for the differences named here and in the selection.
import type { Problem } from '../../../shared/problem';
import { compareFabric } from '../../../shared/versions/fabric';
import { compareQuilt } from '../../../shared/versions/quilt';
import type { Relation } from '../../formats/metadata/mod';
import { candidatesIn } from './candidates';
import { besideContainers, withContainerMods } from './container-mods';
import { duplicateProblem, sharedIds } from './duplicates';
import { fabricEra } from './fabric-eras';
import { disableFix, fileName, filesOf, knownName, labelOf } from './labels';
import { inPreferredOrder } from './preference';
import { brokenRelations } from './relations';
import { select, type Selection } from './selection';
import { groupBy, holdersOf, idsOf, type Copy, type Holder, type Outcome } from './setup';
import { accepts, type Surroundings } from './surroundings';

/** Many mods need a server-only mod without saying that this holds on servers only, so Fabric lets that pass. */
function forgiveOtherSide(copies: Copy[], otherSide: Copy[]): void {
  if (otherSide.length === 0) return;
  const candidates = holdersOf(copies);
  const skipped = groupBy(otherSide, ({ mod }) => mod.id);
  for (const copy of copies) {
    if (copy.jar.format !== 'fabric.mod.json') continue;
    copy.relations = copy.relations.filter((relation) => {
      if (candidates.has(relation.id)) return true;
      return !skipped.get(relation.id)?.some((it) => accepts(relation, { copy: it, version: it.mod.version }));
    });
  }
}

/** Quilt waives any dependency that only mods of the other side would meet, under a provided id too. */
function waiveOtherSide(copies: Copy[], otherSide: Copy[]): void {
  if (otherSide.length === 0) return;
  const [running, skipped] = [holdersOf(copies), holdersOf(otherSide)];
  const isWaived = (relation: Relation) => {
    const meets = (holders: Holder[] | undefined) => holders?.some((holder) => accepts(relation, holder));
    return (
      (relation.kind === 'needs' || relation.kind === 'optional') &&
      meets(skipped.get(relation.id)) &&
      !meets(running.get(relation.id))
    );
  };
  for (const copy of copies)
    copy.relations = copy.relations.filter((it) => !isWaived(it) && !(it.kind !== 'breaks' && it.or?.some(isWaived)));
}

/** Fatal even for a nested copy that would never load. */
function reservedId(copy: Copy, { builtIns }: Surroundings): Problem[] {
  const { mod, top } = copy;
  const other = idsOf(copy).find((id) => builtIns.has(id) && !builtIns.get(id)?.isReplaceable);
  if (other === undefined) return [];
  const message = `${labelOf(copy)} claims to be ${knownName(other)} itself, which the loader refuses.`;
  return [
    { severity: 'error', code: 'reserved-id', mod: mod.id, other, message, files: [top.file], fix: disableFix(top) },
  ];
}

/** Top-level jars that do not load because something else has their id. */
function passedOver(roots: Copy[], present: Map<string, Holder[]>, isRefused: boolean): Problem[] {
  const idle = roots.filter((root) => !present.get(root.mod.id)?.some(({ copy }) => copy === root));
  return [...groupBy(idle, ({ mod }) => mod.id)].flatMap(([id, [first, ...rest]]): Problem[] => {
    const winner = present.get(id)?.[0]?.copy;
    if (!winner || !first) return [];
    const isFatal = isRefused || [first, ...rest].flatMap(idsOf).some((alias) => !present.has(alias));
    const severity = isFatal ? 'error' : 'warning';
    if (winner.mod.id === id && winner.depth === 0) {
      return [duplicateProblem(winner, [first, ...rest], severity)];
    }
    const outcome = isFatal ? 'cannot be installed together with' : 'does not load, because its place is taken by';
    const message = `${fileName(first.top.file)} ${outcome} ${labelOf(winner)}.`;
    const files = filesOf([first, ...rest, winner].map(({ top }) => top));
    return [
      {
        severity,
        code: 'replaced',
        mod: id,
        other: winner.mod.id,
        message,
        files,
        fix: disableFix(first.top),
      },
    ];
  });
}

function unexplained({ verdict }: Selection): Problem {
  const advice = 'Remove spare copies of mods and check again.';
  const [code, message] =
    verdict === 'unknown'
      ? [
          'gave-up',
          `Loadstone gave up: these mods can be combined in too many ways to tell whether one works. ${advice}`,
        ]
      : ['unsolvable', `No combination of these mods works, and there are too many to single out the cause. ${advice}`];
  return { severity: 'error', code, mod: null, other: null, message, files: [] };
}

export function checkFabric(around: Surroundings, steps?: number): Outcome {
  const { setup } = around;
  const enabled = around.jars.filter((jar) => jar.enabled);
  const { copies: found, otherSide } = candidatesIn(
    enabled.filter(({ slug }) => !slug),
    setup,
  );
  (setup.dialect === 'quilt' ? waiveOtherSide : forgiveOtherSide)(found, otherSide);
  const copies = inPreferredOrder(found, setup.dialect === 'fabric' ? compareFabric : compareQuilt);
  const selection = select(copies, around, steps);
  const present = holdersOf(selection.loaded);

  const roots = copies.filter(({ depth }) => depth === 0);
  const suspects = copies.filter(({ mod }) => mod.provides.length > 0 || around.builtIns.has(mod.id));
  const problems = [
    ...suspects.flatMap((copy) => reservedId(copy, around)),
    ...sharedIds(present),
    ...brokenRelations(selection.loaded, { around, present }, { softOnly: selection.verdict === 'solved' }),
    ...passedOver(roots, present, fabricEra(setup).refusesDuplicates === true),
  ];
  if (selection.verdict !== 'solved' && !problems.some(({ severity }) => severity === 'error'))
    problems.push(unexplained(selection));
  const notes = selection.isApproximate
    ? ['Loadstone gave up on finding the best choice of nested mods. The game will start, but may pick other copies.']
    : [];

  const added = enabled.filter(({ slug }) => slug);
  if (added.length === 0 || selection.verdict === 'unknown') return { loaded: selection.loaded, problems, notes };
  // Nothing checks these relations at launch, but a mod that lacks what it needs crashes a moment later.
  const loaded = withContainerMods(selection.loaded, added, setup);
  const nameOf = ({ code, mod, other }: Problem) => `${code} ${mod} ${other}`;
  const known = new Set(problems.map(nameOf));
  const late = brokenRelations(loaded, { around, present: holdersOf(loaded) }).filter((it) => !known.has(nameOf(it)));
  return { loaded, problems: [...problems, ...late, ...besideContainers(selection.loaded, added)], notes };
}
