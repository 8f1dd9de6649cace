import { VETTED_WORDS } from '../../shared/coverage';
import { failureText } from '../../shared/errors';
import { groupProblems } from '../../shared/problem-groups';
import type { HeldUpdate, PlannedUpdate, ReleaseNote, UpdatePlan, Verdict } from '../../shared/updates';
import { formatBytes, listOf } from '../../shared/wording';
import { styled, type Line } from './output';
import { uncheckedLines } from './unchecked-lines';

export const change = (from: string | undefined, to: string | undefined) => [from, to].filter(Boolean).join(' -> ');

export function noteLines(notes: ReleaseNote[]): Line[] {
  return notes.flatMap(({ version, date, text }) => [
    ['    ', version, styled('dim', date ? `  ${date.slice(0, 10)}` : '')],
    ...(text.trim() === ''
      ? [styled('dim', '      No changelog was published.')]
      : text
          .trim()
          .split(/\r\n?|\n/)
          .map((line) => `      ${line}`)),
  ]);
}

function updateLines(update: PlannedUpdate, changelogs: boolean): Line[] {
  const { name, from, to, source, branch, size, neededBy, alongWith, limitedBy, forced, vetted, remarks } = update;
  const facts = [
    from === undefined && 'new',
    source,
    branch !== 'stable' && branch,
    size && formatBytes(size),
    VETTED_WORDS[vetted],
  ];
  return [
    ['  ', styled('bold', name), ` ${change(from, to)}  `, styled('dim', facts.filter(Boolean).join(', '))],
    ...(neededBy.length > 0 ? [`    Needed by ${listOf(neededBy)}.`] : []),
    ...(alongWith.length > 0 ? [`    Goes together with ${listOf(alongWith)}.`] : []),
    ...(limitedBy ? [styled('yellow', `    Not the newest. ${limitedBy}`)] : []),
    ...remarks.map((remark) => `    ${remark}`),
    ...(forced ? [styled('red', '    Forced, although it adds an error.')] : []),
    ...(changelogs ? noteLines(update.notes) : []),
  ];
}

const MOST_DETAILS = 10;

function heldLines({ key, name, from, newest, cause, reason, problems = [] }: HeldUpdate): Line[] {
  const details = problems.flatMap((problem) => problem.details ?? []);
  const more = details.length > MOST_DETAILS ? [`and ${details.length - MOST_DETAILS} more, with --json`] : [];
  return [
    ['  ', styled('bold', name), ` ${change(from, newest)}`],
    `    ${reason}`,
    ...[...details.slice(0, MOST_DETAILS), ...more].map((detail) => styled('dim', `      ${detail}`)),
    ...(cause === 'manual'
      ? ['    Leave the file in your Downloads folder (or run: loadstone sources take FILE), then run this again.']
      : []),
    ...((cause === 'unverified' || cause === 'renamed') && newest
      ? [`    To take it all the same, run: loadstone update --pick ${key}=${newest}`]
      : []),
  ];
}

function verdictLines({ launches, added, fixed, remaining }: Verdict): Line[] {
  const addsError = added.some(({ severity }) => severity === 'error');
  const headline = launches
    ? styled('green', 'The game will start afterwards.')
    : styled(
        'red',
        addsError ? 'The game will NOT start afterwards.' : 'This adds no error, but the game still will not start.',
      );
  return [
    headline,
    ...added.map(({ severity, message }) => `  New ${severity}: ${message}`),
    ...groupProblems(remaining).map(({ message }) => `  Still: ${message}`),
    ...fixed.map(({ message }) => `  Fixed: ${message}`),
  ];
}

/** Says what was found without ever passing off a failed check as a clean one. */
function summary({ held, notices, failures }: UpdatePlan): string {
  if (failures.length > 0) return 'Nothing to install so far, but the check is incomplete.';
  return held.length + notices.length > 0 ? 'Nothing to install.' : 'No updates were found.';
}

/** `isRead`: the changelog of that update has been printed already. */
export function planLines(
  plan: UpdatePlan,
  { changelogs }: { changelogs: boolean },
  isRead?: (update: PlannedUpdate) => boolean,
): Line[] {
  const { updates, held, notices, failures, unchecked, verdict, warnings } = plan;
  const section = (title: string, lines: Line[]) => (lines.length > 0 ? [title, ...lines, ''] : []);
  return [
    ...section(
      'To install:',
      updates.flatMap((update) => updateLines(update, changelogs && !isRead?.(update))),
    ),
    ...section('Held back:', held.flatMap(heldLines)),
    ...section(
      'To download yourself:',
      notices.flatMap(({ name, from, to, url = '', notes }) => [
        ['  ', styled('bold', name), ` ${change(from, to)}  ${url}`],
        ...(changelogs ? noteLines(notes) : []),
      ]),
    ),
    ...section(
      'Could not be checked:',
      failures.map(({ source, key, failure }) => [
        '  ',
        styled('red', key ? `${key} (${source})` : source),
        `: ${failureText(failure)}`,
      ]),
    ),
    ...uncheckedLines(unchecked),
    ...(updates.length > 0 ? verdictLines(verdict) : [summary(plan)]),
    ...warnings.map((warning) => [styled('yellow', 'Warning: '), warning]),
  ];
}
