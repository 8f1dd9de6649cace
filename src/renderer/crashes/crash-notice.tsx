import { useEffect } from 'react';
import type { Diagnosis } from '../../shared/crashes';
import type { GameInfo } from '../../shared/folder';
import { useFolder } from '../state/folder';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { Failed } from '../ui/states';
import { ActionButton, dismissNews } from './crash-actions';
import './crashes.css';
import { openDiagnosis } from './diagnosis-dialog';
import { followNews, refreshNews, useCrashNews } from './news';
import { ResultNotice, TrialNotice } from './search-notice';

function LastCrash({ game, crash }: { game: GameInfo; crash: Diagnosis }) {
  return (
    <Notice tone="bad" role="alert" title="The game crashed last time">
      <p>
        {crash.summary} {!crash.action && crash.advice}
      </p>
      <div className="row notice-buttons">
        <ActionButton game={game} action={crash.action} />
        <Button size="small" onClick={() => void openDiagnosis(game)}>
          Details
        </Button>
        <Button size="small" variant="quiet" onClick={() => void dismissNews(game)}>
          Dismiss
        </Button>
      </div>
    </Notice>
  );
}

/** What an instance shows above all else: a search that is under way, its result, or the last run's crash. */
export function CrashNotice({ game }: { game: GameInfo }) {
  const { dir } = game;
  const { crash, search, failure, dir: newsDir } = useCrashNews();
  const isRead = useFolder(({ view }) => view?.game.dir === dir);
  useEffect(() => (isRead ? followNews(dir) : undefined), [dir, isRead]);

  if (newsDir !== dir || !(crash ?? search ?? failure)) return null;
  return (
    <section className="instance-alert crash-news stack" aria-label="Crashes">
      {failure && (
        <Failed title="The last crash could not be read" failure={failure} onRetry={() => void refreshNews(dir)} />
      )}
      {search?.state === 'open' && <TrialNotice game={game} search={search} />}
      {search?.state === 'ended' && <ResultNotice game={game} search={search} />}
      {crash && <LastCrash game={game} crash={crash} />}
    </section>
  );
}
