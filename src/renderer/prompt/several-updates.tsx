import { ChevronRight, Download } from 'lucide-react';
import { useState } from 'react';
import { breaksGame, isShort, worstOf, type PromptBridge, type PromptRequest } from '../../shared/prompt';
import { countOf, formatBytes } from '../../shared/wording';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { Besides, Checking, VerdictBox } from './consequences';
import { PromptActions, type Finish } from './prompt-actions';
import { selectionOf, type Mark } from './selection';
import { HeldRow, UpdateRow } from './update-rows';

export function SeveralUpdates({
  request,
  bridge,
  finish,
}: {
  request: PromptRequest;
  bridge: PromptBridge;
  finish: Finish;
}) {
  const { title, items, held = [], automatic = [], checking } = request;
  const [marks, setMarks] = useState<ReadonlyMap<string, Mark>>(new Map());
  const [open, setOpen] = useState(() => items.length > 0 && isShort(request));
  const { chosen, lacking } = selectionOf(items, marks);
  const telling = chosen.find(breaksGame) ?? chosen.find(({ verdict }) => !verdict) ?? worstOf(chosen);
  const unvetted = items.filter(({ pending }) => pending).length;
  const stopping = held.length + items.filter(breaksGame).length;
  const size = chosen.reduce((sum, item) => sum + (item.size ?? 0), 0);

  function mark(key: string, given: Mark): void {
    // A skip counts however the window is closed.
    if (given === 'skipped' || marks.get(key) === 'skipped')
      bridge.answer([[key, given === 'skipped' ? 'decline' : 'dismiss']]);
    setMarks(new Map([...marks, [key, given]]));
  }

  function toggle(): void {
    if (!open) bridge.grow();
    setOpen(!open);
  }

  const count = items.length + held.length;
  const heading = count > 0 ? countOf(count, 'update') : `Updating ${countOf(automatic.length, 'mod')}`;
  const label = unvetted > 0 ? `${countOf(unvetted, 'update')} not checked yet` : 'Checking the updates';
  return (
    <main className="prompt">
      <header className="prompt-header">
        <span className="emblem tone-accent">
          <Download aria-hidden />
        </span>
        <div>
          <p className="muted small truncate">{title}</p>
          <h1 className="prompt-name">{heading}</h1>
        </div>
      </header>
      <section className="prompt-changes prompt-stack" aria-label="What changes" tabIndex={0}>
        {telling && <VerdictBox item={telling} all={chosen} />}
        {!telling && items.length > 0 && (
          <Notice role="status" title={checking ? 'No verdict yet.' : 'No update is chosen.'}>
            <p className="small">You can always just play.</p>
          </Notice>
        )}
        <Checking label={label} checking={checking} />
        {count > 0 && (
          <div className="row">
            <Button
              variant="quiet"
              size="small"
              icon={ChevronRight}
              className="prompt-disclosure"
              aria-expanded={open}
              onClick={toggle}
            >
              {open ? 'Hide the list' : 'Show the list'}
            </Button>
            <span className="muted small">
              {[stopping > 0 && `${stopping} held back`, size > 0 && `${formatBytes(size)} to install`]
                .filter(Boolean)
                .join(' · ')}
            </span>
          </div>
        )}
        {open && held.length > 0 && (
          <ul className="prompt-list" aria-label="Held back">
            {held.map((one) => (
              <HeldRow key={one.key} held={one} />
            ))}
          </ul>
        )}
        {open && items.length > 0 && (
          <ul className="prompt-list" aria-label="Updates">
            {items.map((item) => (
              <UpdateRow
                key={item.key}
                item={item}
                ticked={chosen.includes(item)}
                skipped={marks.get(item.key) === 'skipped'}
                lacks={lacking.get(item.key)}
                onMark={(given) => mark(item.key, given)}
              />
            ))}
          </ul>
        )}
        <Besides request={request} />
      </section>
      <PromptActions finish={finish}>
        {items.length > 0 && (
          <Button
            variant={telling && breaksGame(telling) ? 'danger' : 'primary'}
            disabled={chosen.length === 0}
            onClick={() =>
              finish(
                'dismiss',
                chosen.map(({ key, to }) => [key, 'accept', to]),
              )
            }
          >
            {chosen.length > 0 ? `Update ${chosen.length} and play` : 'Update and play'}
            {telling && breaksGame(telling) && ' anyway'}
          </Button>
        )}
      </PromptActions>
    </main>
  );
}
