import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { vettingSentence } from '../../shared/coverage';
import { breaksGame, verdictSentence, type PromptItem, type PromptRequest } from '../../shared/prompt';
import { countOf, listOf } from '../../shared/wording';
import { Notice, Warnings, type Tone } from '../ui/labels';
import { ProgressLine } from '../ui/states';

function toneOf(item: PromptItem): Tone {
  if (!item.verdict) return 'neutral';
  if (breaksGame(item)) return 'bad';
  return item.verdict.launches && item.verdict.problems.length === 0 ? 'good' : 'warn';
}

/** The verdict of `item`, which stands for `all`. */
export function VerdictBox({ item, all, children }: { item: PromptItem; all: PromptItem[]; children?: ReactNode }) {
  const tone = toneOf(item);
  const title = verdictSentence(item, all.length);
  return (
    <Notice tone={tone} icon={tone === 'good' ? ShieldCheck : undefined} title={title} role="status">
      {item.verdict?.problems.map((problem, i) => (
        <p key={i}>{problem}</p>
      ))}
      {!breaksGame(item) && !item.verdict?.launches && <p>{item.verdict?.remaining?.join(' ')}</p>}
      {children}
      {item.verdict && !breaksGame(item) && <p className="small">{vettingSentence(all)}</p>}
    </Notice>
  );
}

export function Checking({ label, checking }: { label: string } & Pick<PromptRequest, 'checking'>) {
  if (!checking) return null;
  const progress = checking.total > 0 ? ({ subject: '', label, unit: 'bytes', ...checking } as const) : undefined;
  return <ProgressLine label={label} progress={progress} />;
}

export const remarksOf = ({ alongWith, remarks = [] }: PromptItem): string[] => [
  ...(alongWith.length > 0 ? [`Comes with ${listOf(alongWith)}.`] : []),
  ...remarks,
];

/** What holds whichever updates are chosen. */
export function Besides({ request: { warnings = [], automatic = [], coverage } }: { request: PromptRequest }) {
  const [unchecked, ...reasons] = coverage ?? [];
  return (
    <>
      <Warnings warnings={warnings} />
      {automatic.length > 0 && (
        <p className="muted small">
          Set to Automatic, and updated without a question once checked:{' '}
          {automatic.length > 4 ? countOf(automatic.length, 'mod') : listOf(automatic)}.
        </p>
      )}
      {unchecked && (
        <details className="prompt-coverage muted small">
          <summary>{unchecked}</summary>
          {reasons.map((reason) => (
            <p key={reason}>{reason}</p>
          ))}
        </details>
      )}
    </>
  );
}
