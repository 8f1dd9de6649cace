import { Puzzle } from 'lucide-react';
import { useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import { LOADER_NAMES, describePlatform, formatPlatform, tryParsePlatform, type Loader } from '../../shared/platform';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { refreshFolder } from '../state/folder';
import { loadLibrary } from '../state/library';
import { useTask } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Notice } from '../ui/labels';
import { Empty, Failed } from '../ui/states';

const SOURCES = {
  chosen: 'Chosen by you.',
  launcher: 'As your launcher has it.',
  log: 'Read from the game’s last log.',
  files: 'Worked out from the files in the folder.',
  mods: 'A guess from what the mods declare.',
};

export const platformSourceOf = ({ platformSource }: GameInfo) =>
  platformSource ? SOURCES[platformSource] : 'Loadstone could not tell from the folder.';

function PlatformDialog({ game, close }: { game: GameInfo; close: () => void }) {
  const [loader, setLoader] = useState<Loader>(game.platform?.loader ?? 'fabric');
  const [minecraft, setMinecraft] = useState(game.platform?.minecraft ?? '');
  const saving = useTask();
  const platform = tryParsePlatform(formatPlatform({ loader, minecraft: minecraft.trim() }));

  const save = (platform: string | null) =>
    saving.run(async () => {
      await call('setPlatform', { dir: game.dir, platform });
      await Promise.all([loadLibrary(), refreshFolder()]);
      close();
    });

  return (
    <Dialog
      title="Mod loader and Minecraft version"
      description="These decide which updates fit. Your launcher’s own settings are not changed."
      size="small"
      busy={saving.busy}
      onClose={close}
      onSubmit={() => platform && save(formatPlatform(platform))}
      footer={
        <>
          {game.platformSource === 'chosen' && (
            <Button variant="quiet" onClick={() => save(null)}>
              Detect again
            </Button>
          )}
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!platform}>
            Save
          </Button>
        </>
      }
    >
      <div className="field-row">
        <SelectField
          label="Mod loader"
          data-autofocus
          value={loader}
          options={Object.entries(LOADER_NAMES) as [Loader, string][]}
          onChange={setLoader}
        />
        <TextField
          label="Minecraft version"
          hint="Like 1.20.1 or 24w14a."
          aria-invalid={minecraft !== '' && !platform}
          value={minecraft}
          onChange={setMinecraft}
        />
      </div>
      {saving.failure && <Failed failure={saving.failure} />}
    </Dialog>
  );
}

export function openPlatformDialog(game: GameInfo): Promise<void> {
  return showDialog((close) => <PlatformDialog game={game} close={() => close()} />);
}

/** Says so where the platform is only a guess. */
export function GuessedPlatform({ game }: { game: GameInfo }) {
  if (game.platformSource !== 'mods' || !game.platform) return null;
  const correct = (
    <Button size="small" onClick={() => void openPlatformDialog(game)}>
      Confirm or correct…
    </Button>
  );
  return (
    <Notice title={`This looks like ${describePlatform(game.platform)}`} actions={correct}>
      <p>No launcher or log says so: it is a guess from what the mods declare.</p>
    </Notice>
  );
}

/** Stands in for a screen that can say nothing without the platform. */
export function PlatformMissing({ game }: { game: GameInfo }) {
  const choose = (
    <Button variant="primary" onClick={() => void openPlatformDialog(game)}>
      Choose them…
    </Button>
  );
  return (
    <div className="page">
      <Empty icon={Puzzle} title="Which mod loader and Minecraft is this?" actions={choose}>
        Loadstone found no mod loader here, and needs to know it to check your mods. Start the game once, or choose them
        yourself.
      </Empty>
    </div>
  );
}
