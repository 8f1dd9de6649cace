import { PassThrough, Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { askInTerminal } from './terminal-prompt';

const item = (key, more = {}) => ({ key, name: key, from: '1.0', to: '1.1', notes: [], alongWith: [], ...more });

async function answer(items, typed) {
  const output = new PassThrough();
  const answers = await askInTerminal(items, Readable.from([typed]), output);
  return { answers, shown: output.read().toString() };
}

it('asks about each update, takes Enter for "not now", and asks again after nonsense', async () => {
  const { answers } = await answer([item('a'), item('b'), item('c')], 'what\n U \nskip\n\n');
  expect(Object.fromEntries(answers)).toEqual({ a: 'accept', b: 'decline', c: 'dismiss' });
});

it('keeps the answers so far when the input ends', async () => {
  expect((await answer([item('a'), item('b')], 'y\n')).answers).toEqual([['a', 'accept']]);
});

it('shows the changelog and the verdict, with no escape codes', async () => {
  const notes = [{ version: '1.1', text: 'Now \x1b[2Jbrighter' }];
  const verdict = { launches: false, problems: ['Shady needs 1.0.'] };
  const { shown } = await answer([item('a', { notes, verdict, branch: 'beta', alongWith: ['Glow'] })], '\n');
  expect(shown).toMatch(/a 1\.0 -> 1\.1 \(beta\).*brighter.*Comes with Glow.*will not start.*Shady needs 1\.0/s);
  expect(shown).not.toContain('\x1b');
});
