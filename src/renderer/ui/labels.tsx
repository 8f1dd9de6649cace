import { ArrowRight, CircleCheck, CircleX, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './labels.css';

export type Tone = 'neutral' | 'accent' | 'good' | 'warn' | 'bad';

export const TONE_ICONS: Record<Tone, LucideIcon> = {
  neutral: Info,
  accent: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: CircleX,
};

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

/** "1.0.0 → 1.1.0", or one version alone where the other side has none. */
export function VersionChange({ from, to }: { from?: string; to?: string }) {
  return (
    <span className="version-change">
      {from && <span className="muted">{from}</span>}
      {from && to && <ArrowRight role="img" aria-label="to" aria-hidden={false} />}
      {to && <span className="version-to">{to}</span>}
    </span>
  );
}

interface NoticeProps {
  tone?: Tone;
  icon?: LucideIcon;
  title?: ReactNode;
  children?: ReactNode;
  /** Buttons, shown at the end. */
  actions?: ReactNode;
  role?: 'alert' | 'status';
}

/** A tinted box for a verdict, a warning or a failure. */
export function Notice({ tone = 'neutral', icon, title, children, actions, role }: NoticeProps) {
  const Icon = icon ?? TONE_ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={role}>
      <Icon aria-hidden />
      <div className="notice-text">
        {title && <p className="notice-title">{title}</p>}
        {children}
      </div>
      {actions && <div className="notice-actions">{actions}</div>}
    </div>
  );
}

export function Warnings({ warnings }: { warnings: string[] }) {
  return warnings.map((warning) => (
    <Notice key={warning} tone="warn">
      {warning}
    </Notice>
  ));
}
