import { expect, it } from 'vitest';
import { LANTERN, LANTERN_SETTINGS, bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { gameFolder } from '../../testing/scratch';
import { undo } from './undo';

it.each(['true', 'with-prompt'])('still skips the latest release after two undos, with autoUpdate=%s', async (mode) => {
  const api = await essentialApi();
  const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN), [LANTERN_SETTINGS]: `autoUpdate=${mode}\n` });
  const boot = () => bootIn(dir, { askNow: true, answer: 'accept' });
  for (const version of ['1.0.0', '2.0.0', '3.0.0']) {
    api.publish(LANTERN, version);
    await boot();
  }
  await undo(await fabricGame(dir));
  await undo(await fabricGame(dir));
  expect((await boot()).of()).toMatchObject({ version: '1.0.0', offered: { version: '3.0.0', state: 'skipped' } });
});
