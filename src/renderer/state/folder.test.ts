// The order in which answers arrive cannot be steered in a real window, so here the test plays the main process.
import { beforeEach, expect, it, vi } from 'vitest';

const reads = [];
let emit;
vi.stubGlobal('window', {
  loadstone: {
    call: (id, name) =>
      new Promise((resolve) => {
        const answer = (value) => resolve({ ok: true, value });
        if (name === 'readFolder') reads.push({ id, answer, fail: (failure) => resolve({ ok: false, failure }) });
        else answer(undefined);
      }),
    cancel: () => {},
    listen: (listener) => (emit = listener),
  },
});
const { openFolder, refreshFolder, useFolder } = await import('./folder');
(await import('./bridge')).listen(() => {});

const viewOf = (...mods) => ({ mods, health: { problems: [] } });
const nextRead = () => vi.waitFor(() => reads.shift() ?? expect.unreachable());

beforeEach(() => void reads.splice(0));

it('shows the mods read so far, with no verdict, until the whole folder is read', async () => {
  const opening = openFolder('a');
  const read = await nextRead();
  emit({ kind: 'partial', call: read.id, result: viewOf('first') });
  expect(useFolder.getState()).toEqual({ dir: 'a', early: ['first'] });
  read.answer(viewOf('first', 'second'));
  await opening;
  expect(useFolder.getState()).toEqual({ dir: 'a', view: viewOf('first', 'second') });
});

it('never shows the late answer for one folder under the name of another', async () => {
  const first = openFolder('a');
  const late = await nextRead();
  const second = openFolder('b');
  (await nextRead()).answer(viewOf('of b'));
  await second;
  emit({ kind: 'partial', call: late.id, result: viewOf('of a') });
  late.answer(viewOf('of a'));
  await first;
  expect(useFolder.getState()).toEqual({ dir: 'b', view: viewOf('of b') });
});

it('drops the old list when the folder can no longer be read', async () => {
  useFolder.setState({ dir: 'a', view: viewOf('old') }, true);
  const refreshing = refreshFolder();
  const failure = { code: 'not-found', message: 'Gone.' };
  (await nextRead()).fail(failure);
  await refreshing;
  expect(useFolder.getState()).toEqual({ dir: 'a', failure });
});
