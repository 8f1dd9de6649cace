// Jars for every loader but Fabric, and a way to check a folder of them.
import { stringify } from 'smol-toml';
import { parsePlatform } from '../../shared/platform';
import { readFolderView } from '../game/folder/view';
import { jar } from './jars';
import { gameFolder } from './scratch';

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

export const libraryJar = (packages, { nested = {}, entries = {} } = {}) =>
  jar({ ...classesIn(packages), ...jarJar(nested), ...entries });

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
  return libraryJar(packages, {
    nested,
    entries: { [`META-INF/${neo ? 'neoforge.' : ''}mods.toml`]: toml, ...entries },
  });
}

export function quiltJar(id, version, { nested = {}, ...fields } = {}) {
  const loader = { group: 'org.example', id, version, jars: Object.keys(nested), ...fields };
  return jar({ 'quilt.mod.json': JSON.stringify({ schema_version: 1, quilt_loader: loader }), ...nested });
}

const u2 = (value) => Buffer.from([value >> 8, value & 0xff]);

/** A class file with one attribute. `write` gives its content from `constant(tag, value)`, which gives an index. */
function classWith(attribute, write) {
  // A long comes first, since it takes two places in the pool.
  const pool = [Buffer.from([5, 0, 0, 0, 0, 0, 0, 0, 1]), Buffer.alloc(0)];
  const constant = (tag, value) => {
    const text = Buffer.from(String(value));
    const body = tag === 1 ? [u2(text.length), text] : tag === 3 ? [u2(0), u2(Number(value))] : [constant(1, value)];
    return u2(pool.push(Buffer.concat([Buffer.from([tag]), ...body])));
  };
  const [name, content] = [constant(1, attribute), Buffer.concat([write(constant)].flat(Infinity))];
  const head = Buffer.from('cafebabe00000034', 'hex');
  return Buffer.concat([
    head,
    u2(pool.length + 1),
    ...pool,
    Buffer.alloc(12),
    u2(1),
    name,
    u2(0),
    u2(content.length),
    content,
  ]);
}

export const annotatedClass = (values, type = 'Lnet/minecraftforge/fml/common/Mod;') =>
  classWith('RuntimeVisibleAnnotations', (constant) => [
    [u2(1), constant(1, type), u2(Object.keys(values).length)],
    Object.entries(values).map(([name, value]) => {
      const isText = typeof value === 'string';
      return [constant(1, name), Buffer.from(isText ? 's' : 'Z'), constant(isText ? 1 : 3, value)];
    }),
  ]);

export const moduleInfo = (name, exports, services = []) =>
  classWith('Module', (constant) => [
    [constant(19, name), u2(0), u2(0), u2(0)],
    [u2(exports.length), exports.map((it) => [constant(20, it.replaceAll('.', '/')), u2(0), u2(0)])],
    [u2(0), u2(0)],
    [
      u2(services.length),
      services.map((it) => [constant(7, it.replaceAll('.', '/')), u2(1), constant(7, 'a/Provider')]),
    ],
  ]);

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
