import { mkdir, readFile, readdir, rename, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { PromoteOptions, PublishOptions, PublishedRelease } from '../../../shared/pack';
import { parsePlatform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { CONTAINER_BRANCHES } from '../../../shared/settings';
import { compareEssential } from '../../../shared/versions/essential';
import { writeAtomically } from '../../system/files/atomic';
import { applyDiff, createDiff, isPatchable, normaliseJar } from '../../formats/zip/jar-diff';
import { Zip, naming, withZip } from '../../formats/zip/zip-reader';
import { versionOfJar } from '../containers/jar-version';
import { platformAskedFor } from '../../formats/essential/layout';
import { checkName, checkSlug } from '../../formats/essential/names';
import {
  NOTES_FILE,
  diffName,
  modFolder,
  offeredOn,
  openReleaseFolder,
  readCatalogue,
  readCatalogues,
  type Catalogue,
  type Release,
} from './release-folder';

/** For each branch. A player who is further behind downloads the whole jar. */
const DIFFS_BACK = 5;

const plain = ({ slug, version, branch, platform, file, diffsFrom }: Release): PublishedRelease => ({
  slug,
  version,
  branch,
  platform,
  file,
  diffsFrom,
});

async function releasesOf(root: string, slug: string, branch: string, version: string): Promise<PublishedRelease[]> {
  const { releases } = await readCatalogue(root, slug);
  return releases.filter((it) => it.branch === branch && it.version === version).map(plain);
}

export async function listReleases(dir: string): Promise<PublishedRelease[]> {
  return (await readCatalogues(await openReleaseFolder(dir))).flatMap(({ releases }) => releases.map(plain));
}

function platformsOf(slug: string, names: string[]): string[] {
  if (names.length === 0) {
    throw new LoadstoneError('usage', 'A release needs a platform.', { remedy: 'Name one, like fabric_1.20.1.' });
  }
  return [...new Set(names.map((name) => platformAskedFor(slug, parsePlatform(name))))];
}

/** A diff is kept only where it is proven to give the release, and saves something. */
function diffsTo(jar: Buffer, version: string, platform: string, catalogue: Catalogue): Map<string, Buffer> {
  const earlier = (it: Release) => it.platform === platform && compareEssential(it.version, version) < 0;
  const sources = catalogue.branches.flatMap((it) => offeredOn(catalogue, it).filter(earlier).slice(0, DIFFS_BACK));
  const diffs = new Map<string, Buffer>();
  if (!isPatchable(Zip.fromBuffer(jar))) return diffs;
  for (const release of new Set(sources)) {
    const compare = (old: Zip) => {
      if (!isPatchable(old)) return;
      const diff = createDiff(old, Zip.fromBuffer(jar));
      if (diff.length < jar.length && applyDiff(old, Zip.fromBuffer(diff)).equals(jar))
        diffs.set(release.version, diff);
    };
    naming(release.file, () => withZip(release.file, compare));
  }
  return diffs;
}

async function refuseRewrite(existing: Release, branch: string, jar: Buffer): Promise<void> {
  const name = `${existing.slug} ${existing.version} for ${existing.platform}`;
  if (!jar.equals(await readFile(existing.file))) {
    throw new LoadstoneError('already-published', `${name} is already published, with other content.`, {
      remedy: 'Give this jar a new version: players who have the old one would not be offered it.',
    });
  }
  if (existing.branch !== branch) {
    throw new LoadstoneError('already-published', `${name} is already published, on ${existing.branch}.`, {
      remedy: `Promote it from ${existing.branch} to ${branch}.`,
    });
  }
}

/** Adds a release. Publishing the same jar again changes only its notes, so a failed run can be repeated. */
export async function publishRelease(options: PublishOptions, task: Task = {}): Promise<PublishedRelease[]> {
  const slug = checkSlug(options.slug);
  const branch = checkName('branch', options.branch ?? 'stable');
  const platforms = platformsOf(slug, options.platforms);
  const withDiffs = options.diffs ?? true;
  const normalised = naming(basename(options.jar), () => withZip(options.jar, (zip) => withDiffs && normaliseJar(zip)));
  const jar = normalised || (await readFile(options.jar));
  const version = checkName('version', options.version ?? versionOfJar(options.jar));

  await mkdir(options.dir, { recursive: true });
  const root = await openReleaseFolder(options.dir);
  const catalogue = await readCatalogue(root, slug);
  const versions = [version, ...catalogue.releases.map((it) => it.version)];
  const clash = [branch, ...CONTAINER_BRANCHES, ...catalogue.branches].find((it) => versions.includes(it));
  if (clash !== undefined) {
    throw new LoadstoneError('usage', `"${clash}" would name both a branch and a version.`, {
      remedy: 'Rename one of them: the API has one place for both.',
    });
  }
  const published = catalogue.releases.filter((it) => it.version === version && platforms.includes(it.platform));
  for (const existing of published) await refuseRewrite(existing, branch, jar);

  const dir = join(modFolder(root, slug), branch, version);
  if (options.notes !== undefined) await writeAtomically(join(dir, NOTES_FILE), `${options.notes.trim()}\n`);
  for (const [done, platform] of platforms.entries()) {
    task.signal?.throwIfAborted();
    const label = `Publishing for ${platform}`;
    task.onProgress?.({ subject: slug, label, unit: 'items', done, total: platforms.length });
    if (published.some((it) => it.platform === platform)) continue;
    for (const [from, diff] of withDiffs ? diffsTo(jar, version, platform, catalogue) : []) {
      await writeAtomically(join(dir, diffName(platform, from)), diff);
    }
    // The jar is what makes a release visible, so it comes last.
    await writeAtomically(join(dir, `${platform}.jar`), jar);
  }
  return releasesOf(root, slug, branch, version);
}

/** Moves a version to another branch. Its bytes stay the same, so testers download nothing. */
export async function promoteRelease(options: PromoteOptions): Promise<PublishedRelease[]> {
  const slug = checkSlug(options.slug);
  const [from, to] = [checkName('branch', options.from ?? 'beta'), checkName('branch', options.to ?? 'stable')];
  if (from === to) throw new LoadstoneError('usage', `The release would move from ${from} to ${to}.`);
  const root = await openReleaseFolder(options.dir);
  const { releases } = await readCatalogue(root, slug);
  const onBranch = releases.filter((it) => it.branch === from);
  const release = onBranch.find((it) => it.version === (options.version ?? it.version));
  if (!release) {
    const known = [...new Set(onBranch.map((it) => it.version))];
    throw new LoadstoneError('no-releases', `${slug} has no release ${options.version ?? 'at all'} on ${from}.`, {
      remedy: known.length > 0 ? `That branch has ${known.join(', ')}.` : 'Check the slug and the branch.',
    });
  }
  const { version } = release;
  const [source, target] = [dirname(release.file), join(modFolder(root, slug), to, version)];
  await mkdir(dirname(target), { recursive: true });
  const there = await readdir(target).catch(() => undefined);
  if (there) await merge(source, target, there);
  else await rename(source, target);
  return releasesOf(root, slug, to, version);
}

/** For a version of which another platform is on the target branch already. */
async function merge(source: string, target: string, there: string[]): Promise<void> {
  const names = await readdir(source);
  for (const name of names.filter((it) => there.includes(it))) {
    if ((await readFile(join(source, name))).equals(await readFile(join(target, name)))) continue;
    throw new LoadstoneError('already-published', `${join(target, name)} exists already, with other content.`, {
      remedy: `Remove either it or ${join(source, name)}, and promote again.`,
    });
  }
  for (const name of names) await rename(join(source, name), join(target, name));
  await rmdir(source);
}
