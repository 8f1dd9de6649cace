import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import { undo } from '../history/undo';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, project } from '../../testing/modrinth';
import { fingerprint } from '../../testing/scratch';

const IDS = ['aa', 'bb', 'cc', 'dd', 'ee', 'lib'];
const relations = (maxKeys) =>
  fc.dictionary(fc.constantFrom(...IDS), fc.constantFrom('*', '1.x', '2.x', '>=2', '<3', '>=3'), { maxKeys });
const release = fc.record({
  depends: relations(2),
  breaks: fc.oneof({ arbitrary: fc.constant({}), weight: 3 }, relations(1)),
  carries: fc.constantFrom(undefined, undefined, '1.0.0', '2.0.0'),
});
const mod = fc.record({
  state: fc.constantFrom('installed', 'installed', 'installed', 'installed', 'absent', 'disabled', 'unknown'),
  // Most folders that people have do start, so the installed version often needs nothing.
  startsPlain: fc.boolean(),
  releases: fc.array(release, { minLength: 1, maxLength: 4 }),
});

function projectOf(id, { releases, startsPlain }) {
  const others = (given) => Object.fromEntries(Object.entries(given).filter(([other]) => other !== id));
  const versions = releases.map(({ depends, breaks, carries }, i) => [
    `${i + 1}.0.0`,
    {
      ...(i === 0 && startsPlain ? {} : { depends: others(depends), breaks: others(breaks) }),
      nested: carries ? { 'lib.jar': fabricJar('lib', carries) } : {},
    },
  ]);
  return project(id, Object.fromEntries(versions));
}

const errorsOf = async (game) =>
  healthOf(await readFolder(game)).problems.flatMap(({ severity, code, mod, other }) =>
    severity === 'error' ? `${code} ${mod} ${other}` : [],
  );

it('never adds an error, and update then undo restores the mod files byte for byte', async () => {
  const seen = { updated: 0, held: 0, added: 0, broken: 0 };
  const property = fc.asyncProperty(fc.array(mod, { minLength: 5, maxLength: 5 }), async (mods) => {
    const projects = mods.map((one, i) => projectOf(IDS[i], one));
    const files = mods.flatMap(({ state }, i) =>
      state === 'absent'
        ? []
        : [[`mods/${IDS[i]}.jar${state === 'disabled' ? '.disabled' : ''}`, projects[i].releases[0].jar]],
    );
    const others = projects.filter((_, i) => mods[i].state !== 'unknown');
    const pack = await modrinthPack([], { others, files: Object.fromEntries(files) });
    const [before, errorsBefore] = [fingerprint(join(pack.dir, 'mods')), await errorsOf(pack.game)];

    const { plan, entry } = await pack.apply();
    // Judged afresh from the disk, not from the plan's own verdict.
    const errorsAfter = await errorsOf(pack.game);
    expect(errorsAfter.filter((error) => !errorsBefore.includes(error))).toEqual([]);
    expect(plan.verdict.launches).toBe(errorsAfter.length === 0);
    expect(plan.failures).toEqual([]);
    const added = plan.updates.filter(({ from }) => from === undefined);
    expect(pack.mods()).toHaveLength(files.length + added.length);

    if (entry) await undo(pack.game);
    expect(fingerprint(join(pack.dir, 'mods'))).toEqual(before);
    seen.updated += plan.updates.length;
    seen.held += plan.held.length;
    seen.added += added.length;
    seen.broken += errorsBefore.length;
  });
  await fc.assert(property, { numRuns: 60 });
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(0);
});
