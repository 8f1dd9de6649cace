import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Task } from '../../../shared/progress';
import { cachedHashes, hashFile } from '../../system/files/hash';
import { attempt } from '../../system/files/probe';
import { byProductIn } from '../../formats/metadata/build-product';
import { withZip } from '../../formats/zip/zip-reader';
import { scanIncoming, type IncomingJar } from '../../game/folder/component-jars';
import type { Folder } from '../../game/folder/read-folder';
import type { ScannedJar } from '../../game/folder/scan';
import { requirePlatform, type Game } from '../../game/instances/game';
import { nestedIn } from '../../formats/metadata/jar-contents';
import type { Mod } from '../../formats/metadata/mod';
import type { Listing, Release } from '../../sources/source';
import type { Option } from '../../rules/plan/selection';
import { runsThroughConnector } from '../../rules/verdict/connector';
import { bestFileOf } from './best-file';
import { FileNames } from './file-names';
import type { Candidate, InstalledJar } from './plan-mod';
import { ListedReleases } from './listed-releases';
import type { ModFacts } from './read-release';

const modsIn = (jar: ScannedJar): Mod[] => [jar, ...nestedIn(jar)].flatMap(({ mods }) => mods);

/** Every id that a jar answers to, with its version. */
export const idsIn = (jar: ScannedJar): { id: string; version: string }[] =>
  modsIn(jar).flatMap((mod) => [mod, ...mod.provides]);

/** What the planner needs to know in order to blame a problem on this change. */
export function describeChange(jar: IncomingJar, old?: ScannedJar): Option {
  if (!jar.enabled) return { files: [], ids: [], mentions: [] };
  const [before, after] = [old ? idsIn(old) : [], idsIn(jar)];
  // Dozens of jars carry the same library. Only one that changes it can be the cause of trouble with it.
  const differing = (these: typeof after, those: typeof after) =>
    these.filter(({ id, version }) => !those.some((one) => one.id === id && one.version === version));
  const contained = (jar.contains ?? []).flatMap((it) => (it.jar ? modsIn(it.jar) : []));
  const changed = [...jar.mods, ...contained, ...differing(before, after), ...differing(after, before)];
  return {
    files: old ? [jar.file, old.file] : [jar.file],
    ids: [...new Set(changed.map(({ id }) => id))],
    mentions: [...modsIn(jar), ...contained].flatMap(({ relations, language }) =>
      [...relations, ...(language ? [language] : [])].map(({ id }) => id),
    ),
  };
}

/** Fetches releases and reads them as the folder would have them. */
export class Candidates {
  readonly names: FileNames;
  readonly limit = pLimit(6);

  private readonly game: Game;

  constructor(private readonly folder: Folder) {
    this.game = folder.game;
    this.names = new FileNames(folder.game);
  }

  /** The jar at `path`, as if it stood at `file`. */
  async read(path: string, file: string, replaces?: InstalledJar): Promise<Candidate> {
    const sha1 = await hashFile(path, 'sha1');
    const jar = scanIncoming(this.game, path, file);
    if (runsThroughConnector(jar, this.folder.jars, this.folder.setup.dialect)) jar.fault = undefined;
    return { ...describeChange(jar, replaces?.jar), version: jar.mods[0]?.version ?? '', jar, path, sha1, replaces };
  }

  releases(
    listing: Listing,
    { key, ...facts }: { key: string } & Pick<ModFacts, 'name' | 'branch' | 'skipped' | 'mayGoBack'>,
    replaces?: InstalledJar,
  ): ListedReleases {
    const mod = replaces?.jar.mods[0];
    const platform = requirePlatform(this.game);
    const known = listing.installed?.needs ?? [];
    const loadFile = async (release: Release, task: Task): Promise<Candidate> => {
      const path = await this.limit(() => release.fetch({ subject: key, name: facts.name }, task));
      const file = this.names.place(listing, release.fileName, `${key}-${release.label}`, replaces?.jar);
      const candidate = await this.read(path, file, replaces);
      const instead = attempt(() => withZip(path, byProductIn));
      if (instead) candidate.jar.fault = { code: 'not-a-mod', message: `${release.fileName} is ${instead}.` };
      const newNeeds = release.needs.filter(({ project }) => !known.some((one) => one.project === project));
      return { ...candidate, release, newNeeds };
    };
    const load = (release: Release, task: Task) =>
      bestFileOf(release, { platform, installed: replaces?.jar }, (file) => loadFile(file, task));
    const installed = mod && { id: mod.id, version: mod.version, sha1: replaces.sha1 };
    return new ListedReleases(listing, { ...facts, isShared: listing.isShared, platform, installed, load });
  }

  async withHashes(jars: ScannedJar[], task: Task): Promise<InstalledJar[]> {
    const pathOf = ({ file }: ScannedJar) => join(this.game.dir, file);
    const hashes = await cachedHashes(jars.map(pathOf), 'sha1', task);
    return jars.map((jar) => ({ jar, sha1: hashes.get(pathOf(jar)) ?? '' }));
  }
}
