// minepkg: a manifest of version ranges, a lockfile with what they came to, and a folder of files to copy over them.
import { join, posix } from 'node:path';
import semver from 'semver';
import { stringify } from 'smol-toml';
import { LoadstoneError } from '../../../shared/errors';
import { LOADER_NAMES } from '../../../shared/platform';
import { hashFile } from '../../system/files/hash';
import type { Platform } from '../../../shared/platform';
import type { Environment } from '../../system/environment';
import { attempt } from '../../system/files/probe';
import { fieldsOf } from '../metadata/fields';
import { tryUrl } from '../../system/net/url';
import { allowsMinecraft } from '../indexes/ranges';
import { filesUnder } from '../../system/files/paths';
import { resolveDependencies, type Resolved } from './minepkg-resolve';
import { badPack, newerPackFormat, readToml, requiredIn, textIn, uniqueSlug, unsupportedLoader } from './pack';
import type { Pack, PackContents, PackFile, Shipment } from './pack';
import type { PackSource } from './pack-source';

const MANIFEST = 'minepkg.toml';
const LOCKFILES = ['.minepkg-lock.toml', 'minepkg-lock.toml'] as const;
const OVERWRITES = 'overwrites';
const LOADERS = ['fabric', 'forge'] as const;

type About = Omit<Pack, 'files' | 'warnings'>;

export function parseMinepkgManifest(bytes: Uint8Array): About & { dependencies: Map<string, string> } {
  const toml = readToml(bytes, MANIFEST);
  if (Number(toml.manifestVersion) > 0) throw newerPackFormat(MANIFEST);
  const needs = (key: string) => textIn(toml.requirements, key, MANIFEST);
  const platform = textIn(toml.package, 'platform', MANIFEST)?.toLowerCase();
  if (platform && ![...LOADERS, 'vanilla'].includes(platform)) {
    throw badPack(`The platform in ${MANIFEST} is "${platform}", and not fabric, forge or vanilla.`);
  }
  const names = Object.keys(fieldsOf(toml.dependencies));
  return {
    name: requiredIn(toml.package, 'name', MANIFEST),
    version: textIn(toml.package, 'version', MANIFEST),
    minecraft: needs('minecraft'),
    loader: LOADERS.find((it) => it === platform || needs(`${it}Loader`) || needs(it)),
    dependencies: new Map(names.map((name) => [name, textIn(toml.dependencies, name, MANIFEST) ?? '*'])),
  };
}

export function parseLockfile(bytes: Uint8Array, file: string): Partial<About> & { locked: Resolved[] } {
  const toml = readToml(bytes, file);
  if (Number(toml.lockfileVersion) > 1) throw newerPackFormat(file);
  const entries = Object.entries(fieldsOf(toml.dependencies)).filter(([, entry]) => fieldsOf(entry).isDev !== true);
  const parentOf = (entry: unknown) => textIn(entry, 'dependent', file) ?? textIn(entry, 'dependend', file);
  const locked = entries.map(([name, entry]): Resolved => {
    const [sha1, sha256, sha512] = ['Sha1', 'Sha256', 'Sha512'].map((key) => textIn(entry, key, file));
    return {
      name,
      version: textIn(entry, 'version', file) ?? '',
      isModpack: textIn(entry, 'type', file) === 'modpack',
      url: textIn(entry, 'url', file),
      hashes: { sha1, sha256, sha512 },
      needs: new Map(entries.filter(([, other]) => parentOf(other) === name).map(([other]) => [other, '*'])),
    };
  });
  const loader = LOADERS.find((it) => toml[it]);
  const game = toml[loader ?? 'vanilla'];
  const loaderVersion = loader && textIn(game, `${loader}Loader`, file);
  return { minecraft: textIn(game, 'minecraft', file), loader, loaderVersion, locked };
}

function fileOf({ name, version, url, hashes }: Resolved): PackFile {
  const last = attempt(() => decodeURIComponent(posix.basename(tryUrl(url ?? '')?.pathname ?? ''))) ?? '';
  const made = `${[name, semver.valid(version) && version].filter(Boolean).join('-')}.jar`;
  const fileName = last.endsWith('.jar') ? last : made;
  if (fileName.includes('/')) throw badPack(`"${fileName}" is not the name of a file.`);
  return { path: `mods/${fileName}`, urls: url === undefined ? [] : [url], hashes };
}

/** The mods must all be for one Minecraft: the game's own if the range allows it, else the oldest that it allows. */
function minecraftFor(range: string | undefined, own: string | undefined): string | undefined {
  if (range === undefined || (own !== undefined && allowsMinecraft([range], own))) return own;
  const oldest = attempt(() => semver.minVersion(range));
  if (!oldest) return range;
  return oldest.major === 0 ? own : oldest.version.replace(/\.0$/, '');
}

export async function readMinepkg(source: PackSource, game: { platform?: Platform; env: Environment }): Promise<Pack> {
  const { dependencies, ...about } = parseMinepkgManifest(await source.required(source.main));
  let lock: ReturnType<typeof parseLockfile> = { locked: [] };
  for (const name of LOCKFILES) {
    const bytes = await source.bytes(name);
    if (!bytes) continue;
    lock = parseLockfile(bytes, name);
    break;
  }
  const loader = about.loader ?? lock.loader;
  // A lockfile for a Minecraft that the manifest has left behind locks nothing.
  if (lock.minecraft && about.minecraft && !allowsMinecraft([about.minecraft], lock.minecraft)) lock = { locked: [] };
  const minecraft = lock.minecraft ?? minecraftFor(about.minecraft, game.platform?.minecraft);
  const target = { loader: loader ?? 'fabric', minecraft, env: game.env, http: source.http };
  const resolved = await resolveDependencies(dependencies, lock.locked, target);

  const overwrites = source.dir === undefined ? [] : filesUnder(join(source.dir, OVERWRITES));
  const held = overwrites.map((path) => ({ path, held: () => source.file(`${OVERWRITES}/${path}`), hashes: {} }));
  const warnings = resolved
    .filter(({ isModpack }) => isModpack)
    .map(({ name }) => `The mods of the pack ${name} are included, but not its other files.`);
  if (source.dir === undefined)
    warnings.push(`A web server does not list "${OVERWRITES}", so those files are left out.`);
  const files = [...resolved.filter(({ isModpack }) => !isModpack).map(fileOf), ...held];
  return { ...about, loader, minecraft, loaderVersion: lock.loaderVersion, files, warnings };
}

export async function writeMinepkg(shipment: Shipment): Promise<PackContents> {
  const { name, version, platform, loaderVersion, linked, held } = shipment;
  const { loader, minecraft } = platform;
  if (!LOADERS.some((it) => it === loader)) throw unsupportedLoader('minepkg', LOADER_NAMES[loader]);
  if (semver.valid(version) === null || version.startsWith('v')) {
    throw new LoadstoneError('usage', `minepkg takes no "${version}" as a version.`, {
      remedy: 'Write it like 1.2.0.',
    });
  }
  const slugs = new Set<string>();
  const locked = [];
  for (const { id, version, url, file } of linked) {
    const Sha256 = await hashFile(file, 'sha256');
    locked.push({ name: uniqueSlug(id, slugs), version, type: 'mod', Sha256, url, provider: 'https', dependent: '' });
  }
  const requirements = { minecraft, [`${loader}Loader`]: loaderVersion };
  const manifest = {
    manifestVersion: 0,
    package: { type: 'modpack', name: uniqueSlug(name), version, platform: loader },
    requirements: { ...requirements, minepkgCompanion: 'none' },
    dependencies: Object.fromEntries(locked.map((it) => [it.name, it.url])),
  };
  const dependencies = Object.fromEntries(locked.map((it) => [it.name, it]));
  const contents: PackContents = new Map([...held].map(([path, source]) => [`${OVERWRITES}/${path}`, source]));
  contents.set(LOCKFILES[0], stringify({ lockfileVersion: 1, [loader]: requirements, dependencies }));
  return contents.set(MANIFEST, stringify(manifest));
}
