import { Plus } from 'lucide-react';
import type { SearchHit } from '../../shared/sources';
import { useSourceIcon } from '../sources/source-icons';
import { Button } from '../ui/button';
import { Badge } from '../ui/labels';
import { ModIcon } from '../ui/mod-icon';
import { WebLink } from '../ui/web-link';

export function HitLine({ hit, onAdd }: { hit: SearchHit; onAdd: () => void }) {
  const { name, summary, source, author, downloads, page, blocked, installed } = hit;
  const icon = useSourceIcon(hit.iconUrl);
  const count = downloads !== undefined && `${downloads.toLocaleString('en', { notation: 'compact' })} downloads`;
  const facts = [author && `by ${author}`, count, blocked && 'you download it yourself'].filter(Boolean);
  return (
    <li className="item">
      <ModIcon name={name} src={icon} size="large" />
      <div className="grow">
        <h3 className="truncate">{name}</h3>
        <p className="find-summary">{summary}</p>
        <p className="muted small">
          <WebLink href={page}>{source}</WebLink>
          {facts.map((fact) => ` · ${fact}`)}
        </p>
      </div>
      {installed && <Badge tone="good">Installed</Badge>}
      {/* It stays for a mod that seems installed: that is judged by name, and the keyboard keeps its place. */}
      <Button icon={Plus} variant={installed ? 'quiet' : 'plain'} aria-label={`Add ${name}`} onClick={onAdd}>
        Add
      </Button>
    </li>
  );
}
