import { breaksGame, type Answer, type PromptItem, type PromptRequest } from '../../shared/prompt';
import { formatBytes } from '../../shared/wording';
import { Button } from '../ui/button';
import { Badge, VersionChange } from '../ui/labels';
import { Markdown } from '../ui/markdown';
import { ModIcon } from '../ui/mod-icon';
import { ReleaseNotes } from '../ui/release-notes';
import { Besides, Checking, VerdictBox, remarksOf } from './consequences';
import { PromptActions, type Finish } from './prompt-actions';

export function OneUpdate({ request, item, finish }: { request: PromptRequest; item: PromptItem; finish: Finish }) {
  // A Java loader sends only a title and a text.
  const bare = item.to === undefined;
  const answer = (given: Answer) => () => finish('dismiss', [[item.key, given, item.to]]);
  const buttons = (
    <>
      <Button onClick={answer('decline')}>Skip this version</Button>
      <Button
        variant={breaksGame(item) ? 'danger' : 'primary'}
        disabled={item.pending !== undefined}
        onClick={answer('accept')}
      >
        {breaksGame(item) ? 'Update anyway' : 'Update'}
      </Button>
    </>
  );
  return (
    <main className="prompt">
      <header className="prompt-header">
        <ModIcon name={item.name} src={item.icon} size="large" />
        <div>
          {request.title && !bare && <p className="muted small truncate">An update for {request.title}</p>}
          <h1 className="prompt-name">{item.name}</h1>
          {!bare && (
            <p className="prompt-facts">
              <VersionChange from={item.from} to={item.to} />
              {item.branch && <Badge tone={item.branch === 'stable' ? 'neutral' : 'warn'}>{item.branch}</Badge>}
              {item.size !== undefined && <span className="muted">{formatBytes(item.size)}</span>}
            </p>
          )}
        </div>
      </header>
      <section className="prompt-changes prompt-stack" aria-label="What changes" tabIndex={0}>
        {item.pending && <Checking label="Not checked yet. Downloading it" checking={request.checking} />}
        {!bare && !item.pending && (
          <VerdictBox item={item} all={[item]}>
            {remarksOf(item).map((remark) => (
              <p key={remark}>{remark}</p>
            ))}
          </VerdictBox>
        )}
        <div>
          {bare ? (
            <Markdown text={item.notes[0]?.text || 'No changelog was published.'} />
          ) : (
            <ReleaseNotes notes={item.notes} />
          )}
        </div>
        <Besides request={request} />
      </section>
      {bare ? (
        <div className="prompt-actions">
          <Button
            variant="quiet"
            title="Start the game as it is, and ask again next time"
            onClick={() => finish('dismiss')}
          >
            Not now
          </Button>
          {buttons}
        </div>
      ) : (
        <PromptActions finish={finish}>{buttons}</PromptActions>
      )}
    </main>
  );
}
