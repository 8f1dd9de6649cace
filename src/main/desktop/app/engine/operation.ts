import type { AppEvent, ArgumentsOf, EngineOperation, ResultOf } from '../../../../shared/api';
import type { Task } from '../../../../shared/progress';

export interface Context {
  call: number;
  task: Task;
  emit: (event: AppEvent) => void;
  log: (message: string) => void;
}

export type Operations = {
  [Name in EngineOperation]: (args: ArgumentsOf<Name>, context: Context) => ResultOf<Name> | Promise<ResultOf<Name>>;
};
