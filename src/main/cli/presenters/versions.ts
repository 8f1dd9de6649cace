import type { ModVersion } from '../../../shared/updates';
import { styled, table } from '../output';
import type { Presenters } from './presenter';

const row = ({ version, branch, date, installed, skipped }: ModVersion) => [
  installed ? styled('bold', version) : version,
  branch ?? '',
  styled('dim', date?.slice(0, 10) ?? ''),
  installed ? styled('green', 'installed') : skipped ? 'skipped' : '',
];

export const versionPresenters: Presenters = {
  listVersions(result, output) {
    const { key, name, source, versions, failures } = result;
    for (const { source, failure } of failures) output.failure(failure, source);
    if (failures.length > 0) output.status = 1;
    const unknown = failures.length > 0 ? [] : [`No source knows other versions of ${name} for this game.`];
    output.result(result, () => [
      ...table(versions.map(row)),
      ...(source ? [styled('dim', `From ${source}. To take one: loadstone update --pick ${key}=VERSION`)] : unknown),
    ]);
  },
};
