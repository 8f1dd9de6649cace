import { parentPort, workerData } from 'node:worker_threads';
import type { AppEvent, Changed, Outcome } from '../../../../shared/api';
import { failureText, toFailure } from '../../../../shared/errors';
import { useSecretStorage } from '../../../system/app-data/secret';
import { useSystemProxy } from '../../../system/net/proxy';
import type { Context, Operation } from '../../../operations/declare';
import { consentFor } from '../../../operations/sources/consent';
import { engineOperations } from './engine-operations';
import { closeSample, gameAt, isSample, reopen, showRequested } from './library';
import type { EngineData, FromEngine, OwnOperation, ToEngine } from './messages';
import { mergeProgress } from './progress';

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

const own: Record<OwnOperation, Pick<Operation, 'run'>> = { show: { run: showRequested }, stop: { run: stop } };
const operations = { ...engineOperations, ...own };

const { self } = workerData as EngineData;
const game: Context['game'] = (dir, { fresh } = {}) => (fresh ? reopen(dir) : gameAt(dir));
const consent: Context['consent'] = (dir) => Promise.resolve(consentFor(isSample(dir)));

async function run({ id, name, args }: ToEngine & { kind: 'call' }, signal: AbortSignal): Promise<Outcome> {
  const onProgress = mergeProgress((progress) => emit({ kind: 'progress', call: id, progress }));
  try {
    const partial = (result: unknown) => emit({ kind: 'partial', call: id, result });
    const context = { call: id, task: { signal, onProgress }, game, isSample, consent, partial, log, self };
    const value: unknown = await operations[name as keyof typeof operations].run(args as never, context);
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

const questions = new Map<number, (answer: string | undefined) => void>();
let lastQuestion = 0;

/** For what only Electron's main thread knows. */
const askMain = (question: (id: number) => FromEngine) =>
  new Promise<string | undefined>((resolve) => {
    questions.set(++lastQuestion, resolve);
    post(question(lastQuestion));
  });

useSystemProxy(async (url) => (await askMain((id) => ({ kind: 'resolve-proxy', id, url }))) ?? 'DIRECT');
useSecretStorage({
  seal: (text) => askMain((id) => ({ kind: 'ask-secret', id, action: 'seal', text })),
  unseal: (text) => askMain((id) => ({ kind: 'ask-secret', id, action: 'unseal', text })),
});

parentPort?.on('message', (message: ToEngine) => {
  const { id } = message;
  if (message.kind === 'cancel') return running.get(id)?.controller.abort();
  if (message.kind !== 'call') {
    questions.get(id)?.(message.kind === 'proxy' ? message.choices : message.text);
    return void questions.delete(id);
  }
  const controller = new AbortController();
  const done = run(message, controller.signal);
  running.set(id, { controller, done });
  void done.then((outcome) => {
    running.delete(id);
    post({ kind: 'result', id, outcome });
  });
});
