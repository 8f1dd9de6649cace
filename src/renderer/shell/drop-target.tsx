import { PackagePlus } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import { useDialogs } from '../state/dialogs';
import { Empty } from '../ui/states';

/** Shows that files can be dropped. The drop itself is read by the preload, which alone can see their paths. */
export function DropTarget({ game }: { game?: GameInfo }) {
  const [over, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const hover = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files') || useDialogs.getState().open.length > 0) return;
      event.preventDefault();
      setOver(true);
    };
    window.addEventListener('dragenter', hover, { signal });
    window.addEventListener('dragover', hover, { signal });
    window.addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), { signal });
    window.addEventListener('drop', () => setOver(false), { signal });
    return () => listening.abort();
  }, []);

  if (!over) return null;
  return (
    <div className="drop-target">
      <Empty icon={PackagePlus} tone="accent" title={game ? `Drop to add to ${game.name}` : 'Drop a game folder'}>
        {game &&
          'Mods are checked before anything is installed, and a crash log is explained. A game folder joins the list on the left.'}
      </Empty>
    </div>
  );
}
