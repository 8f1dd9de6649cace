import type { Operations } from '../../operations/catalogue';
import type { ResultOf } from '../../operations/declare';
import type { Output } from '../output';

/** How the results of declared commands are printed, by operation. */
export type Presenters = {
  [Name in keyof Operations]?: (result: ResultOf<Operations[Name]>, output: Output) => void;
};
