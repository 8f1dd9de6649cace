import { ScanSearch } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { EndedSearch, OpenSearch, SearchedMod } from '../../shared/crashes';
import type { GameInfo } from '../../shared/folder';
import { countOf } from '../../shared/wording';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { ActionButton, dismissNews, stepSearch } from './crash-actions';

const namesOf = (mods: SearchedMod[]) => mods.map(({ name }) => name).join(', ') || 'none';

export function TrialNotice({ game: { dir }, search }: { game: GameInfo; search: OpenSearch }) {
  const { runs, runsLeft, on, off, isReady, crash, isSameCrash, notes } = search;
  const [isBusy, setBusy] = useState(false);
  const [seenIn, setSeenIn] = useState<number>();
  const step = (...args: [label: string, work: Parameters<typeof stepSearch>[2]]) => {
    setBusy(true);
    void stepSearch(dir, ...args).finally(() => setBusy(false));
  };
  const answer = (failed: boolean) =>
    step('Setting up the next run', (task) => call('answerSearch', { dir, failed, runs }, task));

  // Each crash answers once, even where the answer fails.
  const answered = useRef<string>(undefined);
  const onSameCrash = useEffectEvent((time: string | undefined) => {
    if (answered.current === time) return;
    answered.current = time;
    setSeenIn(runs);
    answer(true);
  });
  useEffect(() => {
    if (isSameCrash && !isBusy) onSameCrash(crash?.time);
  }, [isSameCrash, isBusy, crash?.time]);

  const control = (label: string, onClick: () => void, variant?: 'primary' | 'quiet') => (
    <Button size="small" variant={variant} disabled={isBusy} onClick={onClick}>
      {label}
    </Button>
  );
  const title = isReady ? `Finding the mod: run ${runs + 1} of about ${runs + runsLeft}` : 'The search was interrupted';
  return (
    <Notice tone="accent" icon={ScanSearch} role="status" title={title}>
      {isReady && seenIn === runs - 1 && <p>Loadstone saw the same crash in the last run, and went on.</p>}
      <p>
        {isReady
          ? `${countOf(off.length, 'mod is', 'mods are')} off. Start the game and try what went wrong, in a world that you can spare. Then close it and answer here.`
          : 'Some mods may still be off. Close the game, then go on or stop.'}
      </p>
      {crash && !isSameCrash && <p>The game crashed in this run: {crash.summary} Is that the problem?</p>}
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      {isReady && (
        <details className="search-mods small">
          <summary>Which mods are on</summary>
          <p>On: {namesOf(on)}</p>
          <p>Off: {namesOf(off)}</p>
        </details>
      )}
      <div className="row notice-buttons">
        {isReady && control('The problem is still there', () => answer(true))}
        {isReady && control('The problem is gone', () => answer(false))}
        {!isReady &&
          control('Go on', () => step('Setting up the run', (task) => call('resumeSearch', { dir }, task)), 'primary')}
        <span className="grow" />
        {isReady &&
          runs > 0 &&
          control('Back', () => step('Going back a run', (task) => call('takeBackAnswer', { dir }, task)), 'quiet')}
        {control('Stop the search', () => step('Putting the mods back', () => call('stopSearch', { dir })), 'quiet')}
      </div>
    </Notice>
  );
}

export function ResultNotice({ game, search }: { game: GameInfo; search: EndedSearch }) {
  const { outcome, summary, runs, action } = search;
  return (
    <Notice tone={outcome === 'found' ? 'good' : 'warn'} icon={ScanSearch} role="status" title={summary}>
      <p>The search took {countOf(runs, 'run')}, and has put every mod back as it was.</p>
      <div className="row notice-buttons">
        <ActionButton game={game} action={action} />
        <Button size="small" variant="quiet" onClick={() => void dismissNews(game)}>
          Dismiss
        </Button>
      </div>
    </Notice>
  );
}
