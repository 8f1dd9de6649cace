// Which loader and Minecraft a folder is for, where nothing but its jars can tell.
import type { Loader, Platform } from '../../../shared/platform';
import { compareMaven } from '../../../shared/versions/maven';
import { inRange, type VersionRange } from '../../../shared/versions/range';
import { dialectOf, type Dialect } from '../../formats/metadata/dialect';
import { isConnector } from './connector';
import { standInsFor } from './forge-eras';
import { fileName } from './labels';
import { groupBy, type PlacedJar } from './setup';

const DIALECT_OF_FORMAT = new Map<string | undefined, Dialect>([
  ['fabric.mod.json', 'fabric'],
  ['quilt.mod.json', 'quilt'],
  ['META-INF/mods.toml', 'forge'],
  ['META-INF/neoforge.mods.toml', 'neoforge'],
  ['mcmod.info', 'legacy-forge'],
  ['frog.mod.toml', 'frog'],
  ['mod.json', 'minosoft'],
]);

const needs = ({ mods }: PlacedJar, id: string) => mods.some(({ relations }) => relations.some((it) => it.id === id));

/** The loader that most of the jars are made for. */
export function likelyDialect(jars: readonly PlacedJar[]): Dialect {
  const enabled = jars.filter((jar) => jar.enabled);
  const all = enabled.flatMap(({ format }) => DIALECT_OF_FORMAT.get(format) ?? []);
  // Quilt runs Fabric's mods, and so does Forge with Connector, so those say nothing there.
  const hosts = all.filter((vote) => vote !== 'fabric');
  const votes = hosts.length > 0 && enabled.some(isConnector) ? hosts : all;
  const most = [...groupBy(votes, (vote) => vote).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? 'fabric';
  if (most === 'fabric' && votes.includes('quilt')) return 'quilt';
  const naming = (id: string) => enabled.filter((jar) => needs(jar, id)).length;
  return most === 'forge' && naming('neoforge') > naming('forge') ? 'early-neoforge' : most;
}

/** Releases of the game: 1.2 to 1.21.11, and from 26.1 by the year. */
const RELEASE = /(?<![\d.])(?:1\.(?:2[01]|1\d|[2-9])|2[6-9]\.[1-9])(?:\.[1-9]\d?)?(?!\.?\d)/g;

interface Claim {
  range?: VersionRange;
  /** The releases that its metadata names, and those in its file's name. */
  declared: string[];
  inName: string[];
}

function claimOf({ mods: [mod], file }: PlacedJar): Claim {
  const range = mod?.relations.find(({ id, kind }) => id === 'minecraft' && kind === 'needs')?.range;
  const releasesIn = (text: string) => text.replace(/(\d\.\d+)\.0\b/g, '$1').match(RELEASE) ?? [];
  return {
    range,
    declared: releasesIn(`${JSON.stringify(range?.spec ?? '')} ${mod?.builtFor ?? ''}`),
    inName: releasesIn(fileName(file)),
  };
}

const LOADERS: Partial<Record<Dialect, Loader>> = { 'legacy-forge': 'forge', 'early-neoforge': 'neoforge' };

/** Of the releases that the jars name, the one that most of them accept and then name. Nothing where none declares one. */
export function likelyPlatform(jars: readonly PlacedJar[]): Platform | undefined {
  const dialect = likelyDialect(jars);
  const loader = LOADERS[dialect] ?? (dialect as Loader);
  const claims = jars.filter(({ enabled, mods }) => enabled && mods.length > 0).map(claimOf);
  if (!claims.some(({ declared }) => declared.length > 0)) return undefined;
  const named = new Set(claims.flatMap(({ declared, inName }) => [...declared, ...inName]));
  const scored = [...named]
    .filter((minecraft) => dialectOf({ loader, minecraft }) === dialect)
    .map((minecraft) => {
      const versions = [minecraft, ...standInsFor({ dialect, minecraft, side: 'client' }, 'minecraft')];
      const accepts = ({ range }: Claim) => versions.some((version) => inRange(range, version));
      const accepting = claims.filter(accepts);
      const mentions =
        accepting.filter(({ declared }) => declared.includes(minecraft)).length +
        2 * accepting.filter(({ inName }) => inName.includes(minecraft)).length;
      return { minecraft, accepted: accepting.length, mentions };
    });
  const [best] = scored
    .filter(({ mentions }) => mentions > 0)
    .sort((a, b) => b.accepted - a.accepted || b.mentions - a.mentions || compareMaven(b.minecraft, a.minecraft));
  return best && { loader, minecraft: best.minecraft };
}
