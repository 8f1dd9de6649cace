import { Copy } from 'lucide-react';
import type { HeldUpdate } from '../../shared/updates';
import { copyText } from '../shell/jobs';
import { BlockedDownload } from '../sources/blocked-download';
import { showToast } from '../state/activity';
import { Button } from '../ui/button';
import './updates.css';

const detailed = ({ problems = [] }: HeldUpdate) => problems.filter(({ details }) => details?.length);

export const hasHelp = (offer: HeldUpdate): boolean => offer.sha1 !== undefined || detailed(offer).length > 0;

/** What a player can do about an update that is held back: fetch it by hand, or tell the mods' authors. */
export function HeldHelp({ offer, onTaken }: { offer: HeldUpdate; onTaken: () => void }) {
  if (offer.sha1) return <BlockedDownload name={offer.name} page={offer.url} sha1={offer.sha1} onTaken={onTaken} />;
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
