import { isImplied } from '../../../shared/folder';
import { describePlatform } from '../../../shared/platform';
import type { Health, Problem } from '../../../shared/problem';
import { compareText } from '../../../shared/versions/matcher';
import { checkMods, toHealth } from '../../rules/verdict/check';
import type { Provided } from '../../rules/verdict/modules';
import { likelyDialect } from '../../rules/verdict/likely-platform';
import type { Copy, PlacedJar, Setup } from '../../rules/verdict/setup';
import type { Game } from '../instances/game';
import { readComponents, type Component } from '../essential/components';
import { displaces, suspenderIn } from '../essential/discover';
import { DIALECT_NAMES, dialectOf, type Dialect } from '../../formats/metadata/dialect';
import { readModSettings, type ModSettings } from '../settings/mod-settings';
import { readComponentJars, type Contained, type IncomingJar } from './component-jars';
import { readOverrides } from './overrides';
import { NO_PROOF, overruled, proofFromLog, type Proof } from './proven-start';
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
  /** What the last launch proves about the jars as they were read. It reads the log, once, when first called. */
  proof?: () => { covers: Proof; disproved: Problem[] };
}

export interface FolderChange {
  /** Paths in the game folder. */
  remove?: string[];
  add?: IncomingJar[];
  /** By slug. */
  componentJars?: Record<string, ScannedJar>;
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

function withProof(folder: Folder): Folder {
  let known: ReturnType<NonNullable<Folder['proof']>> | undefined;
  const read = () => {
    const covers = proofFromLog(folder.game, folder.jars, folder.setup);
    const problems = covers === NO_PROOF ? [] : healthOf(folder).problems;
    return { covers, disproved: problems.filter((it) => it.severity === 'error' && covers(it)) };
  };
  return { ...folder, proof: () => (known ??= read()) };
}

/** An error that the last launch disproved stays a warning through a change, unless the change may have made it true. */
function weighedByLog(problems: Problem[], folder: Folder, { add = [] }: FolderChange): Problem[] {
  const disproved = problems.some(({ severity }) => severity === 'error') ? (folder.proof?.().disproved ?? []) : [];
  const isUntouched = ({ files }: Problem) => !add.some(({ file }) => files.includes(file));
  const isSame = (now: Problem, then: Problem) =>
    now.code === then.code &&
    now.mod === then.mod &&
    now.other === then.other &&
    // Something that no jar declares supplies it, whichever version of the mod asks.
    (now.code === 'missing-dependency' || (now.message === then.message && isUntouched(now)));
  return problems.map((now) =>
    now.severity === 'error' && disproved.some((then) => isSame(now, then)) ? overruled(now) : now,
  );
}

export async function readFolder(game: Game, task: ScanTask = {}): Promise<Folder> {
  const jars = await scanMods(game, task);
  if (game.platform) return withProof(folderWith(game, jars));
  // A jar for several loaders must be read again once it is clear which of its files counts.
  const dialect = likelyDialect(jars);
  return withProof(folderWith(game, await scanMods(game, { signal: task.signal }, dialect), dialect));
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
  const health = toHealth(
    [...weighedByLog([...folder.problems, ...problems], folder, change), ...components.flatMap((it) => it.problems)],
    loads,
    [
      ...(game.platform
        ? []
        : [`The loader is not known, so ${DIALECT_NAMES[setup.dialect]} is assumed from the mods.`]),
      ...(game.platform && game.platformSource === 'mods'
        ? [
            `${describePlatform(game.platform)} is a guess from what the mods declare. If it is wrong, correct it in the window or pass --platform.`,
          ]
        : []),
      ...notes,
      ...waiting.map(({ name }) => `${name} is not installed by its container yet, so it is not checked.`),
    ],
  );
  return { health, loaded };
}

/** Will the game start, now or after `change`? Reads no jar. */
export const healthOf = (folder: Folder, change?: FolderChange): Health => examine(folder, change).health;
