import type { ArgumentsOf, Operation, ResultOf } from '../../main/desktop/app/page-api';
import type { AppEvent, Bridge } from '../../shared/api';
import { LoadstoneError } from '../../shared/errors';
import type { Task } from '../../shared/progress';

const bridge = (window as unknown as { loadstone: Bridge }).loadstone;

export type { ArgumentsOf, ResultOf };

interface CallOptions<Result> extends Task {
  /** These travel apart from the result, and one that arrives after it is dropped. */
  onPartial?: (result: Result) => void;
}

const running = new Map<number, CallOptions<never>>();
let lastId = 0;

/** Runs an operation outside the page. A failure is thrown as a LoadstoneError. */
export async function call<Name extends Operation>(
  name: Name,
  args: ArgumentsOf<Name>,
  options: CallOptions<ResultOf<Name>> = {},
): Promise<ResultOf<Name>> {
  options.signal?.throwIfAborted();
  const id = ++lastId;
  const cancel = () => bridge.cancel(id);
  running.set(id, options);
  options.signal?.addEventListener('abort', cancel);
  try {
    const outcome = await bridge.call(id, name, args);
    if (outcome.ok) return outcome.value as ResultOf<Name>;
    const { code, message, remedy } = outcome.failure;
    throw new LoadstoneError(code, message, { remedy });
  } finally {
    running.delete(id);
    options.signal?.removeEventListener('abort', cancel);
  }
}

export type WindowEvent = Exclude<AppEvent, { call: number }>;

/** Hands progress to the calls that wait for it, and every other event to `listener`. */
export function listen(listener: (event: WindowEvent) => void): void {
  bridge.listen((event) => {
    if (!('call' in event)) return listener(event);
    const options = running.get(event.call);
    if (options?.signal?.aborted) return;
    if (event.kind === 'progress') options?.onProgress?.(event.progress);
    else options?.onPartial?.(event.result as never);
  });
}

/** Gives each new run a signal, and aborts the run before it, whose result nobody wants any more. */
export function latestOnly(): () => AbortSignal {
  let controller: AbortController | undefined;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
