import type { LucideIcon } from 'lucide-react';
import { Children, useId, type ReactNode } from 'react';
import type { Tone } from './labels';
import './layout.css';

export function Section({ title, children }: { title: string; children: ReactNode }) {
  const id = useId();
  return (
    <section className="stack" aria-labelledby={id}>
      <h2 id={id} className="section-title">
        {title}
      </h2>
      {children}
    </section>
  );
}

interface LeadProps {
  icon: LucideIcon;
  tone: Tone;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}

/** The answer that a screen exists to give, at its top. A change of it is announced. */
export function Lead({ icon: Icon, tone, title, children, actions }: LeadProps) {
  return (
    <div className="lead">
      <span className={`emblem tone-${tone}`}>
        <Icon aria-hidden />
      </span>
      <div className="grow" aria-live="polite">
        <h2>{title}</h2>
        {children && <p className="muted">{children}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

interface ActionItemProps {
  icon?: LucideIcon;
  title: string;
  text?: string;
  control: ReactNode;
  children?: ReactNode;
}

/** A line of a card that explains one thing and offers one control for it. */
export function ActionItem({ icon: Icon, title, text, control, children }: ActionItemProps) {
  return (
    <li className="item action-item">
      {Icon && <Icon aria-hidden />}
      <div className="grow stack">
        <div>
          <h3>{title}</h3>
          {text && <p className="muted small">{text}</p>}
        </div>
        {children}
      </div>
      {control}
    </li>
  );
}

/** A term of a `dl.facts`, left out where it has no value. */
export function Fact({ name, children }: { name: string; children: ReactNode }) {
  const values = Children.toArray(children).filter(Boolean);
  if (values.length === 0) return null;
  return (
    <div>
      <dt>{name}</dt>
      {values.map((value, index) => (
        <dd key={index}>{value}</dd>
      ))}
    </div>
  );
}
