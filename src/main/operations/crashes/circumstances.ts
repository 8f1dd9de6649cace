import { isImplied } from '../../../shared/folder';
import { brokenConfigs } from '../../game/crashes/broken-configs';
import { examine, type Folder } from '../../game/folder/read-folder';
import { readHistory } from '../../game/history/history';
import { changedSinceGoodStart } from '../../game/history/since-good-start';
import type { Game } from '../../game/instances/game';
import type { Circumstances, ModChange } from '../../rules/diagnosis/choose-action';
import { dependantsOf, needsOf } from '../../rules/search/needs';

/** What counts as lately, where no good start is known. */
const LATELY_MS = 7 * 24 * 60 * 60 * 1000;

function changedLately(game: Game): ModChange[] {
  const standing = readHistory(game).filter(({ kind, state }) => kind !== 'undo' && state === 'undoable');
  return standing
    .filter(({ time }) => Date.parse(time) > Date.now() - LATELY_MS)
    .flatMap(({ id, items }) => items.map((item) => ({ ...item, change: id })));
}

/** By jar: the changes that put something new into the game since it last started. */
export async function changesIn({ game, jars, components }: Folder): Promise<Map<string, ModChange>> {
  const items = (await changedSinceGoodStart(game, jars))?.changes ?? changedLately(game);
  const files = new Map([
    ...jars.filter(({ enabled }) => enabled).map(({ mods, file }) => [mods[0]?.id ?? file, file] as const),
    ...components
      .filter(({ info }) => !isImplied(info))
      .map(({ slug, containerFile }) => [slug, containerFile] as const),
  ]);
  const changes = new Map<string, ModChange>();
  for (const item of items.filter(({ action }) => action === 'update' || action === 'add' || action === 'enable')) {
    const file = files.get(item.key);
    if (file && !changes.has(file)) changes.set(file, item);
  }
  return changes;
}

export function describeChange({ action, from, to }: ModChange): string {
  if (action !== 'update') return `It was ${action === 'add' ? 'added' : 'enabled'} lately.`;
  return `It was updated lately${from && to ? `, from ${from} to ${to}` : ''}.`;
}

export function circumstancesOf(folder: Folder, changes: Map<string, ModChange>): Circumstances {
  const { health, loaded } = examine(folder);
  const jars = folder.jars.filter(({ enabled }) => enabled);
  const files = jars.map(({ file }) => file);
  return {
    files: new Set(files),
    changes,
    problems: health.problems.filter(({ severity }) => severity === 'error'),
    dependantsOf: (file) => dependantsOf(needsOf(jars, loaded), files.indexOf(file)).flatMap((i) => files[i] ?? []),
    configFiles: (name) => brokenConfigs(folder.game.dir, name),
  };
}
