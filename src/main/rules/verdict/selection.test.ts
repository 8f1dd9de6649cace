import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareFabric } from '../../../shared/versions/fabric';
import { inRange } from '../../../shared/versions/range';
import { newMod } from '../../formats/metadata/mod';
import { candidatesIn } from './candidates';
import { checkMods } from './check';
import { checkFabric } from './fabric';
import { inPreferredOrder } from './preference';
import { Surroundings } from './surroundings';

const SETUP = { dialect: 'fabric', minecraft: '1.20.1', side: 'client' };

const relation = (kind, id, spec) => ({ kind, id, range: { scheme: 'fabric', spec } });

function modJar(id, version, relations = [], nested = [], aliases = []) {
  const mod = newMod(id, version, { relations, provides: aliases.map((alias) => ({ id: alias, version })) });
  return { role: 'mod', format: 'fabric.mod.json', mods: [mod], nested };
}

const placed = (jars) => jars.map((jar, i) => ({ ...jar, file: `mods/${i}.jar`, enabled: true }));

const id = fc.constantFrom('aa', 'bb', 'cc', 'dd');
const kind = fc.constantFrom('needs', 'needs', 'breaks', 'recommends', 'recommends', 'conflicts');
const relations = fc.array(fc.tuple(kind, id, fc.constantFrom('*', '1', '2', '>=2', '<3')), { maxLength: 2 });
const aliases = fc.oneof({ weight: 6, arbitrary: fc.constant([]) }, { weight: 1, arbitrary: fc.tuple(id) });
const jarOf = (nested) =>
  fc.tuple(id, fc.constantFrom('1', '2', '3'), relations, nested, aliases).map(([own, version, some, ...rest]) =>
    modJar(
      own,
      version,
      some.map((it) => relation(...it)),
      ...rest,
    ),
  );
const leaf = jarOf(fc.constant([]));
const folders = fc.array(jarOf(fc.array(jarOf(fc.array(leaf, { maxLength: 1 })), { maxLength: 2 })), {
  minLength: 1,
  maxLength: 3,
});

/** Tries every set of copies, most preferred first, and keeps the first that passes over the fewest recommendations. */
function bruteForce(copies) {
  const idsOf = ({ mod }) => [mod.id, ...mod.provides.map((alias) => alias.id)];
  const meets = (set, { id, range }) =>
    set.some((copy) => idsOf(copy).includes(id) && inRange(range, copy.mod.version));
  const demanded = copies.filter(({ depth }) => depth === 0).flatMap(idsOf);
  let best;
  for (let bits = 2 ** copies.length - 1; bits >= 0; bits--) {
    const set = copies.filter((_, i) => (bits >> (copies.length - 1 - i)) & 1);
    const ids = set.flatMap(idsOf);
    if (new Set(ids).size < ids.length || !demanded.every((it) => ids.includes(it))) continue;
    if (set.some(({ depth, parents }) => depth > 0 && !parents.some((parent) => set.includes(parent)))) continue;
    const ofKind = (wanted) => set.flatMap(({ mod }) => mod.relations).filter(({ kind }) => kind === wanted);
    if (!ofKind('needs').every((it) => meets(set, it)) || ofKind('breaks').some((it) => meets(set, it))) continue;
    const cost = new Set(
      ofKind('recommends')
        .filter((it) => meets(copies, it) && !meets(set, it))
        .map((it) => it.id),
    ).size;
    if (!best || cost < best.cost) best = { set, cost };
  }
  return best?.set;
}

it('agrees with brute force on small folders, and always says why one fails', () => {
  const seen = { true: 0, false: 0 };
  fc.assert(
    fc.property(folders, (jars) => {
      const copies = inPreferredOrder(candidatesIn(placed(jars), SETUP).copies, compareFabric);
      fc.pre(copies.length <= 10);
      const expected = bruteForce(copies);
      const { launches, loaded, problems } = checkMods(placed(jars), SETUP);
      seen[launches]++;
      expect(launches).toBe(expected !== undefined);
      if (expected) expect(loaded.map(({ mod }) => mod)).toEqual(expected.map(({ mod }) => mod));
      else expect(problems[0].files.length).toBeGreaterThan(0);
    }),
    { numRuns: 3000 },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(500);
});

const versionsOf = (name, count, relationsOf = () => []) =>
  Array.from({ length: count }, (_, i) => modJar(name, `${i + 1}`, relationsOf(i + 1)));

it('finds a dead end that lies behind 2^200 unrelated choices', () => {
  const choices = Array.from({ length: 200 }, (_, i) => versionsOf(`free${i}`, 2)).flat();
  const knot = [
    ...versionsOf('xx', 2, (n) => [relation('needs', 'yy', `${n}`)]),
    ...versionsOf('yy', 2, (n) => [relation('needs', 'zz', `${n}`)]),
    ...versionsOf('zz', 2, (n) => [relation('needs', 'xx', `${3 - n}`)]),
  ];
  const { problems } = checkMods(placed([...choices, ...knot]), SETUP);
  expect(problems.filter(({ severity }) => severity === 'error').map(({ code }) => code)).toEqual(['wrong-version']);
});

it('weighs a hundred quarrelling recommendations without giving up', () => {
  const jars = Array.from({ length: 100 }, (_, i) => [
    modJar(`old${i}`, '1', [relation('recommends', `lib${i}`, '1')], versionsOf(`lib${i}`, 2)),
    modJar(`new${i}`, '1', [relation('recommends', `lib${i}`, '2')]),
  ]);
  const { launches, loads, notes } = checkMods(placed(jars.flat()), SETUP);
  expect([launches, loads.lib0, loads.lib99]).toEqual([true, '2', '2']);
  expect(notes.join()).not.toContain('gave up');
});

it('says that it gave up on a folder built to be hard, and does not call it healthy', () => {
  const names = Array.from({ length: 14 }, (_, i) => `pigeon${i}`);
  const jars = names.flatMap((name) =>
    versionsOf(name, 13, (hole) =>
      names.filter((other) => other !== name).map((other) => relation('breaks', other, `${hole}`)),
    ),
  );
  const { problems } = checkFabric(new Surroundings(SETUP, placed(jars)), 200_000);
  expect(problems).toMatchObject([{ severity: 'error', code: 'gave-up' }]);
});
