import { parentPort } from 'node:worker_threads';
import type { AppEvent, Changed, Outcome } from '../../../../shared/api';
import { failureText, toFailure } from '../../../../shared/errors';
import { useSystemProxy } from '../../../system/net/proxy';
import { folderOperations } from '../../../operations/mods/operations';
import { closeSample, libraryOperations, showRequested } from './library';
import type { FromEngine, ToEngine } from './messages';
import type { Context, Operations } from './operation';
import { packOperations } from '../../../operations/packs/operations';
import { mergeProgress } from './progress';
import { updateOperations } from '../../../operations/updates/operations';

const post = (message: FromEngine) => parentPort?.postMessage(message);
const emit = (event: AppEvent) => post({ kind: 'event', event });
const log = (message: string) => post({ kind: 'log', message });

const running = new Map<number, { controller: AbortController; done: Promise<Outcome> }>();

async function stop(_args: unknown, { call }: Context): Promise<void> {
  const others = [...running].filter(([id]) => id !== call).map(([, other]) => other);
  for (const { controller } of others) controller.abort();
  await Promise.all(others.map(({ done }) => done));
  await closeSample();
}

const page: Operations = { ...libraryOperations, ...folderOperations, ...updateOperations, ...packOperations };
const operations = { ...page, show: showRequested, stop };

async function run({ id, name, args }: ToEngine & { kind: 'call' }, signal: AbortSignal): Promise<Outcome> {
  const onProgress = mergeProgress((progress) => emit({ kind: 'progress', call: id, progress }));
  try {
    const value = await operations[name](args as never, { call: id, task: { signal, onProgress }, emit, log });
    const entry = (value as Changed | undefined)?.entry;
    if (entry) log(`${name}: ${entry.title}`);
    return { ok: true, value };
  } catch (error) {
    const failure = toFailure(error);
    const detail = failure.code === 'unexpected' && error instanceof Error ? error.stack : failureText(failure);
    if (failure.code !== 'cancelled') log(`${name} failed (${failure.code}): ${detail}`);
    return { ok: false, failure };
  }
}

const proxyQuestions = new Map<number, (choices: string) => void>();
let lastQuestion = 0;

useSystemProxy(
  (url) =>
    new Promise((resolve) => {
      proxyQuestions.set(++lastQuestion, resolve);
      post({ kind: 'resolve-proxy', id: lastQuestion, url });
    }),
);

parentPort?.on('message', (message: ToEngine) => {
  const { id } = message;
  if (message.kind === 'cancel') return running.get(id)?.controller.abort();
  if (message.kind === 'proxy') {
    proxyQuestions.get(id)?.(message.choices);
    return void proxyQuestions.delete(id);
  }
  const controller = new AbortController();
  const done = run(message, controller.signal);
  running.set(id, { controller, done });
  void done.then((outcome) => {
    running.delete(id);
    post({ kind: 'result', id, outcome });
  });
});
