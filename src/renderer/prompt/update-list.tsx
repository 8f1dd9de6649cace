import type { KeyboardEvent } from 'react';
import { breaksGame, type Answer, type PromptItem } from '../../shared/prompt';
import { Badge } from '../ui/labels';
import { ModIcon } from '../ui/mod-icon';

interface UpdateListProps {
  items: PromptItem[];
  answers: ReadonlyMap<string, Answer>;
  index: number;
  onSelect: (index: number) => void;
}

export const tabId = (index: number): string => `update-${index}`;

function State({ item, answer }: { item: PromptItem; answer: Answer | undefined }) {
  if (answer === 'accept') return <Badge tone="good">Will update</Badge>;
  if (answer === 'decline') return <Badge>Skipped</Badge>;
  if (breaksGame(item)) return <Badge tone="bad">Stops the game</Badge>;
  return <span className="muted small truncate">{item.to}</span>;
}

/** Scrolling also moves the place that Tab starts from, so the first tab is left alone while it is in view. */
function reveal(tab: HTMLElement | null): void {
  if (tab?.previousSibling || tab?.parentElement?.scrollTop) tab.scrollIntoView({ block: 'nearest' });
}

export function UpdateList({ items, answers, index, onSelect }: UpdateListProps) {
  const onKeyDown = (event: KeyboardEvent) => {
    const target = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: items.length - 1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + items.length) % items.length;
    onSelect(next);
    document.getElementById(tabId(next))?.focus();
  };
  return (
    <div className="prompt-list" role="tablist" aria-label="Updates" aria-orientation="vertical" onKeyDown={onKeyDown}>
      {items.map((item, i) => (
        <button
          key={item.key}
          ref={i === index ? reveal : undefined}
          id={tabId(i)}
          type="button"
          role="tab"
          aria-selected={i === index}
          tabIndex={i === index ? 0 : -1}
          onClick={() => onSelect(i)}
        >
          <ModIcon name={item.name} src={item.icon} />
          <span className="prompt-list-text">
            <strong className="truncate">{item.name}</strong>
            <State item={item} answer={answers.get(item.key)} />
          </span>
        </button>
      ))}
    </div>
  );
}
