import { PackageSearch } from 'lucide-react';
import { useCallback, useEffect, useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import { describePlatform } from '../../shared/platform';
import type { Task } from '../../shared/progress';
import type { SearchHit } from '../../shared/sources';
import { countOf, listOf } from '../../shared/wording';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextInput } from '../ui/fields';
import { Empty, Failed, Loading, Spinner } from '../ui/states';
import { ModrinthNotice } from '../updates/modrinth-notice';
import { openReview } from '../updates/review-dialog';
import './find.css';
import { HitLine } from './hit-line';

/** A pause in typing, after which the sources are asked. */
const PAUSE_MS = 350;

interface Asked {
  query: string;
  page: number;
}

function Results({ game, asked, onPage }: { game: GameInfo; asked: Asked; onPage: (page: number) => void }) {
  const { dir } = game;
  const search = useLoaded(useCallback((task: Task) => call('searchMods', { dir, ...asked }, task), [dir, asked]));
  const add = async ({ name, project }: SearchHit) => {
    await openReview(game, { title: `Add ${name}`, scope: { install: [project] } });
    search.reload();
  };

  if (search.failure) return <Failed title="The search failed" failure={search.failure} onRetry={search.reload} />;
  if (!search.value) return <Loading label="Searching" />;
  const { hits, sources, failures, more } = search.value;
  const where = listOf(sources.filter((name) => !failures.some(({ source }) => source === name)));
  return (
    <>
      {failures.map(({ source, failure }) => (
        <Failed key={source} title={`${source} could not be searched`} failure={failure} onRetry={search.reload} />
      ))}
      <p className="row muted small" role="status">
        {search.busy && <Spinner />}
        {search.busy
          ? 'Searching…'
          : where && `${countOf(hits.length, asked.query ? 'mod' : 'popular mod')} from ${where}`}
      </p>
      {hits.length === 0 && failures.length === 0 && (
        <Empty icon={PackageSearch} title="No mod matches">
          Only mods for this loader and Minecraft version are shown.
        </Empty>
      )}
      {hits.length > 0 && (
        <ul key={asked.page} className="card find-results" aria-label="Mods found" aria-busy={search.busy}>
          {hits.map((hit) => (
            <HitLine key={hit.project} hit={hit} onAdd={() => void add(hit)} />
          ))}
        </ul>
      )}
      {(more || asked.page > 1) && (
        <nav className="row" aria-label="Pages">
          <Button size="small" disabled={asked.page === 1} onClick={() => onPage(asked.page - 1)}>
            Previous
          </Button>
          <Button size="small" disabled={!more} onClick={() => onPage(asked.page + 1)}>
            Next
          </Button>
        </nav>
      )}
    </>
  );
}

function FindDialog({ game, close }: { game: GameInfo; close: () => void }) {
  const { dir, platform } = game;
  const consent = useLoaded(useCallback(() => call('readModrinthUse', { dir }), [dir]));
  const [text, setText] = useState('');
  const [asked, setAsked] = useState<Asked>({ query: '', page: 1 });
  const ask = useCallback(
    () => setAsked((last) => (last.query === text.trim() ? last : { query: text.trim(), page: 1 })),
    [text],
  );
  useEffect(() => {
    const timer = setTimeout(ask, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [ask]);

  return (
    <Dialog
      title="Find mods"
      description={`For ${platform ? describePlatform(platform) : game.name}. You see what a mod needs, and whether the game will still start, before it is added.`}
      size="large"
      onClose={close}
      onSubmit={ask}
      footer={<Button onClick={close}>Done</Button>}
    >
      <div className="find-field stack">
        <TextInput
          type="search"
          aria-label="Search for mods"
          placeholder="Search by name or purpose"
          data-autofocus
          maxLength={200}
          value={text}
          onChange={setText}
        />
      </div>
      {consent.failure && <Failed failure={consent.failure} onRetry={consent.reload} />}
      {consent.value === 'unanswered' && <ModrinthNotice onAnswered={consent.reload} />}
      {consent.value && consent.value !== 'unanswered' && (
        <Results game={game} asked={asked} onPage={(page) => setAsked({ ...asked, page })} />
      )}
    </Dialog>
  );
}

export const openFind = (game: GameInfo) => showDialog((close) => <FindDialog game={game} close={() => close()} />);
