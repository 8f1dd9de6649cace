// Sinytra Connector runs Fabric mods on Forge and NeoForge.
import { isModernForge, type Dialect } from '../../formats/metadata/dialect';
import type { JarContents } from '../../formats/metadata/jar-contents';
import type { Mod } from '../../formats/metadata/mod';
import type { PlacedJar } from './setup';

const CONNECTOR = /^(connector|connectormod)$/;
const CONNECTOR_FILE = /(^|\/)(sinytra-?)?connector[-_ ]\d[^/]*$/i;

export const isConnector = ({ enabled, mods, file, format }: PlacedJar): boolean =>
  enabled && format !== 'fabric.mod.json' && (CONNECTOR.test(mods[0]?.id ?? '') || CONNECTOR_FILE.test(file));

const isFabricMod = ({ format, forge }: JarContents) => format === 'fabric.mod.json' || forge?.isPlaceholder === true;

/** Whether `jar`, installed or incoming, is a Fabric mod that Connector in `jars` runs. Its `fault` does not apply then. */
export const runsThroughConnector = (
  jar: JarContents,
  jars: readonly PlacedJar[],
  dialect: Dialect | undefined,
): boolean => isModernForge(dialect) && isFabricMod(jar) && jars.some(isConnector);

/** Forge allows no hyphen in an id, so Connector respells it. */
const respelled = <Named extends Pick<Mod, 'id'>>(named: Named): Named => ({
  ...named,
  id: named.id.replaceAll('-', '_'),
});

/**
 * The jars with the Fabric mods counted as present, or nothing without Connector. Their own relations are left to
 * it, since it meets them through aliases that the player can add to.
 */
export function withConnector(jars: readonly PlacedJar[], dialect: Dialect): PlacedJar[] | undefined {
  if (!isModernForge(dialect) || !jars.some(isConnector)) return undefined;
  const native = jars.filter((jar) => jar.enabled && jar.role === 'mod' && !isFabricMod(jar));
  const taken = new Set(native.flatMap(({ mods }) => mods.map(({ id }) => id)));
  return jars.map((jar) => {
    if (!isFabricMod(jar)) return jar;
    // It drops a Fabric mod that the loader has a build of its own for.
    const mods = jar.mods.map(respelled).filter(({ id }) => !taken.has(id));
    const bridged = mods.map((mod) => ({ ...mod, relations: [], provides: [], language: undefined }));
    return {
      ...jar,
      role: 'mod',
      format: 'fabric.mod.json',
      fault: undefined,
      module: undefined,
      forge: undefined,
      mods: bridged,
    };
  });
}
