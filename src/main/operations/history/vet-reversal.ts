// Going back is a change of mods like any other, and gets the same verdict before it is made.
import { join, posix } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { UndoPreview } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import type { Verdict } from '../../../shared/updates';
import { vettingOf } from '../../game/code/vetting';
import { scanIncoming, type IncomingJar } from '../../game/folder/component-jars';
import type { Folder } from '../../game/folder/read-folder';
import { isModFile } from '../../game/history/loaded-files';
import { enabledPath } from '../../game/instances/conventions';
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

export type Vet = (edits: Edit[]) => Promise<Verdict>;

/** Reads each jar and its code once, however many selections it is part of. */
export function vetterFor(folder: Folder, task: Task): Vet {
  const { game, components } = folder;
  const vetting = vettingOf(folder);
  const before = vetting.health();
  const known = new Map<string, IncomingJar>();
  const read = async (file: string, path: string) => {
    const jar = known.get(`${file} ${path}`) ?? scanIncoming(game, path, file);
    known.set(`${file} ${path}`, jar);
    if (jar.enabled) await vetting.read({ jar, path }, task);
    return jar;
  };
  return async (edits) => {
    const [add, componentJars]: [IncomingJar[], Record<string, IncomingJar>] = [[], {}];
    for (const { file, path } of arrivals(folder, edits)) {
      const owner = components.find(({ layout, info }) => !info.isLoader && layout.dir === posix.dirname(file));
      if (isModFile(enabledPath(game, file))) add.push(await read(file, path));
      else if (owner && file.endsWith('.jar')) componentJars[owner.slug] = await read(file, path);
    }
    const remove = edits.flatMap(({ action, path }) => (action === 'rewrite' ? [] : path));
    return compareHealth(before, vetting.health({ remove, add, componentJars }));
  };
}

export const addsError = ({ added }: Verdict): boolean => added.some(isError);

export function refuseHeld({ isHeld, verdict }: UndoPreview, what: string, remedy: string): void {
  if (!isHeld) return;
  const reasons = verdict.added.filter(isError).map(({ message }) => message);
  throw new LoadstoneError('would-break', `${what} would break the game. ${reasons.slice(0, 3).join(' ')}`, {
    remedy: `Nothing was changed. ${remedy}`,
  });
}
