import type { Health } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import { countOf } from '../../../shared/wording';
import { brokenLinksIn } from '../../rules/links/whole-folder';
import { toHealth } from '../../rules/verdict/check';
import { examine, type Folder } from '../folder/read-folder';
import { FolderCode, unreadNotes } from './folder-code';

export interface DeepHealth extends Health {
  /** How much code was read. */
  code: { jars: number; classes: number };
}

const MOST_NOTES = 5;

function fewOf(notes: string[]): string[] {
  const more = notes.length - MOST_NOTES;
  return more > 1 ? [...notes.slice(0, MOST_NOTES), `Code was passed over in ${countOf(more, 'more jar')}.`] : notes;
}

/** The folder's health with its broken links. `declared` replaces the verdict from metadata, where the caller has one. */
export async function checkDeep(folder: Folder, task: Task = {}, declared?: Health): Promise<DeepHealth> {
  const code = new FolderCode(folder);
  await code.read(task);
  const examined = examine(folder);
  const { problems, loads, notes } = declared ?? examined.health;
  const path = code.pathOf(examined.loaded);
  const failures = [...code.store.failures.values()].map((failure) => `Its code is not checked: ${failure}`);
  const jars = [...path.jars.values()].map(({ code: { id }, mod, top }) => [id, mod, top.file, top.slug, top.mods]);
  const broken = code.store.remembered(code.key, [jars, [...path.modIds], path.setup], () => brokenLinksIn(path));
  const health = toHealth([...problems, ...broken], loads, [
    ...notes,
    ...fewOf([...new Set([...failures, ...unreadNotes(path.jars.values())])]),
    "Links and mixins into Minecraft's and the loader's own code are not checked.",
  ]);
  const classes = [...path.jars.keys()].reduce((sum, { summary }) => sum + summary.classCount, 0);
  return { ...health, code: { jars: path.jars.size, classes } };
}
