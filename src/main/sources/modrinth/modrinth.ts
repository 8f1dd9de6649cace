import { toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { MOD_BRANCHES } from '../../../shared/settings';
import { segment } from '../../system/net/url';
import { compareLabels, withoutGame } from '../labels';
import { GAME_FIT, gameFit, gamesIn } from '../name-clues';
import { namesFor, plainName, type Findings, type InstalledMod, type Source, type Target } from '../source';
import { webAddress } from '../web-address';
import { ModrinthApi, lastPublishedFirst, publishedAt, type Filters, type Project, type Version } from './api';
import { fillGaps } from './history';
import { MODRINTH, branchOf, fileWith, needsOf, toReleases } from './releases';
import { filesOf, isTagged, suits, tagsFor } from './tags';

/** In the order of `MOD_BRANCHES`. Modrinth takes them as a set, so a bolder branch must name the safer ones too. */
const VERSION_TYPES = ['release', 'beta', 'alpha'];
const MOD_LOADERS = ['fabric', 'quilt', 'forge', 'neoforge'];

export const pageOf = (idOrSlug: string): string => `https://modrinth.com/project/${segment(idOrSlug)}`;

export function modrinthSource(target: Target): Source {
  const api = new ModrinthApi(target.env);
  const { minecraft } = target.platform;
  const isMods = (target.kind ?? 'mod') === 'mod';
  const tagged = { loaders: tagsFor(target), game_versions: [minecraft] };
  const mistagged = { ...tagged, loaders: MOD_LOADERS.filter((loader) => !tagged.loaders.includes(loader)) };
  /** A listing has the builds for every loader, as the one for ours may carry another's tag. */
  const listed = isMods ? { game_versions: [minecraft] } : tagged;
  const installedProjects = new Set<string>();

  async function lastPublished(mods: InstalledMod[], filters: Filters, task: Task): Promise<Map<string, Version>> {
    const answers = MOD_BRANCHES.map((branch, i) => {
      const hashes = mods.filter((mod) => mod.branch === branch).map(({ sha1 }) => sha1);
      return api.lastPublished(hashes, { ...filters, version_types: VERSION_TYPES.slice(0, i + 1) }, task);
    });
    return new Map((await Promise.all(answers)).flatMap((answer) => [...answer]));
  }

  /** Where the last version holds only jars that are named for a game it is not tagged for, tags were swapped. */
  function hasSwappedGames(version: Version): boolean {
    const files = isMods && isTagged(version, target) ? filesOf(version, target) : [];
    const isStray = (name: string) =>
      gameFit(name, minecraft) === GAME_FIT.other &&
      !gamesIn(name).some((game) => version.game_versions.includes(game));
    return files.length > 0 && files.every(({ name }) => isStray(name.replace(version.version_number, '')));
  }

  return {
    async check(mods, task) {
      const hashes = mods.map(({ sha1 }) => sha1);
      const [identities, lasts, strays] = await Promise.all([
        api.identify(hashes, task),
        lastPublished(mods, tagged, task),
        api.lastPublished(isMods ? hashes : [], { ...mistagged, version_types: VERSION_TYPES }, task),
      ]);
      // A beta that proved good is often published again as the release, with the very same file.
      for (const [sha1, last] of lasts)
        if (fileWith(last, sha1) && branchOf(last) === 'stable') identities.set(sha1, last);
      // Many mods never leave beta, and would look up to date for ever.
      const testers = mods.flatMap((mod) => {
        const version = mod.hasDefaultBranch && identities.get(mod.sha1);
        return version && branchOf(version) !== mod.branch ? { ...mod, branch: branchOf(version) } : [];
      });
      for (const [sha1, last] of await lastPublished(testers, tagged, task)) lasts.set(sha1, last);
      const findings: Findings = { known: new Map(), failures: [] };
      const gaps = mods.flatMap(({ key, sha1, everyRelease }) => {
        const version = identities.get(sha1);
        if (!version) return [];
        installedProjects.add(version.project_id);
        const foreign = !suits(version, target);
        const otherGames = foreign ? version.game_versions : [];
        const label = otherGames.reduce(withoutGame, version.version_number);
        const installed = { label, branch: branchOf(version), needs: needsOf(version), foreign, otherGames };
        const listing = { projectId: version.project_id, page: pageOf(version.project_id), installed };
        findings.known.set(key, { ...listing, releases: [] });
        const gap = { key, listing, file: { sha1, version, everyRelease } };
        if (everyRelease) return { ...gap, last: version, filters: listed };
        const isNews = (one: Version) => !fileWith(one, sha1) && (foreign || publishedAt(one) > publishedAt(version));
        const isAhead = (one: Version) => compareLabels(one.version_number, label, minecraft) > 0;
        const [own, stray] = [lasts.get(sha1), strays.get(sha1)];
        const news = [own, stray && isNews(stray) && isAhead(stray) ? stray : undefined].flatMap((one) =>
          one && isNews(one) ? one : [],
        );
        const [last] = news.sort(lastPublishedFirst);
        if (!last) return [];
        return {
          ...gap,
          last,
          after: foreign ? undefined : version,
          filters: own && hasSwappedGames(own) ? {} : listed,
        };
      });
      const histories = await Promise.allSettled(await fillGaps(api, gaps, task));
      for (const [i, { key, listing, file }] of gaps.entries()) {
        const history = histories[i];
        if (history?.status !== 'fulfilled') {
          findings.failures.push({ key, failure: toFailure(history?.reason) });
          continue;
        }
        if (history.value.some((one) => fileWith(one, file.sha1) && branchOf(one) === 'stable'))
          listing.installed.branch = 'stable';
        findings.known.set(key, { ...listing, releases: toReleases(api, target, history.value, file) });
      }
      return findings;
    },

    async *find({ id, references, guess, exact }, task) {
      const own = (exact ? [exact] : references).filter(({ source }) => source === MODRINTH);
      const versionIds = own.flatMap(({ project, isVersion }) => (isVersion ? project : []));
      const declared = [
        ...own.flatMap(({ project, isVersion }) => (isVersion ? [] : project)),
        ...(await api.versions(versionIds, task)).map((version) => version.project_id),
      ];
      const names = namesFor(id);
      const projects = await api.projects([...declared, ...(guess && !exact ? names : [])], task);
      const looksRight = ({ slug = '' }: Project) => names.some((name) => plainName(name) === plainName(slug));
      // What the author pointed at beats a name, which anyone could have taken.
      const rank = (project: Project) => (declared.includes(project.id) ? 2 : 0) + (looksRight(project) ? 1 : 0);
      for (const project of projects.sort((a, b) => rank(b) - rank(a))) {
        if (installedProjects.has(project.id) && !exact) continue;
        yield {
          project: project.slug ?? project.id,
          projectId: project.id,
          name: project.title,
          iconUrl: webAddress(project.icon_url),
          page: pageOf(project.id),
          releases: toReleases(api, target, await api.versionsOf(project.id, listed, task)),
        };
      }
    },
  };
}
