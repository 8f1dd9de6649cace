import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Failure } from '../../shared/errors';
import type { Progress } from '../../shared/progress';
import { formatBytes } from '../../shared/wording';
import { Button } from './button';
import { Notice, type Tone } from './labels';
import './states.css';

export const Spinner = () => <LoaderCircle className="spinner" aria-hidden />;

interface EmptyProps {
  icon: LucideIcon;
  tone?: Tone;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}

export function Empty({ icon: Icon, tone = 'neutral', title, children, actions }: EmptyProps) {
  return (
    <div className="empty">
      <span className={`emblem tone-${tone}`}>
        <Icon aria-hidden />
      </span>
      <h2>{title}</h2>
      {children && <p className="muted">{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

/** The outline of a list that is on its way. */
export function Loading({ label }: { label: string }) {
  return (
    <div className="card loading" role="status">
      <span className="visually-hidden">{label}</span>
      <div />
      <div />
      <div />
    </div>
  );
}

export function Failed({ title, failure, onRetry }: { title?: string; failure: Failure; onRetry?: () => void }) {
  const retry = onRetry && (
    <Button size="small" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice tone="bad" role="alert" title={title ?? failure.message} actions={retry}>
      {title && <p>{failure.message}</p>}
      {failure.remedy && <p>{failure.remedy}</p>}
    </Notice>
  );
}

function amountOf({ unit, done, total }: Progress): string {
  const format = unit === 'bytes' ? formatBytes : String;
  if (total) return `${format(done)} of ${format(total)}`;
  return unit === 'bytes' ? format(done) : '';
}

/** `label` stands until the first report. Only the label is announced: the figures change too often to be read out. */
export function ProgressLine({ label, progress }: { label: string; progress?: Progress }) {
  const text = progress?.label ?? label;
  return (
    <div className="progress">
      <p className="small">
        <span className="truncate" role="status">
          {text}…
        </span>
        <span className="muted">{progress && amountOf(progress)}</span>
      </p>
      <progress
        aria-label={text}
        max={progress?.total || undefined}
        value={progress?.total ? progress.done : undefined}
      />
    </div>
  );
}
