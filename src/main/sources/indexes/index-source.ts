// What the three kinds of index have in common: each is read into packages, which are matched with mods here.
import pLimit from 'p-limit';
import { codeOf, toFailure, type Failure, LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { cachedHashes } from '../../system/files/hash';
import type { Hashes } from '../../system/net/download';
import { HttpError } from '../../system/net/http';
import { compareLabels } from '../labels';
import { namesFor, plainName } from '../source';
import type { Findings, InstalledMod, Listing, Release, Source, Target } from '../source';
import { isWeb } from '../web-address';
import { ALGORITHMS, type Place } from './place';

export interface IndexRelease extends Pick<Release, 'label' | 'branch' | 'date' | 'fileName' | 'size' | 'changelog'> {
  /** The best mirror first. */
  urls: URL[];
  hashes: Hashes;
  needs: { project: string; url?: string }[];
  /** Whether it is for this loader, Minecraft and side. */
  suits: boolean;
}

export interface Package {
  /** Its id first. */
  names: string[];
  releases: IndexRelease[];
}

export interface Reading {
  place: Place;
  target: Target;
  task: Task;
  /** The names of the packages that are of interest. An index that can be read whole need not look at them. */
  wanted: string[];
  /** Reads several files side by side. One that is broken is reported, and the others are still read. */
  each<T, R>(items: T[], read: (item: T) => Promise<R[]> | R[]): Promise<R[]>;
}

export type IndexReader = (reading: Reading) => Promise<Package[]>;

/** After this many refusals the trouble is with the server, and not with single files. */
const MOST_REFUSALS = 3;

export function startReading(place: Place, target: Target, wanted: string[], task: Task) {
  const failures: Failure[] = [];
  let refusals = 0;
  const each: Reading['each'] = async (items, read) => {
    const limit = pLimit(6);
    const readOne = async (item: (typeof items)[number]) => {
      try {
        return await read(item);
      } catch (error) {
        if (codeOf(error) !== 'bad-index' && !(error instanceof HttpError && ++refusals <= MOST_REFUSALS)) {
          limit.clearQueue();
          throw error;
        }
        failures.push(toFailure(error));
        return [];
      }
    };
    return (await Promise.all(items.map((item) => limit(readOne, item)))).flat();
  };
  return { reading: { place, target, task, wanted, each }, failures };
}

const isNamed = ({ names }: Package, wanted: string[]) =>
  names.some((name) => wanted.some((one) => plainName(one) === plainName(name)));

const strongest = ({ hashes }: IndexRelease) => ALGORITHMS.find((algorithm) => hashes[algorithm]);

/** Each mod's hashes, in just the algorithms that these packages use. */
async function hashesOf(mods: InstalledMod[], packages: Package[], task: Task): Promise<Map<string, InstalledMod>> {
  const algorithms = new Set(packages.flatMap(({ releases }) => releases.flatMap((one) => strongest(one) ?? [])));
  const owners = new Map<string, InstalledMod>();
  for (const algorithm of algorithms) {
    const hashes = await cachedHashes(
      mods.map(({ path }) => path),
      algorithm,
      task,
    );
    for (const mod of mods) owners.set(`${algorithm}:${hashes.get(mod.path)}`, mod);
  }
  return owners;
}

export function indexSource(
  { id, name }: { id: string; name: string },
  place: Place,
  target: Target,
  read: IndexReader,
  readAddress?: (reading: Reading, url: URL) => Promise<Package[]>,
): Source {
  const referencesOf = ({ needs }: IndexRelease) => needs.map((need) => ({ source: id, ...need }));

  function listingOf({ releases, names }: Package, installed?: IndexRelease, everyRelease = false): Listing {
    const isLater = ({ date }: IndexRelease) => !installed?.suits || !installed.date || !date || date >= installed.date;
    const offered = releases.filter(
      (release) => release.suits && (everyRelease || (release !== installed && isLater(release))),
    );
    const isDated = offered.every(({ date }) => date);
    offered.sort((a, b) =>
      isDated
        ? Date.parse(b.date ?? '') - Date.parse(a.date ?? '')
        : compareLabels(b.label, a.label, target.platform.minecraft),
    );
    const lacking = (release: IndexRelease) => {
      if (release.urls.length === 0) return `has no download that Loadstone can use in ${name}.`;
      return strongest(release) ? undefined : `has no hash in ${name}, so its download could not be verified.`;
    };
    return {
      projectId: names[0],
      installed: installed && { label: installed.label, needs: referencesOf(installed), foreign: !installed.suits },
      releases: offered.map((release) => ({
        ...release,
        needs: referencesOf(release),
        // It goes into the launcher's records, which travel with a pack, so it must hold no password.
        url: release.urls.find((url) => isWeb(url) && !url.username)?.href,
        unusable: lacking(release),
        isInstalled: release === installed || undefined,
        fetch: (subject, task) => place.fetch(release, subject, task),
      })),
    };
  }

  return {
    async check(mods, task) {
      const { reading, failures } = startReading(
        place,
        target,
        mods.flatMap((mod) => namesFor(mod.id)),
        task,
      );
      const packages = await read(reading);
      const owners = await hashesOf(mods, packages, task);
      const known: Findings['known'] = new Map();
      // A package's id need not be the mod's, so a file with the same hash is the better proof.
      for (const found of packages) {
        for (const release of found.releases) {
          const algorithm = strongest(release);
          const owner = algorithm && owners.get(`${algorithm}:${release.hashes[algorithm]}`);
          if (owner && !known.has(owner.key)) known.set(owner.key, listingOf(found, release, owner.everyRelease));
        }
      }
      const byName = new Map(packages.flatMap((found) => found.names.map((one) => [plainName(one), found])));
      for (const mod of mods.filter(({ key }) => !known.has(key))) {
        const [found] = namesFor(mod.id).flatMap((one) => byName.get(plainName(one)) ?? []);
        if (found) known.set(mod.key, listingOf(found));
      }
      return { known, failures: failures.map((failure) => ({ failure })) };
    },

    async *find(wanted, task) {
      if (wanted.exact && wanted.exact.source !== id) return;
      const declared = wanted.exact ? [wanted.exact] : wanted.references.filter(({ source }) => source === id);
      const names = wanted.exact ? [] : namesFor(wanted.id);
      const projects = declared.map(({ project }) => project);
      const { reading, failures } = startReading(place, target, [...names, ...projects], task);
      const packages = await read(reading);
      const offer = (found: Package) => ({ project: found.names[0] ?? '', ...listingOf(found) });
      const matches = [names, projects].flatMap((some) => packages.filter((found) => isNamed(found, some)));
      yield* [...new Set(matches)].map(offer);
      for (const { url } of declared) {
        if (url && readAddress) yield* (await readAddress(reading, new URL(url))).map(offer);
      }
      // The search came to nothing, and the broken file may be the reason.
      if (failures[0]) throw new LoadstoneError(failures[0].code, failures[0].message, failures[0]);
    },
  };
}
