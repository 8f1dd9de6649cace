import { PassThrough, Readable } from 'node:stream';
import { expect, it, vi } from 'vitest';
import { WHOLE_PROMPT } from '../../shared/prompt';
import { promptInTerminal } from './terminal-prompt';

const FITS = { verdict: { launches: true, problems: [] }, vetted: 'code' };
const BREAKS = { verdict: { launches: false, problems: ['Shady needs 1.0.'] } };
const PENDING = { pending: { state: 'queued', received: 0 } };
const item = (key, more = FITS) => ({ key, name: key, from: '1.0', to: '1.1', notes: [], alongWith: [], ...more });

async function answer(request, typed) {
  const output = new PassThrough();
  const answers = await promptInTerminal(
    { title: 'Pack', items: [], ...request },
    undefined,
    Readable.from([typed]),
    output,
  );
  return { answers: Object.fromEntries(answers), shown: output.read().toString() };
}

it('takes all that is safe with one answer, and gives the reason for what is held back', async () => {
  const held = [{ key: 'h', name: 'Held', from: '1', to: '2', reason: 'Shady needs 1.' }];
  const { answers, shown } = await answer({ items: [item('a'), item('b', BREAKS), item('c')], held }, 'u\n');
  expect(answers).toEqual({ a: 'accept', c: 'accept', [WHOLE_PROMPT]: 'dismiss' });
  expect(shown).toMatch(
    /Held back: Held 1 -> 2\. Shady needs 1\..*will still start with these 2 updates\. Code checked/s,
  );
});

it('asks about each update on request, takes Enter for "not now", and asks again after nonsense', async () => {
  const { answers } = await answer({ items: [item('a'), item('b'), item('c')] }, 'o\nwhat\n U \nskip\n\n');
  expect(answers).toMatchObject({ a: 'accept', b: 'decline', c: 'dismiss' });
});

it('keeps the answers so far when the input ends', async () => {
  const { answers } = await answer({ items: [item('a'), item('b')] }, 'o\ny\n');
  expect(answers).toEqual({ a: 'accept', [WHOLE_PROMPT]: 'dismiss' });
});

it('can be put off until tomorrow', async () => {
  expect((await answer({ items: [item('a')] }, 't\n')).answers).toEqual({ [WHOLE_PROMPT]: 'tomorrow' });
});

it('shows the changelog and the verdict, with no escape codes', async () => {
  const notes = [{ version: '1.1', text: 'Now \x1b[2Jbrighter' }];
  const { shown } = await answer(
    { items: [item('a', { notes, ...BREAKS, branch: 'beta', alongWith: ['Glow'] })] },
    '\n',
  );
  expect(shown).toMatch(/a 1\.0 -> 1\.1 \(beta\).*brighter.*Comes with Glow.*will not start.*Shady needs 1\.0/s);
  expect(shown).not.toContain('\x1b');
});

it('lists rows before their verdicts, and accepts none that has no verdict', async () => {
  const [input, output] = [new PassThrough(), new PassThrough()];
  let [shown, change] = ['', undefined];
  output.on('data', (chunk) => (shown += chunk));
  const request = (...items) => ({ title: 'Pack', items, checking: { done: 0, total: 9 } });
  const asking = promptInTerminal(
    request(item('a', PENDING), item('b', PENDING)),
    (it) => (change = it),
    input,
    output,
  );
  input.write('u\n');
  await vi.waitFor(() => expect(shown).toMatch(/a 1\.0 -> 1\.1: Not checked yet.*No update is checked yet/s));
  change(request(item('a'), item('b', PENDING)));
  input.write('u\n');
  expect(await asking).toEqual([
    ['a', 'accept', '1.1'],
    [WHOLE_PROMPT, 'dismiss'],
  ]);
  expect(shown).toContain('a 1.0 -> 1.1: The game will still start. (code checked)');
});

it('asks about a topic in its own words', async () => {
  const topic = { kind: 'crash', title: 'The game crashed', paragraphs: ['Lamp failed.'], yes: 'Undo Lamp' };
  const { answers, shown } = await answer({ topic }, 's\ny\n');
  expect([answers, shown]).toEqual([
    { [WHOLE_PROMPT]: 'accept' },
    expect.stringMatching(/Lamp failed.*\[y\] Undo Lamp/s),
  ]);
});
