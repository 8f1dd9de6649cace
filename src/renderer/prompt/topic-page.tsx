import { CircleCheck, CircleX, Globe, TriangleAlert } from 'lucide-react';
import type { Topic } from '../../shared/prompt';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { PromptActions, type Finish } from './prompt-actions';

const LOOKS = {
  consent: [Globe, 'accent'],
  crash: [TriangleAlert, 'warn'],
  done: [CircleCheck, 'good'],
  failed: [CircleX, 'bad'],
} as const;

export function TopicPage({ instance, topic, finish }: { instance: string; topic: Topic; finish: Finish }) {
  const { kind, title, paragraphs, warning, yes, no } = topic;
  const [Icon, tone] = LOOKS[kind];
  const buttons = (
    <>
      {no && <Button onClick={() => finish('decline')}>{no}</Button>}
      {yes && (
        <Button variant="primary" className="prompt-wordy" title={yes} onClick={() => finish('accept')}>
          <span className="truncate">{yes}</span>
        </Button>
      )}
    </>
  );
  return (
    <main className="prompt">
      <header className="prompt-header">
        <span className={`emblem tone-${tone}`}>
          <Icon aria-hidden />
        </span>
        <div>
          <p className="muted small truncate">{instance}</p>
          <h1 className="prompt-name">{title}</h1>
        </div>
      </header>
      <section className="prompt-changes prompt-stack" aria-label="Details" tabIndex={0}>
        {paragraphs.map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        {warning && <Notice tone="warn">{warning}</Notice>}
      </section>
      {kind === 'consent' ? (
        <PromptActions finish={finish}>{buttons}</PromptActions>
      ) : (
        <div className="prompt-actions">
          <span />
          <Button variant={yes ? 'plain' : 'primary'} onClick={() => finish('dismiss')}>
            {yes ? 'Leave it' : 'Continue'}
          </Button>
          {buttons}
        </div>
      )}
    </main>
  );
}
