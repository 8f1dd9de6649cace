import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { VETTED_WORDS } from '../../shared/coverage';
import { breaksGame, verdictSentence, type HeldItem, type PromptItem } from '../../shared/prompt';
import { pendingWords } from '../../shared/updates';
import { Button } from '../ui/button';
import { Checkbox } from '../ui/fields';
import { Badge, VersionChange } from '../ui/labels';
import { ModIcon } from '../ui/mod-icon';
import { ReleaseNotes } from '../ui/release-notes';
import { WebLink, isWebAddress } from '../ui/web-link';
import { remarksOf } from './consequences';
import type { Mark } from './selection';

interface UpdateRowProps {
  item: PromptItem;
  ticked: boolean;
  skipped: boolean;
  /** The name of an update that it needs, and that is left out. */
  lacks?: string;
  onMark: (mark: Mark) => void;
}

export function UpdateRow({ item, ticked, skipped, lacks, onMark }: UpdateRowProps) {
  const [open, setOpen] = useState(false);
  const { name, pending, size, vetted, branch } = item;
  const doubts =
    !pending && (!item.verdict || breaksGame(item)) ? [verdictSentence(item), ...(item.verdict?.problems ?? [])] : [];
  const remarks = [...doubts, ...(lacks ? [`It needs the update of ${lacks}.`] : remarksOf(item))];
  const facts = [
    branch !== 'stable' && branch,
    pending ? pendingWords({ ...pending, size }) : vetted && VETTED_WORDS[vetted],
  ];
  return (
    <li aria-label={name}>
      <div className="prompt-row">
        <Checkbox
          aria-label={`Update ${name}`}
          checked={ticked}
          disabled={pending !== undefined || lacks !== undefined}
          onChange={(on) => onMark(on ? 'ticked' : 'unticked')}
        />
        <ModIcon name={name} src={item.icon} size="small" />
        <div className="grow">
          <p className="row">
            <strong className="truncate">{name}</strong>
            {skipped && <Badge>Skipped</Badge>}
            {breaksGame(item) && <Badge tone="bad">Stops the game</Badge>}
          </p>
          <p className="prompt-facts small">
            <VersionChange from={item.from} to={item.to} />
            <span className="muted">{facts.filter(Boolean).join(' · ')}</span>
          </p>
        </div>
        <Button
          variant="quiet"
          size="small"
          icon={ChevronRight}
          className="prompt-disclosure"
          aria-expanded={open}
          aria-label={`Changelog of ${name}`}
          onClick={() => setOpen(!open)}
        >
          Changelog
        </Button>
        <Button
          variant="quiet"
          size="small"
          aria-pressed={skipped}
          aria-label={`Skip this version of ${name}`}
          onClick={() => onMark(skipped ? 'unticked' : 'skipped')}
        >
          Skip
        </Button>
      </div>
      {remarks.length > 0 && <p className="prompt-remarks muted small">{remarks.join(' ')}</p>}
      {open && (
        <div className="prompt-remarks">
          <ReleaseNotes notes={item.notes} />
        </div>
      )}
    </li>
  );
}

export function HeldRow({ held: { name, from, to, reason, url } }: { held: HeldItem }) {
  return (
    <li aria-label={name} className="prompt-held">
      <p className="prompt-facts">
        <strong>{name}</strong>
        <span className="small">
          <VersionChange from={from} to={to} />
        </span>
        <Badge tone="warn">Held back</Badge>
      </p>
      <p className="muted small">
        {reason} {isWebAddress(url) && <WebLink href={url}>Download page</WebLink>}
      </p>
    </li>
  );
}
