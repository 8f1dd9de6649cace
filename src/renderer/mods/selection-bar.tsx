import { X } from 'lucide-react';
import type { GameInfo, ModRow } from '../../shared/folder';
import { Button, IconButton } from '../ui/button';
import { openBulkSettings } from './bulk-settings';
import { removeMods, toggleMods } from './mod-actions';
import { hasOwnJar } from './mod-line';

const filesOf = (mods: ModRow[]) => [...new Set(mods.filter(hasOwnJar).map((mod) => mod.file))];

export function SelectionBar({ game, mods, onClear }: { game: GameInfo; mods: ModRow[]; onClear: () => void }) {
  const settable = mods.filter((mod) => mod.settings);
  const on = filesOf(mods.filter((mod) => mod.enabled));
  const off = filesOf(mods.filter((mod) => !mod.enabled));
  return (
    <div className="row selection-bar" role="group" aria-label="Selected mods">
      <strong className="grow" role="status">
        {mods.length} selected
      </strong>
      <Button
        variant="primary"
        size="small"
        disabled={settable.length === 0}
        onClick={() => void openBulkSettings(game, settable)}
      >
        Set updates and branch…
      </Button>
      <Button size="small" disabled={off.length === 0} onClick={() => void toggleMods(game, off, true)}>
        Enable
      </Button>
      <Button size="small" disabled={on.length === 0} onClick={() => void toggleMods(game, on, false)}>
        Disable
      </Button>
      <Button size="small" disabled={on.length + off.length === 0} onClick={() => void removeMods(game, filesOf(mods))}>
        Remove…
      </Button>
      <IconButton icon={X} size="small" label="Clear the selection" onClick={onClear} />
    </div>
  );
}
