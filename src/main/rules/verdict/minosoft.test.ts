import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { checked } from '../../testing/mod-jars';

const modJar = (identifier, versionId, fields = {}) =>
  jar({
    'mod.json': JSON.stringify({
      uuid: `uuid-${identifier}`,
      identifier,
      versionId,
      versionName: `v${versionId}`,
      ...fields,
    }),
  });
const needing = (kind, other, version) => ({ dependencies: { [kind]: [{ uuid: `UUID-${other}`, version }] } });
const check = (...jars) => checked('minosoft_1.16.4', Object.fromEntries(jars.map((bytes, i) => [`${i}.jar`, bytes])));

it('leaves out a mod whose hard dependency fails, and those that need it, but still starts', async () => {
  const { launches, loads, messages, notes } = await check(
    modJar('base', 9),
    modJar('middle', 1, needing('hard', 'base', { minimum: 10 })),
    modJar('top', 1, needing('hard', 'middle')),
    modJar('relaxed', 1, needing('soft', 'absent')),
  );
  expect([launches, loads]).toEqual([true, { base: 'v9', relaxed: 'v1' }]);
  expect(messages).toEqual(['middle v1 needs base build 10 or newer; you have build 9. Minosoft starts without it.']);
  expect(notes).toEqual(['Minosoft leaves out middle and top.']);
});

it('keeps the higher version code of two copies, and loads by priority', async () => {
  const { loads, found } = await check(
    modJar('twice', 9),
    modJar('twice', 10),
    modJar('early', 1, { loading: { priority: 'HIGH' } }),
  );
  expect(Object.entries(loads)).toEqual([
    ['early', 'v1'],
    ['twice', 'v10'],
  ]);
  expect(found).toEqual(['warning duplicate twice twice']);
});

it('leaves out mods that wait for each other', async () => {
  const { loads, found } = await check(modJar('aa', 1, needing('hard', 'bb')), modJar('bb', 1, needing('hard', 'aa')));
  expect([loads, found]).toEqual([{}, ['warning order-cycle aa bb']]);
});
