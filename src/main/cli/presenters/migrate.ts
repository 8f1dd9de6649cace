import { WORLDS_STAY, migrationSentence, type MovingMod } from '../../../shared/migration';
import { styled, table, type Line, type Piece } from '../output';
import type { Presenters } from './presenter';

const section = (title: string, rows: Piece[][]): Line[] =>
  rows.length > 0 ? [styled('bold', `${title} (${rows.length})`), ...table(rows.map((row) => ['', ...row])), ''] : [];

const row = ({ name, from, to }: MovingMod) => [name, from && from !== to ? `${from} -> ${to}` : to];

export const migratePresenters: Presenters = {
  migrate(result, output) {
    const { ready, beta, added, missing, verdict, failures, warnings, out } = result;
    for (const { source, failure } of failures) output.failure(failure, source);
    for (const warning of warnings) output.warn(warning);
    if (failures.length > 0) output.status = 1;
    output.result(result, () => [
      ...section('Ready', ready.map(row)),
      ...section('Only as a beta', beta.map(row)),
      ...section('New libraries', added.map(row)),
      ...section(
        'Missing',
        missing.map(({ name, reason }) => [name, reason]),
      ),
      styled(verdict.launches && missing.length === 0 ? 'green' : 'yellow', migrationSentence(result)),
      ...verdict.added.map(({ message }) => `  ${message}`),
      out ? `Built ${out}. ${WORLDS_STAY}` : styled('dim', 'Add --out with a new folder to build it.'),
    ]);
  },
};
