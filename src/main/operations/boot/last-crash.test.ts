import { readdirSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { WHOLE_PROMPT } from '../../../shared/prompt';
import { markModrinthNoticeSeen } from '../../sources/preferences';
import { classOf, crashIn } from '../../testing/crashes';
import { bootIn } from '../../testing/essential';
import { modrinthPack, project } from '../../testing/modrinth';
import { writeFiles } from '../../testing/scratch';

/** The update of Lamp has crashed the game, and one of Maps is waiting. */
async function crashed() {
  await markModrinthNoticeSeen();
  const lamp = project('lamp', { '1.0.0': {}, '2.0.0': { entries: classOf('lamp') } });
  const pack = await modrinthPack([lamp, project('maps', { '1.0.0': {}, '2.0.0': {} })]);
  await pack.apply({}, { only: ['lamp'] });
  writeFiles(pack.dir, { 'crash-reports/crash-1-client.txt': crashIn('lamp') });
  const later = new Date(Date.now() + 5000);
  utimesSync(join(pack.dir, 'crash-reports/crash-1-client.txt'), later, later);
  return pack;
}

const answering = (reply) => vi.fn(async ({ topic }) => ({ [WHOLE_PROMPT]: topic ? reply : 'dismiss' }));
const kindsIn = (ask) => ask.mock.calls.map(([{ topic }]) => topic?.kind ?? 'updates');

it('tells of the crash before the updates, and its button undoes the mod', async () => {
  const [{ dir, mods }, ask] = [await crashed(), answering('accept')];
  const report = await bootIn(dir, { askNow: true, ask });
  expect(ask.mock.calls[0][0].topic).toMatchObject({ kind: 'crash', yes: expect.stringContaining('Lamp') });
  expect(ask.mock.lastCall[0].items.map(({ key }) => key)).toEqual(['maps']);
  expect([mods(), report.crash.done, report.errors]).toEqual([
    ['lamp-1.0.0.jar', 'maps-1.0.0.jar'],
    expect.any(String),
    [],
  ]);
});

it('tells of it once, and only where a person has seen it', async () => {
  const [{ dir, mods }, ask] = [await crashed(), answering('dismiss')];
  await bootIn(dir, { askNow: true, answer: 'dismiss', ask });
  await bootIn(dir, { askNow: true, ask: async () => ({}) });
  for (let boots = 0; boots < 2; boots++) await bootIn(dir, { askNow: true, ask });
  expect([kindsIn(ask), mods()]).toEqual([
    ['crash', 'updates', 'updates'],
    ['lamp-2.0.0.jar', 'maps-1.0.0.jar'],
  ]);
});

it('says so where the button did not work', async () => {
  const { dir } = await crashed();
  const ask = vi.fn(async ({ topic }) => {
    const history = join(dir, '.loadstone');
    if (topic?.kind === 'crash')
      for (const name of readdirSync(history)) rmSync(join(history, name), { recursive: true });
    return { [WHOLE_PROMPT]: 'accept' };
  });
  expect((await bootIn(dir, { askNow: true, ask })).errors).toHaveLength(1);
  expect(kindsIn(ask).slice(0, 2)).toEqual(['crash', 'failed']);
});
