import type { BootReport } from '../../../shared/boot';
import { codeOf, toFailure } from '../../../shared/errors';

/** Nothing that fails at boot may keep the game from trying, so the failure goes into the report. */
export const noting = <T>(report: BootReport, work: Promise<T>): Promise<T | undefined> =>
  work.catch((error: unknown) => {
    if (codeOf(error) === 'cancelled') throw error;
    report.errors.push(toFailure(error));
    return undefined;
  });
