// Jars for every loader but Fabric, and a way to check a folder of them.
import { stringify } from 'smol-toml';
import { parsePlatform } from '../../shared/platform';
import { readFolderView } from '../game/folder/view';
import { modClass } from './annotated-class';
import { jar } from './jars';
import { gameFolder } from './scratch';

export { annotatedClass, moduleInfo } from './annotated-class';

const classesIn = (packages) =>
  Object.fromEntries(packages.map((name) => [`${name.replaceAll('.', '/')}/A.class`, '']));

/** `nested` maps an artifact's name to `[version, range, jar]`. */
function jarJar(nested) {
  const jars = Object.entries(nested).map(([artifact, [artifactVersion, range]]) => ({
    identifier: { group: 'org.example', artifact },
    version: { range, artifactVersion },
    path: `META-INF/jarjar/${artifact}-${artifactVersion}.jar`,
  }));
  const files = Object.values(nested).map(([, , bytes], i) => [jars[i].path, bytes]);
  return jars.length > 0
    ? { 'META-INF/jarjar/metadata.json': JSON.stringify({ jars }), ...Object.fromEntries(files) }
    : {};
}

const jarWith = (packages, nested, entries) => jar({ ...classesIn(packages), ...jarJar(nested), ...entries });

export const LIBRARY_MANIFEST = { 'META-INF/MANIFEST.MF': 'FMLModType: LIBRARY\n' };

/** One that wraps other jars says that it is a library, or the loader would not open it. */
export const libraryJar = (packages, { nested = {}, entries = {} } = {}) =>
  jarWith(packages, nested, { ...(Object.keys(nested).length > 0 && LIBRARY_MANIFEST), ...entries });

/** The classes without which Forge, and NeoForge up to 1.20.4, refuse a Java mod. They stand in no package. */
export const modClasses = (...ids) =>
  Object.fromEntries(
    ids.flatMap((value) =>
      ['minecraftforge', 'neoforged'].map((maker) => [`${value}_${maker}.class`, modClass(value, maker)]),
    ),
  );

/** A mod for Forge, or with `neo` for NeoForge. `needs` maps an id to a range or to the fields of its table. */
export function forgeJar(
  modId,
  version,
  { neo = false, needs = {}, also = [], root = {}, packages = [], nested = {}, entries = {} } = {},
) {
  const dependencies = Object.entries(needs).map(([other, fields]) => ({
    modId: other,
    ...(neo ? {} : { mandatory: true }),
    ...(typeof fields === 'string' ? { versionRange: fields } : fields),
  }));
  const toml = stringify({
    modLoader: 'javafml',
    loaderVersion: '[1,)',
    license: 'MIT',
    ...root,
    mods: [modId, ...also].map((id) => ({ modId: id, version })),
    dependencies: { [modId]: dependencies },
  });
  const classes = neo ? {} : modClasses(modId, ...also);
  return jarWith(packages, nested, { [`META-INF/${neo ? 'neoforge.' : ''}mods.toml`]: toml, ...classes, ...entries });
}

export function quiltJar(id, version, { nested = {}, ...fields } = {}) {
  const loader = { group: 'org.example', id, version, jars: Object.keys(nested), ...fields };
  return jar({ 'quilt.mod.json': JSON.stringify({ schema_version: 1, quilt_loader: loader }), ...nested });
}

/** A game with `mods` by file name. `files` go elsewhere in its folder, and the rest into the game. */
export function gameWithMods(platform, mods, { files = {}, ...facts } = {}) {
  const dir = gameFolder({
    ...Object.fromEntries(Object.entries(mods).map(([name, bytes]) => [`mods/${name}`, bytes])),
    ...files,
  });
  return {
    dir,
    name: 'Pack',
    platform: platform && parsePlatform(platform),
    side: 'client',
    properties: {},
    env: {},
    ...facts,
  };
}

/** The health of such a game, with its rows as `mods`, and its problems in short as `found` and as `messages`. */
export async function checked(...game) {
  const { health, mods } = await readFolderView(gameWithMods(...game));
  const found = health.problems.map((it) => [it.severity, it.code, it.mod, it.other].filter(Boolean).join(' '));
  return { ...health, mods, found, messages: health.problems.map(({ message }) => message) };
}
