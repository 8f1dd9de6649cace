import { isImplied } from '../../../shared/folder';
import type { Health, Problem } from '../../../shared/problem';
import { compareText } from '../../../shared/versions/matcher';
import { checkMods, toHealth } from '../../rules/verdict/check';
import type { Provided } from '../../rules/verdict/modules';
import { groupBy, type Copy, type PlacedJar, type Setup } from '../../rules/verdict/setup';
import type { Game } from '../instances/game';
import { readComponents, type Component } from '../essential/components';
import { displaces, suspenderIn } from '../essential/discover';
import { DIALECT_NAMES, dialectOf, type Dialect } from '../../formats/metadata/dialect';
import { readModSettings, type ModSettings } from '../settings/mod-settings';
import { readComponentJars, type Contained, type IncomingJar } from './component-jars';
import { readOverrides } from './overrides';
import { unpackedJars } from './subfolders';
import { scanMods, type ScanTask, type ScannedJar } from './scan';

/** Everything that was read from a game folder. What follows from it needs no further reading. */
export interface Folder {
  game: Game;
  jars: ScannedJar[];
  components: Component[];
  /** By slug. */
  componentJars: Map<string, ScannedJar>;
  settings: ModSettings;
  setup: Setup;
  /** Those that no change of jars affects. */
  problems: Problem[];
}

export interface FolderChange {
  /** Paths in the game folder. */
  remove?: string[];
  add?: IncomingJar[];
  /** By slug. */
  componentJars?: Record<string, ScannedJar>;
}

const DIALECT_OF_FORMAT = new Map<string | undefined, Dialect>([
  ['fabric.mod.json', 'fabric'],
  ['quilt.mod.json', 'quilt'],
  ['META-INF/mods.toml', 'forge'],
  ['META-INF/neoforge.mods.toml', 'neoforge'],
  ['mcmod.info', 'legacy-forge'],
  ['frog.mod.toml', 'frog'],
  ['mod.json', 'minosoft'],
]);

/** The loader that most of the jars are made for. */
function likelyDialect(jars: readonly ScannedJar[]): Dialect {
  const votes = jars.flatMap(({ enabled, format }) => (enabled && DIALECT_OF_FORMAT.get(format)) || []);
  return [...groupBy(votes, (vote) => vote).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? 'fabric';
}

export function folderWith(game: Game, jars: ScannedJar[], dialect?: Dialect): Folder {
  const { platform, loaderVersion, java, side } = game;
  dialect ??= platform ? dialectOf(platform) : likelyDialect(jars);
  const components = readComponents(game, jars);
  const settings = readModSettings(game);
  const setup: Setup = { dialect, minecraft: platform?.minecraft, loaderVersion, java, side };
  const { problems, ...overrides } = readOverrides(game.dir, dialect, setup.minecraft);
  return {
    game,
    jars,
    components,
    componentJars: readComponentJars(game, components, dialect),
    settings,
    setup: { ...setup, ...overrides },
    problems: [...problems, ...(dialect === 'legacy-forge' ? unpackedJars(game) : []), ...settings.problems],
  };
}

export async function readFolder(game: Game, task: ScanTask = {}): Promise<Folder> {
  const jars = await scanMods(game, task);
  if (game.platform) return folderWith(game, jars);
  // A jar for several loaders must be read again once it is clear which of its files counts.
  const dialect = likelyDialect(jars);
  return folderWith(game, await scanMods(game, { signal: task.signal }, dialect), dialect);
}

/** The folder's components after `change`. */
function containedAfter(folder: Folder, { add = [] }: FolderChange, removed: Set<string>): Contained[] {
  const incoming = add.filter(({ enabled }) => enabled);
  const stillCarries = incoming.some(({ marks }) => marks.some((found) => found.marks.carriesLoader));
  let all: Contained[] = folder.components
    .filter((component) => !removed.has(component.containerFile) || (stillCarries && isImplied(component.info)))
    .map((component) => ({ component, jar: folder.componentJars.get(component.slug) }));
  for (const { file, contains = [] } of incoming) {
    for (const { component, jar } of contains) {
      const rival = all.find((it) => it.component.slug === component.slug);
      if (!displaces(component, rival?.component)) continue;
      const suspendedBy = suspenderIn(folder.jars);
      all = [
        ...all.filter((it) => it !== rival),
        { component: { ...component, containerFile: file, suspendedBy }, jar },
      ];
    }
  }
  return all;
}

/** The health of the folder after `change`, with the copies of mods that would load. */
export function examine(
  folder: Folder,
  change: FolderChange = {},
  provided?: Provided[],
): { health: Health; loaded: Copy[] } {
  const { game, setup } = folder;
  const removed = new Set(change.remove);
  const jars: PlacedJar[] = [...folder.jars.filter(({ file }) => !removed.has(file)), ...(change.add ?? [])];
  // Order can decide which nested copy loads and who is blamed, so a new jar stands where a scan will find it.
  jars.sort((a, b) => compareText(a.file, b.file));
  const replaced = new Map(Object.entries(change.componentJars ?? {}));
  const contained = containedAfter(folder, change, removed);
  const components = contained.map(({ component }) => component);
  for (const { component, jar: current } of contained) {
    const { slug, containerFile, suspendedBy, info } = component;
    const jar = replaced.get(slug) ?? current;
    const isAdded = jar && !suspendedBy && (!info.isLoader || jar.fault?.code === 'damaged-jar');
    if (isAdded) jars.push({ ...jar, file: containerFile, enabled: true, slug });
  }

  const { loaded, loads, problems, notes } = checkMods(jars, setup, provided);
  const waiting = components.filter(
    (it) => !it.fault && !it.info.isLoader && !jars.some(({ slug }) => slug === it.slug),
  );
  const health = toHealth([...folder.problems, ...problems, ...components.flatMap((it) => it.problems)], loads, [
    ...(game.platform ? [] : [`The loader is not known, so ${DIALECT_NAMES[setup.dialect]} is assumed from the mods.`]),
    ...notes,
    ...waiting.map(({ name }) => `${name} is not installed by its container yet, so it is not checked.`),
  ]);
  return { health, loaded };
}

/** Will the game start, now or after `change`? Reads nothing. */
export const healthOf = (folder: Folder, change?: FolderChange): Health => examine(folder, change).health;
