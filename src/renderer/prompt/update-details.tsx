import { breaksGame, verdictSentence, type PromptItem } from '../../shared/prompt';
import { formatBytes, listOf } from '../../shared/wording';
import { Badge, Notice, VersionChange, type Tone } from '../ui/labels';
import { Markdown } from '../ui/markdown';
import { ModIcon } from '../ui/mod-icon';
import { ReleaseNotes } from '../ui/release-notes';

interface UpdateDetailsProps {
  item: PromptItem;
  heading: 'h1' | 'h2';
  /** The instance's name, where nothing else on the page gives it. */
  instance?: string;
}

function toneOf(item: PromptItem): Tone {
  if (!item.verdict) return 'neutral';
  if (breaksGame(item)) return 'bad';
  return item.verdict.launches && item.verdict.problems.length === 0 ? 'good' : 'warn';
}

function Consequences({ item }: { item: PromptItem }) {
  const problems = item.verdict?.problems ?? [];
  return (
    <Notice tone={toneOf(item)} title={verdictSentence(item)}>
      {problems.length > 0 && (
        <ul>
          {problems.map((problem, i) => (
            <li key={i}>{problem}</li>
          ))}
        </ul>
      )}
      {item.alongWith.length > 0 && <p>Comes with {listOf(item.alongWith)}.</p>}
    </Notice>
  );
}

export function UpdateDetails({ item, heading: Heading, instance }: UpdateDetailsProps) {
  // A Java loader sends only a title and a text.
  const bare = item.to === undefined;
  return (
    <>
      <header className="prompt-header">
        <ModIcon name={item.name} src={item.icon} size="large" />
        <div>
          {instance && !bare && <p className="muted small truncate">An update for {instance}</p>}
          <Heading className="prompt-name">{item.name}</Heading>
          {!bare && (
            <p className="prompt-facts">
              <VersionChange from={item.from} to={item.to} />
              {item.branch && <Badge tone={item.branch === 'stable' ? 'neutral' : 'warn'}>{item.branch}</Badge>}
              {item.size !== undefined && <span className="muted">{formatBytes(item.size)}</span>}
            </p>
          )}
        </div>
      </header>
      <section className="prompt-changes" aria-label="What changes" tabIndex={0}>
        {!bare && <Consequences item={item} />}
        {bare ? (
          <Markdown text={item.notes[0]?.text || 'No changelog was published.'} />
        ) : (
          <ReleaseNotes notes={item.notes} />
        )}
      </section>
    </>
  );
}
