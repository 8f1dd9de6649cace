import { toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { MOD_BRANCHES } from '../../../shared/settings';
import { withoutGame } from '../labels';
import { loadersFor, namesFor, plainName, type Findings, type InstalledMod, type Source, type Target } from '../source';
import { ModrinthApi, publishedAt, type Project, type Version } from './api';
import { fillGaps } from './history';
import { MODRINTH, branchOf, fileWith, needsOf, suits, toReleases } from './releases';

/** In the order of `MOD_BRANCHES`. Modrinth takes them as a set, so a bolder branch must name the safer ones too. */
const VERSION_TYPES = ['release', 'beta', 'alpha'];

export function modrinthSource(target: Target): Source {
  const api = new ModrinthApi(target.env);
  const filters = { loaders: loadersFor(target.platform), game_versions: [target.platform.minecraft] };
  const installedProjects = new Set<string>();

  async function lastPublished(mods: InstalledMod[], task: Task): Promise<Map<string, Version>> {
    const answers = MOD_BRANCHES.map((branch, i) => {
      const hashes = mods.filter((mod) => mod.branch === branch).map(({ sha1 }) => sha1);
      return api.lastPublished(hashes, { ...filters, version_types: VERSION_TYPES.slice(0, i + 1) }, task);
    });
    return new Map((await Promise.all(answers)).flatMap((answer) => [...answer]));
  }

  return {
    async check(mods, task) {
      const hashes = mods.map(({ sha1 }) => sha1);
      const [identities, lasts] = await Promise.all([api.identify(hashes, task), lastPublished(mods, task)]);
      // Many mods never leave beta, and would look up to date for ever.
      const testers = mods.flatMap((mod) => {
        const version = mod.hasDefaultBranch && identities.get(mod.sha1);
        return version && branchOf(version) !== mod.branch ? { ...mod, branch: branchOf(version) } : [];
      });
      for (const [sha1, last] of await lastPublished(testers, task)) lasts.set(sha1, last);
      const findings: Findings = { known: new Map(), failures: [] };
      const gaps = mods.flatMap(({ key, sha1 }) => {
        const version = identities.get(sha1);
        if (!version) return [];
        installedProjects.add(version.project_id);
        const foreign = !suits(version, target);
        const otherGames = foreign ? version.game_versions : [];
        const label = otherGames.reduce(withoutGame, version.version_number);
        const installed = { label, branch: branchOf(version), needs: needsOf(version), foreign, otherGames };
        findings.known.set(key, { releases: [], installed });
        const last = lasts.get(sha1);
        if (!last || fileWith(last, sha1)) return [];
        if (!installed.foreign && publishedAt(last) <= publishedAt(version)) return [];
        return { key, sha1, version, installed, last, after: installed.foreign ? undefined : version };
      });
      const histories = await Promise.allSettled(await fillGaps(api, gaps, filters, task));
      gaps.forEach(({ key, installed, ...file }, i) => {
        const history = histories[i];
        if (history?.status !== 'fulfilled') findings.failures.push({ key, failure: toFailure(history?.reason) });
        else findings.known.set(key, { releases: toReleases(api, target, history.value, file), installed });
      });
      return findings;
    },

    async *find({ id, references, guess }, task) {
      const own = references.filter(({ source }) => source === MODRINTH);
      const versionIds = own.flatMap(({ project, isVersion }) => (isVersion ? project : []));
      const declared = [
        ...own.flatMap(({ project, isVersion }) => (isVersion ? [] : project)),
        ...(await api.versions(versionIds, task)).map((version) => version.project_id),
      ];
      const names = namesFor(id);
      const projects = await api.projects([...declared, ...(guess ? names : [])], task);
      const looksRight = ({ slug = '' }: Project) => names.some((name) => plainName(name) === plainName(slug));
      // What the author pointed at beats a name, which anyone could have taken.
      const rank = (project: Project) => (declared.includes(project.id) ? 2 : 0) + (looksRight(project) ? 1 : 0);
      for (const project of projects.sort((a, b) => rank(b) - rank(a))) {
        if (installedProjects.has(project.id)) continue;
        const releases = toReleases(api, target, await api.versionsOf(project.id, filters, task));
        yield { project: project.slug ?? project.id, releases };
      }
    },
  };
}
