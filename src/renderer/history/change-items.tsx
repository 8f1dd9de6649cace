import { useState, type ReactNode } from 'react';
import type { ChangeItem } from '../../shared/history';
import { VersionChange } from '../ui/labels';
import './history.css';

const AT_FIRST = 6;
const WORDS = { add: 'Added', remove: 'Removed', enable: 'Enabled', disable: 'Disabled' };

function describe({ action, from, to, detail }: ChangeItem) {
  if (action === 'update') return <VersionChange from={from} to={to} />;
  return action === 'settings' ? detail : `${WORDS[action]} ${to ?? from ?? ''}`;
}

/** What a change does to each mod. `extra` ends a mod's line. */
export function ChangeItems({ items, extra }: { items: ChangeItem[]; extra?: (item: ChangeItem) => ReactNode }) {
  const [all, setAll] = useState(false);
  if (items.length === 0) return null;
  return (
    <ul className="change-items small">
      {(all ? items : items.slice(0, AT_FIRST)).map((item, index) => (
        <li key={index}>
          <span>{item.name}</span> <span className="muted">{describe(item)}</span>
          {extra?.(item)}
        </li>
      ))}
      {items.length > AT_FIRST && (
        <li>
          <button type="button" className="link-button" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? 'Show fewer' : `Show ${items.length - AT_FIRST} more`}
          </button>
        </li>
      )}
    </ul>
  );
}
