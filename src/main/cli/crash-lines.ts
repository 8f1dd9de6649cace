import type { CrashAction, Diagnosis, OpenSearch, SearchStatus } from '../../shared/crashes';
import { countOf } from '../../shared/wording';
import { styled, type Line } from './output';

const MOST_NAMES = 8;

/** Ids come from jars and logs, and a line that is pasted into a shell must not run what they hold. */
const isWord = (text: string) => /^\w[\w.:-]*$/.test(text);

function commandFor(action: CrashAction): string | undefined {
  if (action.action === 'search') return 'bisect start';
  if (action.action === 'undo' && isWord(action.key)) return `undo ${action.change} --only ${action.key}`;
  return undefined;
}

function actionLines(action: CrashAction | undefined, otherwise?: string): Line[] {
  if (!action) return [];
  const command = commandFor(action) ?? otherwise;
  return [[styled('bold', action.label), command ? `: loadstone ${command}` : '']];
}

export function diagnosisLines(diagnosis: Diagnosis): Line[] {
  const { crashed, summary, advice = '', suspects, error = '', action, file, time } = diagnosis;
  const source = file ? [styled('dim', `From ${file}${time ? `, ${new Date(time).toLocaleString()}` : ''}`)] : [];
  if (!crashed) return [summary, ...source];
  return [
    [styled('red', 'The game crashed. '), styled('bold', summary)],
    ...error.split('\n').map((line) => styled('dim', `  ${line}`)),
    ...suspects.flatMap(({ id, name, file: jar, evidence }, i): Line[] => [
      ...(i === 0 ? [''] : []),
      [`${i + 1}. `, styled('bold', name), styled('dim', `  ${jar ?? id}`)],
      ...evidence.map((sentence) => `   ${sentence}`),
    ]),
    '',
    advice,
    ...actionLines(action, 'diagnose --fix'),
    ...(diagnosis.hasChangedSince ? ['That mod has changed since the crash. Try the game again.'] : []),
    ...(diagnosis.hasRunSince ? ['The game has run again since this crash.'] : []),
    ...source,
  ];
}

export function trialLine({ runs, runsLeft, on, off }: OpenSearch): string {
  const names = on.length > 0 && on.length <= MOST_NAMES ? ` (${on.map(({ name }) => name).join(', ')})` : '';
  return `Run ${runs + 1} of about ${runs + runsLeft}: ${countOf(on.length, 'mod')} on${names}, ${off.length} off.`;
}

export function searchLines(status: SearchStatus | undefined): Line[] {
  if (!status) return ['No search is under way.'];
  if (status.state === 'ended') {
    const runs = `That took ${countOf(status.runs, 'run')}. Every mod is back as it was.`;
    return [styled('bold', status.summary), runs, ...status.notes, ...actionLines(status.action)];
  }
  if (!status.isReady) {
    return [
      'The search was interrupted. Go on with "loadstone bisect resume", or end it with "loadstone bisect reset".',
    ];
  }
  return [
    ...status.notes,
    styled('bold', trialLine(status)),
    ...(status.crash ? [`The game has crashed in this run: ${status.crash.summary}`] : []),
    'Start the game, then say how it went: "loadstone bisect good" or "loadstone bisect bad".',
  ];
}
