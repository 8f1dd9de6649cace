// A component's jar on disk, and the sidecar that says which release it is.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { formatProperties, parseProperties } from '../../../shared/properties';
import type { Content } from '../../system/files/edit';
import { namesIn, readIfThere } from '../../system/files/read';
import { MANIFEST, formatManifest, parseManifest } from '../../formats/zip/manifest';
import { withZip } from '../../formats/zip/zip-reader';
import type { Declared } from './discover';
import { LOADER_SLUG, dashed, type Build } from '../../formats/essential/layout';
import type { Release } from '../../formats/essential/release';

/** A jar with what is claimed about it. Whether the claim holds takes hashing, which is left to whoever needs to know. */
export interface Copy extends Partial<Release> {
  file: string;
  sidecar: string;
  /** 0 for the plain name. */
  number: number;
}

export interface Installed {
  current?: Copy;
  /** Lower-numbered copies, which the game could not delete while it ran. */
  stale: Copy[];
  /** Jars of other Minecraft versions whose names look like numbered copies. */
  lookalikes: string[];
}

export function placeFor(slug: string, dir: string, { base }: Build, number = 0): Copy {
  const file = `${dir}/${base}${number > 0 ? `.${number}` : ''}.jar`;
  return { file, sidecar: slug === LOADER_SLUG ? `${dir}/${base}.meta` : `${file}.meta`, number };
}

/** Empty for a jar that cannot be read. */
export function manifestOf(path: string): Map<string, string> {
  try {
    return withZip(path, (zip) => parseManifest(zip.read(MANIFEST)));
  } catch {
    return new Map();
  }
}

function loaderCopy(gameDir: string, place: Copy): Copy {
  const meta = parseProperties(readIfThere(join(gameDir, place.sidecar))?.toString('latin1') ?? '');
  return { ...place, version: meta.get('version'), checksum: meta.get('md5')?.toLowerCase() };
}

function modCopy(gameDir: string, place: Copy): Copy & { platform?: string } {
  const sidecar = readIfThere(join(gameDir, place.sidecar));
  const meta = sidecar ? parseManifest(sidecar) : manifestOf(join(gameDir, place.file));
  const field = (name: string) => meta.get(`essential-mod-${name}`);
  const checksum = sidecar && field('checksum')?.toLowerCase();
  return { ...place, version: field('version'), versionId: field('version-id'), platform: field('platform'), checksum };
}

/** The version that a sidecar names, by the sidecar's path in the game folder. */
export function versionInSidecar(sidecar: string, bytes: Buffer | undefined): string | undefined {
  if (sidecar.endsWith('.jar.meta')) return parseManifest(bytes).get('essential-mod-version');
  return parseProperties(bytes?.toString('latin1') ?? '').get('version');
}

export function readInstalled(gameDir: string, slug: string, dir: string, build: Build): Installed {
  const isThere = ({ file }: Copy) => statSync(join(gameDir, file), { throwIfNoEntry: false })?.isFile();
  if (slug === LOADER_SLUG) {
    const place = placeFor(slug, dir, build);
    return { current: isThere(place) ? loaderCopy(gameDir, place) : undefined, stale: [], lookalikes: [] };
  }
  const copies = namesIn(join(gameDir, dir)).flatMap((name) => {
    const match = name.startsWith(build.base) && /^(?:\.([1-9]\d{0,8}))?\.jar$/.exec(name.slice(build.base.length));
    const place = match && placeFor(slug, dir, build, Number(match[1] ?? 0));
    return place && isThere(place) ? modCopy(gameDir, place) : [];
  });
  // `fabric_1.21.4.jar` may be the fourth copy for 1.21, or the jar for 1.21.4. In doubt it is not ours to delete.
  const isAmbiguous = /_\d+\.\d+$/.test(build.base);
  const isOurs = ({ number, platform }: (typeof copies)[number]) =>
    number === 0 || !isAmbiguous || platform === dashed(build.platform);
  const [current, ...stale] = copies.filter(isOurs).sort((a, b) => b.number - a.number);
  return { current, stale, lookalikes: copies.filter((copy) => !isOurs(copy)).map((copy) => copy.file) };
}

export function formatSidecar(declared: Declared, build: Build, release: Release): Content {
  if (declared.slug === LOADER_SLUG) return formatProperties({ version: release.version, md5: release.checksum });
  const [publisher, mod] = declared.slug.split(':');
  return formatManifest({
    'Manifest-Version': '1',
    'Essential-Mod-Publisher-Id': declared.publisherId,
    'Essential-Mod-Publisher-Slug': publisher,
    'Essential-Mod-Id': declared.modId,
    'Essential-Mod-Slug': mod,
    'Essential-Mod-Version-Id': release.versionId,
    'Essential-Mod-Version': release.version,
    'Essential-Mod-Platform': release === declared.pin ? undefined : dashed(build.platform),
    'Essential-Mod-Checksum': release.checksum,
  });
}
