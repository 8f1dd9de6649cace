import { FileSearch, ScanSearch } from 'lucide-react';
import type { GameInfo } from '../../shared/folder';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { ActionItem, Section } from '../ui/layout';
import { beginSearch } from './crash-actions';
import { LOG_EXTENSIONS, openDiagnosis } from './diagnosis-dialog';
import { useCrashNews } from './news';

async function chooseLog(game: GameInfo): Promise<void> {
  const title = 'Choose a crash report or a log';
  const [file] = await call('choosePaths', { title, kind: 'file', extensions: LOG_EXTENSIONS });
  if (file) await openDiagnosis(game, file);
}

/** For what no check foresees. */
export function CrashTools({ game }: { game: GameInfo }) {
  const isSearching = useCrashNews(({ dir, search }) => dir === game.dir && search?.state === 'open');
  return (
    <Section title="If the game crashes or misbehaves">
      <ul className="card">
        <ActionItem
          icon={FileSearch}
          title="Say why it crashed"
          text="Reads a crash report or a log, on this computer. You can also drop one on the window."
          control={
            <>
              <Button size="small" onClick={() => void openDiagnosis(game)}>
                Last crash
              </Button>
              <Button size="small" onClick={() => void chooseLog(game)}>
                Choose a log…
              </Button>
            </>
          }
        />
        <ActionItem
          icon={ScanSearch}
          title="Find the mod that causes a problem"
          text="Switches mods off in turns while you try the game. It works for lag and glitches too."
          control={
            <Button size="small" disabled={isSearching} onClick={() => void beginSearch(game)}>
              Search…
            </Button>
          }
        />
      </ul>
    </Section>
  );
}
