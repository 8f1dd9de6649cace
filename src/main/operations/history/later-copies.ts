// A mod can move on under another file name, which a comparison of the change's own files does not see.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { HistoryEntry } from '../../../shared/history';
import type { Edit } from '../../system/files/edit';
import { identityOfJar } from '../../game/folder/jar-identity';
import { scanJar, type ScannedJar } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { isContainer } from '../../game/essential/discover';

/** The jars that `edits` put where there is none now. A container mod's own jar is no copy of its container. */
function returningJars(game: Game, edits: Edit[]): ScannedJar[] {
  const read = (source: string, file: string) =>
    file.endsWith('.jar') && !file.startsWith('essential/') ? [scanJar(game, source, file)] : [];
  return edits.flatMap((edit) => {
    if (edit.action === 'move') return read(join(game.dir, edit.path), edit.to);
    if (edit.action !== 'write' || edit.expect !== null) return [];
    return typeof edit.content === 'object' && 'file' in edit.content ? read(edit.content.file, edit.path) : [];
  });
}

/** Refuses an undo that would put an old jar beside a later copy of its mod, or leave that copy of an added one. */
export function refuseLaterCopies(game: Game, entry: HistoryEntry, jars: ScannedJar[], edits: Edit[]): void {
  const cameLater = ({ file }: ScannedJar) =>
    !entry.files.some(({ path }) => path === file) && statSync(join(game.dir, file)).ctimeMs > Date.parse(entry.time);
  const later = jars.filter(cameLater);
  if (later.length === 0) return;
  const returning = new Set(returningJars(game, edits).map((jar) => identityOfJar(jar).key));

  for (const jar of later) {
    const { key, name } = identityOfJar(jar);
    const action = entry.items.find((item) => item.key === key)?.action;
    const doubles = returning.has(key) && (jar.enabled || action === 'update');
    const stays = action === 'add' && jar.enabled && !isContainer(jar);
    if (!doubles && !stays) continue;
    const outcome = doubles ? 'add a second copy' : 'leave it there';
    throw new LoadstoneError('changed-since', `${name} is now ${jar.file}, and undo would ${outcome}.`, {
      remedy: 'Nothing was changed. Undo the later changes first, or remove that file.',
    });
  }
}
