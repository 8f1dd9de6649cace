// Fabric picks its mods before the Essential Loader runs. Where a container mod brings a newer copy of a library that
// is picked already, the loader puts it into this jar and asks for a restart. Writing the jar first spares that.
import { join } from 'node:path';
import type { Edit } from '../../system/files/edit';
import { checkMods } from '../../rules/verdict/check';
import { librariesIn, supersedes } from '../../rules/verdict/container-mods';
import type { Game } from '../instances/game';
import { withZip } from '../../formats/zip/zip-reader';
import { writeZip } from '../../formats/zip/zip-writer';
import { LIMITS } from '../../../shared/limits';
import type { NestedJar } from '../../formats/metadata/jar-contents';
import type { Mod } from '../../formats/metadata/mod';
import { readOverrides } from './overrides';
import { scanJar, type ScannedJar } from './scan';

export const DEPENDENCIES_JAR = 'mods/Essential Dependencies.jar';

interface Library {
  mod: Mod;
  /** The jar that holds it, and where. */
  path: string;
  entry: string;
}

const librariesOf = (path: string, jars: NestedJar[]): Library[] =>
  jars.flatMap(({ mods: [mod], role, fault, entry }) => (mod && role === 'mod' && !fault ? { mod, path, entry } : []));

function buildJar(libraries: Library[]): Buffer {
  const entryOf = ({ mod }: Library) => `META-INF/jars/${mod.id}@${mod.version.replace(/[/\\]/g, '_')}.jar`;
  const metadata = {
    schemaVersion: 1,
    id: 'essential-dependencies',
    version: '0',
    name: 'Essential Dependencies',
    description: 'Newer copies of libraries that container mods need.',
    jars: libraries.map((library) => ({ file: entryOf(library) })),
    depends: Object.fromEntries(libraries.map(({ mod }) => [mod.id, `>=${mod.version}`])),
  };
  const bytesOf = ({ path, entry }: Library) => withZip(path, (zip) => zip.read(entry, LIMITS.entryBytes)) ?? '';
  return writeZip([
    ['fabric.mod.json', JSON.stringify(metadata, null, 2)],
    ...libraries.map((library) => [entryOf(library), bytesOf(library)] as const),
  ]);
}

/** The edit that the container mods at `componentJarPaths` (absolute) call for, if any. What the jar holds stays. */
export function essentialDependenciesEdit(
  game: Game,
  jars: ScannedJar[],
  componentJarPaths: string[],
): Edit | undefined {
  const { platform, loaderVersion, java, side } = game;
  if (platform?.loader !== 'fabric' && platform?.loader !== 'quilt') return undefined;
  const added = componentJarPaths.map((path) => ({ path, nested: scanJar(game, path, 'essential/mod.jar').nested }));
  if (added.every(({ nested }) => nested.length === 0)) return undefined;

  const { loader: dialect, minecraft } = platform;
  const { overrides } = readOverrides(game.dir, dialect);
  const { loaded } = checkMods(jars, { dialect, minecraft, loaderVersion, java, side, overrides });
  const versions = new Map(loaded.map(({ mod }) => [mod.id, mod.version]));
  const isNewer = ({ id, version }: Mod) => supersedes(version, versions.get(id) ?? version);
  const wanted = added.flatMap(({ path, nested }) =>
    librariesOf(
      path,
      nested.filter((outer) => librariesIn(outer).some(({ mods }) => mods.some(isNewer))),
    ),
  );

  const current = jars.find(({ file }) => file === DEPENDENCIES_JAR);
  const kept = librariesOf(join(game.dir, DEPENDENCIES_JAR), current?.nested ?? []);
  const byId = new Map(kept.map((library) => [library.mod.id, library]));
  for (const library of wanted) {
    const held = byId.get(library.mod.id);
    if (!held || supersedes(library.mod.version, held.mod.version)) byId.set(library.mod.id, library);
  }
  const libraries = [...byId.values()];
  if (libraries.every((library) => kept.includes(library))) return undefined;
  return { action: 'write', path: DEPENDENCIES_JAR, content: buildJar(libraries) };
}
