import { RotateCcw } from 'lucide-react';
import { useCallback, useEffect } from 'react';
import { countOf, listOf } from '../../shared/wording';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { Failed } from '../ui/states';
import { askToGoBack } from './undo-dialog';

/** Offers the way back where the mods have changed since the game last worked. */
export function LastGood({ dir }: { dir: string }) {
  const { value, failure, reload } = useLoaded(useCallback(() => call('readGoodStart', { dir }), [dir]));
  useEffect(() => useFolder.subscribe(({ view }, before) => view !== before.view && reload()), [reload]);
  if (failure) return <Failed title="The last good start could not be read" failure={failure} onRetry={reload} />;
  if (!value) return null;
  const when = new Date(value.time).toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'short' });
  const names = [...new Set(value.changes.map(({ name }) => name))];
  if (names.length === 0) return <p className="muted small">The game last worked with these same mods, on {when}.</p>;
  const button = (
    <Button size="small" onClick={() => void askToGoBack(dir)}>
      Go back to what last worked
    </Button>
  );
  return (
    <Notice icon={RotateCcw} title={`The game last worked on ${when}`} actions={button}>
      <p>Changed since then: {names.length > 4 ? countOf(names.length, 'mod') : listOf(names)}.</p>
    </Notice>
  );
}
