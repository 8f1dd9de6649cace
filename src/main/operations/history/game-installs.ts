// A change of a container mod's settings lets the game replace its jar, which leaves no entry in the history.
import { join, posix } from 'node:path';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import { isAbove } from '../../formats/essential/release';
import { componentsIfEnabled, type Component } from '../../game/essential/components';
import { versionInSidecar } from '../../game/essential/installed';
import type { ScannedJar } from '../../game/folder/scan';
import { isSpareCopy, stored } from '../../game/history/store';
import type { Game } from '../../game/instances/game';
import type { Edit } from '../../system/files/edit';
import { sha1IfThere } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { removalEdits } from '../loader/install';

/** In "Ask me" the game installs only the pin by itself. Anything else there, the player has accepted since. */
const cameUnasked = ({ settings, pin, installed }: Component) =>
  settings?.mode.value === 'automatic' || (pin !== undefined && pin.checksum === installed.current?.checksum);

/** What brings back the jars that were installed when `entry` changed their settings. */
export async function takeBackGameInstalls(game: Game, entry: HistoryEntry, jars: ScannedJar[]) {
  const [edits, items, notes]: [Edit[], ChangeItem[], string[]] = [[], [], []];
  const spares = entry.files.filter((file) => isSpareCopy(entry, file));
  for (const component of spares.length > 0 ? componentsIfEnabled(game, jars).filter(cameUnasked) : []) {
    const { slug: key, name, layout, installed, pin } = component;
    const own = spares.flatMap(({ path, before }) =>
      before && posix.dirname(path) === layout.dir ? { path, sha1: before, file: stored(game.dir, before) } : [],
    );
    const [jar, sidecar] = ['.jar', '.meta'].map((ending) => own.find(({ path }) => path.endsWith(ending)));
    const { current, stale } = installed;
    if (!jar || !current || (await sha1IfThere(join(game.dir, current.file))) === jar.sha1) continue;
    const kept = own.flatMap(({ file, ...rest }) => (file ? { file, ...rest } : []));
    if (kept.length < own.length) {
      notes.push(`The game has put in ${name} ${current.version} since, and the jar from before is no longer kept.`);
      continue;
    }
    const to = sidecar?.file && versionInSidecar(sidecar.path, readIfThere(sidecar.file));
    // A container with a higher pin has come since, and the game would put that back.
    if (to !== undefined && isAbove(pin?.version, to)) continue;
    const others = removalEdits([current, ...stale]).filter((edit) => !own.some(({ path }) => path === edit.path));
    edits.push(...kept.map(({ path, ...content }): Edit => ({ action: 'write', path, content })), ...others);
    items.push({ key, name, action: 'update', from: current.version, to });
  }
  return { edits, items, notes };
}
