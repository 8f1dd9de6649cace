// Going back is a change of mods like any other, and gets the same verdict before it is made.
import { join, posix } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { UndoPreview } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import type { Verdict } from '../../../shared/updates';
import { scanIncoming } from '../../game/folder/component-jars';
import { healthOf, type Folder, type FolderChange } from '../../game/folder/read-folder';
import { scanJar } from '../../game/folder/scan';
import { isModFile } from '../../game/history/loaded-files';
import { compareHealth, isError } from '../../rules/plan/verdict';
import type { Edit } from '../../system/files/edit';

/** The jars that edits put in, each as its place in the game folder and the absolute path of its bytes. */
function arrivals({ game }: Folder, edits: Edit[]): { file: string; path: string }[] {
  return edits.flatMap((edit) => {
    if (edit.action === 'move') return { file: edit.to, path: join(game.dir, edit.path) };
    const content = edit.action === 'write' && edit.content;
    return typeof content === 'object' && 'file' in content ? { file: edit.path, path: content.file } : [];
  });
}

function folderChangeOf(folder: Folder, edits: Edit[]): FolderChange {
  const { game, components } = folder;
  const incoming = arrivals(folder, edits);
  const componentJars = incoming.flatMap(({ file, path }) => {
    const owner = components.find(({ layout, info }) => !info.isLoader && layout.dir === posix.dirname(file));
    return owner && file.endsWith('.jar') ? [[owner.slug, scanJar(game, path, file)] as const] : [];
  });
  return {
    remove: edits.flatMap(({ action, path }) => (action === 'rewrite' ? [] : path)),
    add: incoming
      .filter(({ file }) => isModFile(file.replace(/\.disabled$/i, '')))
      .map(({ file, path }) => scanIncoming(game, path, file)),
    componentJars: Object.fromEntries(componentJars),
  };
}

export type Vet = (edits: Edit[]) => Promise<Verdict>;

export function vetterFor(folder: Folder, _task: Task): Vet {
  const before = healthOf(folder);
  return (edits) => Promise.resolve(compareHealth(before, healthOf(folder, folderChangeOf(folder, edits))));
}

export const addsError = ({ added }: Verdict): boolean => added.some(isError);

export function refuseHeld({ isHeld, verdict }: UndoPreview, what: string, remedy: string): void {
  if (!isHeld) return;
  const reasons = verdict.added.filter(isError).map(({ message }) => message);
  throw new LoadstoneError('would-break', `${what} would break the game. ${reasons.slice(0, 3).join(' ')}`, {
    remedy: `Nothing was changed. ${remedy}`,
  });
}
