import type { Operations } from '../../operations/catalogue';
import type { Output } from '../output';
import { historyPresenters } from './history';
import { migratePresenters } from './migrate';
import type { Presenters } from './presenter';
import { settingsPresenters } from './settings';
import { versionPresenters } from './versions';

const PRESENTERS: Presenters = {
  ...historyPresenters,
  ...migratePresenters,
  ...settingsPresenters,
  ...versionPresenters,
};

/** An operation with no presenter of its own prints its result as JSON. */
export function present(name: keyof Operations, result: unknown, output: Output): void {
  const presenter = PRESENTERS[name];
  if (presenter) return presenter(result as never, output);
  const data = typeof result === 'object' && result !== null && !Array.isArray(result) ? result : { result };
  output.result(data, () => JSON.stringify(data, null, 2).split('\n'));
}
