import { ShieldCheck } from 'lucide-react';
import { vettingSentence } from '../../shared/coverage';
import type { Problem } from '../../shared/problem';
import { groupProblems } from '../../shared/problem-groups';
import type { PlannedUpdate, Verdict } from '../../shared/updates';
import { countOf } from '../../shared/wording';
import { Notice, type Tone } from '../ui/labels';

export const breaksGame = ({ added }: Verdict) => added.some((problem) => problem.severity === 'error');

export function verdictWords(verdict: Verdict): { tone: Tone; title: string } {
  const errors = verdict.added.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const outcome = errors.every(({ code }) => code === 'broken-link') ? 'crash' : 'not start';
    return { tone: 'bad', title: `The game will ${outcome} after this` };
  }
  if (!verdict.launches) {
    const left = countOf(groupProblems(verdict.remaining).length, 'problem');
    return { tone: 'warn', title: `Nothing new breaks, but ${left} will still stop the game` };
  }
  const cures = verdict.fixed.some((problem) => problem.severity === 'error');
  return { tone: 'good', title: cures ? 'The game will start again' : 'The game will still start' };
}

interface ProblemLinesProps {
  problems: Pick<Problem, 'message'>[];
  prefix?: string;
  most?: number;
}

export function ProblemLines({ problems, prefix = '', most = 4 }: ProblemLinesProps) {
  if (problems.length === 0) return null;
  return (
    <ul className="small">
      {problems.slice(0, most).map((problem, index) => (
        <li key={index}>{prefix + problem.message}</li>
      ))}
      {problems.length > most && <li>and {problems.length - most} more</li>}
    </ul>
  );
}

export function VerdictNotice({ verdict, updates }: { verdict: Verdict; updates?: PlannedUpdate[] }) {
  const { tone, title } = verdictWords(verdict);
  return (
    <Notice tone={tone} icon={tone === 'good' ? ShieldCheck : undefined} title={title} role="status">
      <ProblemLines problems={verdict.added} />
      {!breaksGame(verdict) && <ProblemLines problems={groupProblems(verdict.remaining)} most={2} />}
      <ProblemLines problems={verdict.fixed} prefix="Solved: " />
      {updates && !breaksGame(verdict) && <p className="small">{vettingSentence(updates)}</p>}
    </Notice>
  );
}
