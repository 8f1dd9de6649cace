// Turns a manifest's ranges into releases: from the lockfile where it still fits, and otherwise from minepkg's API.
import semver from 'semver';
import { LoadstoneError } from '../../../shared/errors';
import { listOf } from '../../../shared/wording';
import type { Environment } from '../../system/environment';
import { fieldsOf, itemsOf, textOf, textsOf } from '../metadata/fields';
import type { Hashes } from '../../system/net/download';
import { HttpError, type Http } from '../../system/net/http';
import { segment } from '../../system/net/url';
import { allowsMinecraft } from '../indexes/ranges';

export interface Resolved {
  name: string;
  version: string;
  isModpack: boolean;
  url?: string;
  hashes: Hashes;
  /** Ranges by package. */
  needs: Map<string, string>;
}

export interface Target {
  loader: string;
  minecraft?: string;
  env: Environment;
  http: Http;
}

const API = 'https://api.preview.minepkg.io/v1';
/** Each round goes one dependency deeper, or revises a choice. */
const MOST_ROUNDS = 50;

const isAddress = (spec: string) => /^(raw:)?https?:/.test(spec);
/** An address, or a release at another provider. */
const isElsewhere = (spec: string) => spec.includes(':');
const rangeOf = (spec: string) => spec.replace(/^minepkg:.*@/, '').replace(/^latest$/, '*');

function fits(release: Resolved, spec: string, includePrerelease = true): boolean {
  if (isAddress(spec)) return release.url === spec.replace(/^raw:/, '');
  const range = rangeOf(spec);
  return (
    isElsewhere(range) ||
    (range === '*' && includePrerelease) ||
    semver.satisfies(release.version, range, { includePrerelease })
  );
}

/** Newest first. */
async function fetchReleases(name: string, { loader, minecraft, env, http }: Target): Promise<Resolved[]> {
  const base = (env.LOADSTONE_MINEPKG_URL || API).replace(/\/+$/, '');
  const url = `${base}/projects/${segment(name)}/releases?platform=${segment(loader)}`;
  const json = await http.json(url, { plainHttp: base !== API }).catch((error: unknown) => {
    if (error instanceof HttpError && error.status === 404) return [];
    throw error;
  });
  const releases = itemsOf(json).flatMap((item): Resolved[] => {
    const { package: about, requirements, dependencies, meta } = fieldsOf(item);
    const version = textOf(fieldsOf(about).version) ?? '';
    const suits = !minecraft || allowsMinecraft(textsOf(fieldsOf(requirements).minecraft), minecraft);
    if (!semver.valid(version) || !suits || fieldsOf(meta).published === false) return [];
    const needs = new Map(Object.entries(fieldsOf(dependencies)).map(([other, spec]) => [other, textOf(spec) ?? '*']));
    const url = `${base}/releases/${segment(loader)}/${segment(name)}@${version.trim()}/download`;
    const hashes = { sha256: textOf(fieldsOf(meta).sha256) };
    return [{ name, version, isModpack: fieldsOf(about).type === 'modpack', url, hashes, needs }];
  });
  return releases.sort((a, b) => semver.compareBuild(b.version, a.version));
}

function unresolved(message: string, remedy: string): LoadstoneError {
  return new LoadstoneError('unresolved', message, { remedy });
}

export async function resolveDependencies(
  wanted: Map<string, string>,
  locked: Resolved[],
  target: Target,
): Promise<Resolved[]> {
  const isExcluded = (name: string) => wanted.get(name) === 'none';
  const lockedFor = (name: string, specs: string[]) =>
    locked.find((it) => it.name === name && specs.every((spec) => fits(it, spec)));
  const unlocked = [...wanted].filter(([name, spec]) => !isExcluded(name) && !lockedFor(name, [spec]));
  if (unlocked.length === 0) return locked.filter(({ name }) => !isExcluded(name));

  const refuseUnverifiable = (names: string[]) => {
    if (names.length === 0) return;
    throw unresolved(
      `The lockfile has no checksum for ${listOf(names)}, and minepkg's index cannot supply one.`,
      'Run "minepkg install" in the pack to bring its lockfile up to date.',
    );
  };
  refuseUnverifiable(unlocked.filter(([, spec]) => isElsewhere(rangeOf(spec))).map(([name]) => name));

  const fetched = new Map<string, Resolved[]>();
  async function choose(name: string, specs: string[]): Promise<Resolved> {
    const kept = lockedFor(name, specs);
    if (kept) return kept;
    refuseUnverifiable(specs.map(rangeOf).some(isElsewhere) ? [name] : []);
    const releases = fetched.get(name) ?? (await fetchReleases(name, target));
    fetched.set(name, releases);
    // minepkg marks its own builds as pre-releases, so those count where nothing else fits.
    const newest = (prereleases: boolean) => releases.find((it) => specs.every((spec) => fits(it, spec, prereleases)));
    const release = newest(false) ?? newest(true);
    if (release) return release;
    const game = [target.loader, target.minecraft].join(' ').trim();
    throw unresolved(
      `minepkg has no release of ${name} for ${game} that fits ${listOf(specs)}.`,
      'Change its range in minepkg.toml.',
    );
  }

  let chosen: Resolved[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const specs = new Map<string, string[]>();
    for (const [name, spec] of [wanted, ...chosen.map(({ needs }) => needs)].flatMap((it) => [...it])) {
      if (spec !== 'none' && !isExcluded(name)) specs.set(name, [...new Set(specs.get(name)).add(spec)]);
    }
    const next: Resolved[] = [];
    for (const [name, ranges] of specs) next.push(await choose(name, ranges));
    if (next.length === chosen.length && next.every((it) => chosen.includes(it))) return chosen;
    chosen = next;
  }
  throw unresolved(
    "The pack's dependencies keep contradicting each other.",
    'Give them exact versions in minepkg.toml.',
  );
}
