import type { Task } from '../../../shared/progress';
import type { Crash } from '../../formats/logs/crash';
import { factsOf } from '../../game/crashes/folder-facts';
import { readFolder, type Folder } from '../../game/folder/read-folder';
import { readHistory } from '../../game/history/history';
import type { Game } from '../../game/instances/game';
import { chooseAction } from '../../rules/diagnosis/choose-action';
import { diagnoseCrash, type Finding } from '../../rules/diagnosis/diagnose';
import { bundleOf } from '../../rules/verdict/labels';
import { changesIn, circumstancesOf, describeChange } from './circumstances';

/** Whether the player has seen to it already, in whatever way. */
function hasChangedSince(
  time: number,
  { suspects, caught, rule }: Finding,
  { game, jars, components }: Folder,
): boolean {
  const missing = rule === 'missing-dependency' && caught.other ? [bundleOf(caught.other)] : [];
  const first = jars.find(({ file }) => file === suspects[0]?.file);
  if (first?.enabled === false || jars.some((jar) => jar.enabled && missing.includes(jar.mods[0]?.id ?? '')))
    return true;
  const slugs = components
    .filter((it) => suspects.some(({ file }) => file === it.containerFile))
    .map(({ slug }) => slug);
  const keys = new Set([...suspects.map(({ id }) => id), ...slugs]);
  const later = readHistory(game).filter((entry) => Date.parse(entry.time) > time);
  // A change that came after the crash and was undone again leaves things as they were.
  const standing = later.filter(({ state, undoes }) => state !== 'undone' && !later.some(({ id }) => id === undoes));
  const items = standing.flatMap((entry) => entry.items);
  return items.some(({ key, action }) => action !== 'settings' && keys.has(key));
}

/** `time` is that of the crash, in milliseconds. */
export async function diagnoseWithFolder(crash: Crash, time: number, game: Game, task: Task): Promise<Finding> {
  const folder = await readFolder(game, task);
  const changes = await changesIn(folder);
  const sentences = new Map([...changes].map(([file, change]) => [file, describeChange(change)]));
  const finding = diagnoseCrash(crash, factsOf(folder), sentences);
  if (hasChangedSince(time, finding, folder)) return { ...finding, hasChangedSince: true };
  return { ...finding, action: chooseAction(finding, circumstancesOf(folder, changes)) };
}
