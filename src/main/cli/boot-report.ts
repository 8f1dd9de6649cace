import type { BootReport, BootedComponent } from '../../shared/boot';
import { listOf } from '../../shared/wording';
import { uncheckedLines } from './unchecked-lines';
import { styled, table, type Line, type Output, type Piece } from './output';

function outcome({ version, previous, installed, offered, errors, mode }: BootedComponent): Piece {
  if (offered?.state === 'waiting') return styled('yellow', `${offered.version} is waiting for your answer`);
  if (installed && previous === version && version !== null) return styled('green', 'fetched again');
  if (installed) return styled('green', previous === null ? 'installed' : `was ${previous}`);
  if (offered?.state === 'skipped') return styled('dim', `${offered.version} is skipped`);
  if (errors.length > 0) return styled('red', version === null ? 'not installed' : 'not updated');
  return styled('dim', mode === 'off' ? 'updates are off' : 'up to date');
}

export function bootLines({ components, updated, held, errors, unchecked = [], crash }: BootReport): Line[] {
  const origin = ({ broughtInBy }: BootedComponent) =>
    broughtInBy.length > 0 ? `brought in by ${listOf(broughtInBy)}` : '';
  const rows = [
    ...components.map((it) => [it.name, it.version ?? '-', outcome(it), styled('dim', origin(it))]),
    ...updated.map(({ name, from, to }) => [name, to, styled('green', from === null ? 'added' : `was ${from}`)]),
  ];
  const lines = [
    ...(crash ? [`The game crashed last time. ${crash.summary}${crash.done ? ` ${crash.done}.` : ''}`] : []),
    ...table(rows),
    ...held.map(({ name, reason }): Line => [`${name} is held back: `, styled('dim', reason)]),
  ];
  const nothing = lines.length > 0 || errors.length > 0 ? [] : ['Nothing to update before the game starts.'];
  return [...lines, ...nothing, ...uncheckedLines(unchecked)];
}

/** Offline, twenty components fail alike, and one message serves them all. */
export function printBootTrouble({ components, warnings, errors }: BootReport, output: Output): void {
  for (const warning of warnings) output.warn(warning);
  const failures = new Map(components.flatMap((it) => it.errors).map((failure) => [failure.message, failure]));
  for (const [message, failure] of failures) {
    const affected = components.filter((it) => it.errors.some((error) => error.message === message));
    output.failure(failure, listOf(affected.map(({ name }) => name)));
  }
  for (const failure of errors) output.failure(failure);
}
