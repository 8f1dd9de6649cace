import type { SourceHelp } from '../../shared/updates';
import { openSources } from '../settings/sources-dialog';
import { checkEverything } from '../state/updates';
import { Button } from '../ui/button';
import { askForKey, askForRepository } from './source-forms';

const LABELS = { 'curseforge-key': 'Enter a key…', github: 'Follow on GitHub…', sources: 'Update sources…' };

/** Does what would let Loadstone check a mod, and then checks again. */
export function HelpButton({ action }: Pick<SourceHelp, 'action'>) {
  if (!action) return null;
  const help = async () => {
    if (action.kind === 'sources') await openSources();
    else if (await (action.kind === 'github' ? askForRepository(action) : askForKey())) checkEverything();
  };
  return (
    <Button size="small" onClick={() => void help()}>
      {LABELS[action.kind]}
    </Button>
  );
}
