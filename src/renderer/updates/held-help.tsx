import { Copy } from 'lucide-react';
import type { GameInfo } from '../../shared/folder';
import type { HeldUpdate } from '../../shared/updates';
import { copyText } from '../shell/jobs';
import { showToast } from '../state/activity';
import { Button } from '../ui/button';
import { WebLink, isWebAddress } from '../ui/web-link';
import './updates.css';

const detailed = ({ problems = [] }: HeldUpdate) => problems.filter(({ details }) => details?.length);

export const hasHelp = (offer: HeldUpdate): boolean => offer.cause === 'manual' || detailed(offer).length > 0;

/** What a player can do about an update that is held back: fetch it by hand, or tell the mods' authors. */
export function HeldHelp({ offer }: { game: GameInfo; offer: HeldUpdate }) {
  if (offer.cause === 'manual') return isWebAddress(offer.url) && <WebLink href={offer.url}>Download page</WebLink>;
  const heading = `Updating ${offer.name} from ${offer.from ?? 'nothing'} to ${offer.newest ?? 'its newest version'}:`;
  const text = [heading, ...detailed(offer).flatMap(({ message, details = [] }) => ['', message, ...details])].join(
    '\n',
  );
  return (
    <details className="problem-details small">
      <summary className="muted">Details for the mods’ authors</summary>
      <pre className="code-line" tabIndex={0}>
        {text}
      </pre>
      <Button size="small" icon={Copy} onClick={() => void copyText(text).then(() => showToast({ text: 'Copied.' }))}>
        Copy for a bug report
      </Button>
    </details>
  );
}
