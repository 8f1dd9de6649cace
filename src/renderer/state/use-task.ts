import { useCallback, useEffect, useRef, useState } from 'react';
import { toFailure, type Failure } from '../../shared/errors';
import type { Progress, Task } from '../../shared/progress';

interface TaskState {
  busy: boolean;
  progress?: Progress;
  failure?: Failure;
}

/** Work that a dialog starts, with its progress and failure. Closing the dialog or starting again cancels it. */
export function useTask() {
  const [state, setState] = useState<TaskState>({ busy: false });
  const current = useRef<AbortController>(undefined);
  const cancel = useCallback(() => current.current?.abort(), []);
  useEffect(() => cancel, [cancel]);

  const run = useCallback((work: (task: Task) => Promise<unknown>) => {
    current.current?.abort();
    const controller = (current.current = new AbortController());
    const update = (next: TaskState) => current.current === controller && setState(next);
    update({ busy: true });
    work({ signal: controller.signal, onProgress: (progress) => update({ busy: true, progress }) }).then(
      () => update({ busy: false }),
      (error) => update({ busy: false, failure: toFailure(error) }),
    );
  }, []);

  return { ...state, run, cancel };
}

/** Loads at once, and again whenever `load` changes or `reload` is called. The last value stays meanwhile. */
export function useLoaded<Value>(load: (task: Task) => Promise<Value>) {
  const { run, ...task } = useTask();
  const [value, setValue] = useState<Value>();
  const reload = useCallback(() => {
    run(async (task) => {
      const loaded = await load(task);
      if (!task.signal?.aborted) setValue(loaded);
    });
  }, [run, load]);
  useEffect(reload, [reload]);
  return { ...task, value, reload };
}
