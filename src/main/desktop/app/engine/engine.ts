import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { AppEvent, Outcome } from '../../../../shared/api';
import { LoadstoneError } from '../../../../shared/errors';
import { selfCommand } from '../../../system/runtime/self-command';
import { distDir } from '../../../system/runtime/layout';
import type { WindowOptions } from '../../../system/runtime/open-window';
import type { ArgumentsOf, ResultOf } from '../../../operations/declare';
import { log } from '../log';
import type { EngineOperation, EngineOperations } from './engine-operations';
import type { EngineData, FromEngine, OwnOperation, ToEngine } from './messages';

interface EngineHost {
  onEvent(event: AppEvent): void;
  onSettled(call: number): void;
  /** The next call starts a new worker. */
  onCrashed(): void;
  resolveProxy(url: string): Promise<string>;
  answerSecret(action: 'seal' | 'unseal', text: string): string | undefined;
}

/** After this, a change that is still under way is left to its journal. */
const STOP_MS = 10_000;

const CRASHED = {
  code: 'engine-stopped',
  message: 'Loadstone’s background work stopped unexpectedly.',
  remedy: 'Try again. An interrupted change is finished or rolled back first.',
};

/** The main thread's end of the worker in which every operation runs, so that the window never waits for one. */
export class Engine {
  #worker: Worker | undefined;
  #lastId = 0;
  #requested: EngineData['requested'];
  /** By the worker's own numbers, since a page that is reloaded counts from one again. */
  readonly #waiting = new Map<number, { pageCall?: number; settle(outcome: Outcome): void }>();

  constructor(private readonly host: EngineHost) {}

  call<Name extends EngineOperation>(
    name: Name,
    args: ArgumentsOf<EngineOperations[Name]>,
    pageCall?: number,
  ): Promise<ResultOf<EngineOperations[Name]>> {
    return this.#request(name, args, pageCall) as Promise<ResultOf<EngineOperations[Name]>>;
  }

  cancel(pageCall: number): void {
    for (const [id, call] of this.#waiting) if (call.pageCall === pageCall) this.#post({ kind: 'cancel', id });
  }

  /** Cancels what a page that has gone was waiting for, whose numbers the next page will use again. */
  abandonPage(): void {
    for (const call of this.#waiting.values()) {
      if (call.pageCall === undefined) continue;
      this.cancel(call.pageCall);
      this.host.onSettled(call.pageCall);
      call.pageCall = undefined;
    }
  }

  /** Puts what the command line named into the sidebar, and gives its folder. */
  show(options: WindowOptions): Promise<string | undefined> {
    return this.#request('show', options) as Promise<string | undefined>;
  }

  /** Cancels what is running, lets a change that has begun come to its end, and removes the sample pack. */
  async stop(): Promise<void> {
    if (!this.#worker) return;
    const patience = new Promise((resolve) => setTimeout(resolve, STOP_MS));
    await Promise.race([this.#request('stop', {}).catch(() => undefined), patience]);
  }

  async #request(name: EngineOperation | OwnOperation, args: unknown, pageCall?: number): Promise<unknown> {
    const id = ++this.#lastId;
    const outcome = await new Promise<Outcome>((settle) => {
      this.#waiting.set(id, { pageCall, settle });
      this.#post({ kind: 'call', id, name, args });
    });
    const awaited = this.#waiting.get(id)?.pageCall;
    this.#waiting.delete(id);
    if (awaited !== undefined) this.host.onSettled(awaited);
    if (outcome.ok) return outcome.value;
    throw new LoadstoneError(outcome.failure.code, outcome.failure.message, outcome.failure);
  }

  #post(message: ToEngine): void {
    this.#worker ??= new Worker(join(distDir(), 'worker.cjs'), {
      workerData: { self: selfCommand(), requested: this.#requested } satisfies EngineData,
    })
      .on('message', (received: FromEngine) => this.#receive(received))
      .on('error', (error) => log(`The engine failed: ${error.stack}`))
      .on('exit', () => {
        this.#worker = undefined;
        for (const call of this.#waiting.values()) call.settle({ ok: false, failure: CRASHED });
        this.host.onCrashed();
      });
    this.#worker.postMessage(message);
  }

  #receive(message: FromEngine): void {
    switch (message.kind) {
      case 'result':
        return this.#waiting.get(message.id)?.settle(message.outcome);
      case 'requested':
        return void (this.#requested = message.requested);
      case 'log':
        return log(message.message);
      case 'resolve-proxy': {
        const resolved = this.host.resolveProxy(message.url).catch(() => 'DIRECT');
        return void resolved.then((choices) => this.#post({ kind: 'proxy', id: message.id, choices }));
      }
      case 'ask-secret':
        return this.#post({
          kind: 'secret',
          id: message.id,
          text: this.host.answerSecret(message.action, message.text),
        });
      case 'event': {
        const { event } = message;
        if (!('call' in event)) return this.host.onEvent(event);
        const call = this.#waiting.get(event.call)?.pageCall;
        if (call !== undefined) this.host.onEvent({ ...event, call });
      }
    }
  }
}
