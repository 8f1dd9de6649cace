// Switches a search's jars on and off. They are only ever renamed, and History hears nothing of it.
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Task } from '../../../shared/progress';
import type { Edit } from '../../system/files/edit';
import { attempt } from '../../system/files/probe';
import { disabledPath } from '../instances/conventions';
import type { Game } from '../instances/game';
import { commit } from '../transaction/transaction';
import type { SearchRecord } from './search-record';

export const isThere = ({ dir }: Game, path: string): boolean =>
  attempt(() => lstatSync(join(dir, path))) !== undefined;

/** Where the launcher would put the jar, unless a disabled copy of the player's is there. */
export function offPlaceOf(game: Game, file: string): string {
  let place = disabledPath(game, file);
  for (let number = 1; isThere(game, place); number++) place = `${file}.search-${number}.disabled`;
  return place;
}

/** The renames that leave just the mods in `on` switched on, and the mods that somebody has removed or put back. */
export function movesFor(game: Game, { mods }: SearchRecord, on: Set<number>): { moves: Edit[]; trouble: string[] } {
  const [moves, trouble]: [Edit[], string[]] = [[], []];
  for (const [i, { file, offFile }] of mods.entries()) {
    const [isOn, isOff] = [isThere(game, file), isThere(game, offFile)];
    if (!isOn && !isOff) trouble.push(`${file} was removed during the search.`);
    else if (isOn && isOff) trouble.push(`${file} was put back during the search. The earlier copy is ${offFile}.`);
    else if (isOn !== on.has(i)) moves.push({ action: 'move', path: isOn ? file : offFile, to: isOn ? offFile : file });
  }
  return { moves, trouble };
}

export async function moveJars(game: Game, edits: Edit[], task: Task): Promise<void> {
  await commit(game, { kind: 'mods', title: 'Searched for a faulty mod', items: [], edits, unrecorded: true }, task);
}
