import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { LoadstoneError, codeOf, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { cachedHashes } from '../../system/files/hash';
import { compareLabels } from '../labels';
import type { Findings, InstalledMod, Listing, Source, Target } from '../source';
import { GitHubApi, type GitHubRelease } from './api';
import { jarsIn, sha256Of, toListing, type Jar } from './releases';
import type { Link } from './repositories';

export const GITHUB = 'github';

/** Of 100 releases each. */
const MOST_PAGES = 5;

/** GitHub cannot be asked for a hash, so the installed file is looked for among the assets. */
async function recogniser({ path }: InstalledMod, task: Task): Promise<(jar: Jar) => boolean> {
  const sha256 = (await cachedHashes([path], 'sha256', task)).get(path);
  const [name, { size }] = [basename(path).replace(/\.disabled$/, ''), statSync(path)];
  return ({ asset }) => (sha256Of(asset) ? sha256Of(asset) === sha256 : asset.name === name && asset.size === size);
}

export function githubSource(target: Target, links: Link[]): Source {
  const api = new GitHubApi(target.env);

  async function listingOf({ repository, mod: id }: Link, mod: InstalledMod | undefined, task: Task): Promise<Listing> {
    const isInstalled = mod ? await recogniser(mod, task) : () => false;
    const fileName = mod && basename(mod.path);
    const isBehind = ({ label }: { label: string }) =>
      !mod || compareLabels(label, mod.version, target.platform.minecraft) <= 0;
    const releases: GitHubRelease[] = [];
    let [listing, jars, pages]: [Listing, Jar[], number] = [{ releases: [] }, [], 0];
    for await (const page of api.pagesOfReleases(repository, task)) {
      releases.push(...page);
      jars = jarsIn(releases, target, fileName);
      listing = toListing(api, target, jars, {
        id,
        fileName,
        jar: jars.find(isInstalled),
        everyRelease: mod?.everyRelease,
      });
      // Later pages are older, and each costs a request.
      const isEnough = listing.installed?.foreign === false || listing.releases.some(isBehind);
      if (++pages === MOST_PAGES || (isEnough && !mod?.everyRelease)) break;
    }
    if (jars.length > 0)
      return { ...listing, projectId: repository, page: `https://github.com/${repository}/releases` };
    throw new LoadstoneError('no-releases', `${repository} has no release with a jar.`, {
      remedy: `Look for the mod elsewhere, and remove this source with "loadstone sources remove ${repository}".`,
    });
  }

  return {
    async check(mods, task) {
      const findings: Findings = { known: new Map(), failures: [] };
      const asked = mods.flatMap((mod) =>
        links.filter((link) => link.mod === mod.id).map((link) => ({ mod, link, at: api.lastAsked(link.repository) })),
      );
      let outage: unknown;
      // Where the allowance does not cover them all, each gets its turn.
      for (const { mod, link } of asked.sort((a, b) => a.at - b.at)) {
        try {
          if (outage) findings.failures.push({ key: mod.key, failure: toFailure(outage) });
          else findings.known.set(mod.key, await listingOf(link, mod, task));
        } catch (error) {
          if (['offline', 'timeout', 'cancelled'].includes(codeOf(error) ?? '')) outage = error;
          findings.failures.push({ key: mod.key, failure: toFailure(error) });
        }
      }
      return findings;
    },

    async *find({ id, exact }, task) {
      const isWanted = ({ mod, repository }: Link) =>
        exact ? exact.source === GITHUB && exact.project.toLowerCase() === repository.toLowerCase() : mod === id;
      for (const link of links.filter(isWanted))
        yield { project: link.mod, ...(await listingOf(link, undefined, task)) };
    },
  };
}
