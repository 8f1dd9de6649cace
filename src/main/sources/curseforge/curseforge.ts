// Three requests find the newest files of any number of mods: fingerprints, projects, files. The versions in between
// take a listing for each mod, and CurseForge throttles without warning, so those are fetched sparingly.
import type { CurseForgeFile } from '../../../shared/curseforge';
import { LoadstoneError, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { loaderFit } from '../file-choice';
import { namesFor, type Findings, type Listing, type Source, type Target } from '../source';
import { CurseForgeApi } from './api';
import { iconOf, pageOf } from './files';
import { identify } from './identify';
import { CURSEFORGE, isOffered, needsOf, toReleases } from './releases';
import type { Project } from './schemas';
import { CLASS_IDS, branchOf, gameTags, labelOf, laterFirst, loaderCalled, mayRun, suits } from './tags';

/** With no more outdated mods than this, each gets its listing at once. */
const FEW_OUTDATED = 4;
/** Of 50 files each. */
const MOST_PAGES = 20;

const describe = (project: Project) => ({
  projectId: String(project.id),
  name: project.name,
  iconUrl: iconOf(project),
  page: pageOf(project.id, project),
});

export function curseforgeSource(target: Target): Source {
  const api = new CurseForgeApi(target.env);
  const { minecraft } = target.platform;
  const installedProjects = new Set<number>();

  /** The ids of the project's newest files for this game, on every branch, if one of them may be an update. */
  function newestIds({ latestFilesIndexes }: Project, own?: CurseForgeFile): number[] {
    const after = own && suits(own, target) ? own.id : 0;
    const later = latestFilesIndexes.filter(({ gameVersion, fileId }) => gameVersion === minecraft && fileId > after);
    const isNews = later.some(({ filename, modLoader }) => mayRun(filename, loaderCalled(modLoader), target));
    return isNews ? later.map(({ fileId }) => fileId) : [];
  }

  /** The order of a listing is not documented, so it is cut short only while it proves to be newest first. */
  async function listed({ id }: Project, isEnough: (files: CurseForgeFile[]) => boolean, task: Task) {
    const files: CurseForgeFile[] = [];
    let pages = 0;
    for await (const page of api.pagesOfFiles(id, minecraft, task)) {
      files.push(...page);
      const isInOrder = files.every((file, i) => laterFirst(files[i - 1] ?? file, file) <= 0);
      if (++pages === MOST_PAGES || (isInOrder && isEnough(files))) break;
    }
    return files;
  }

  const hasStable = (files: CurseForgeFile[]) =>
    files.some((file) => suits(file, target) && branchOf(file) === 'stable');

  async function projectsNamed(names: string[], task: Task): Promise<Project[]> {
    const classId = CLASS_IDS[target.kind ?? 'mod'];
    const found: Project[] = [];
    for (const slug of names) {
      found.push(...(await api.search({ classId, slug }, task)).projects.filter((one) => one.slug === slug));
    }
    return found;
  }

  return {
    async check(mods, task) {
      const identities = await identify(api, mods, task);
      const projects = await api.projects(
        [...identities.values()].map(({ modId }) => modId),
        task,
      );
      const findings: Findings = { known: new Map(), failures: [] };
      const known = mods.flatMap(({ key, sha1, everyRelease }) => {
        const file = identities.get(sha1);
        const project = file && projects.get(file.modId);
        if (file && !project) findings.failures.push({ key, failure: toFailure(withdrawn(file)) });
        if (project) installedProjects.add(project.id);
        return project ? { key, project, own: { file, everyRelease }, ids: newestIds(project, file) } : [];
      });
      const newest = await api.files(
        known.flatMap(({ ids }) => ids),
        task,
      );
      const areFew = known.filter(({ ids }) => ids.length > 0).length <= FEW_OUTDATED;

      const listingOf = async ({ project, own, ids }: (typeof known)[number]): Promise<Listing> => {
        const { file, everyRelease } = own;
        const foreign = !suits(file, target);
        const otherGames = foreign ? gameTags(file) : [];
        const installed = { label: labelOf(file), branch: branchOf(file), needs: needsOf(file), foreign, otherGames };
        const some = [file, ...ids.flatMap((id) => newest.get(id) ?? []), ...project.latestFiles];
        const isEnough = (files: CurseForgeFile[]) =>
          !everyRelease && (foreign ? hasStable(files) : files.some((one) => laterFirst(one, file) >= 0));
        const complete = async (during: Task) =>
          toReleases(api, target, project, [...some, ...(await listed(project, isEnough, during))], own);
        // A newest file that is withdrawn, wrongly tagged or no mod hides the real update behind it.
        const hidesOthers = (id: number) => {
          const one = newest.get(id);
          if (!one) return true;
          return (
            suits(one, target) &&
            (!isOffered(one, target, file.fileName) || loaderFit(one.fileName, target) === undefined)
          );
        };
        const listing = { ...describe(project), installed };
        if (everyRelease || ids.some(hidesOthers) || (areFew && ids.length > 0))
          return { ...listing, releases: await complete(task) };
        return {
          ...listing,
          releases: toReleases(api, target, project, some, own),
          complete: ids.length > 0 ? complete : undefined,
        };
      };
      const checkOne = (one: (typeof known)[number]) =>
        listingOf(one).then(
          (listing) => findings.known.set(one.key, listing),
          (error) => findings.failures.push({ key: one.key, failure: toFailure(error) }),
        );
      await Promise.all(known.map(checkOne));
      return findings;
    },

    async *find({ id, references, guess, exact }, task) {
      const declared = (exact ? [exact] : references).flatMap(({ source, project }) =>
        source === CURSEFORGE ? project : [],
      );
      const isNumber = (name: string) => /^\d+$/.test(name);
      const slugs = [...declared.filter((name) => !isNumber(name)), ...(guess && !exact ? namesFor(id) : [])];
      const tried = new Set(exact ? [] : installedProjects);
      // What the author pointed at beats a name, which anyone could have taken.
      const lookUps = [
        async () => (await api.projects(declared.filter(isNumber).map(Number), task)).values(),
        () => projectsNamed(slugs, task),
      ];
      for (const lookUp of lookUps) {
        for (const project of await lookUp()) {
          if (tried.has(project.id)) continue;
          tried.add(project.id);
          const releases = toReleases(api, target, project, await listed(project, hasStable, task));
          yield { project: project.slug ?? String(project.id), ...describe(project), releases };
        }
      }
    },
  };
}

const withdrawn = ({ fileName, modId }: CurseForgeFile) =>
  new LoadstoneError('project-gone', `CurseForge knows ${fileName}, but no longer shows its project.`, {
    remedy: `Look for it at ${pageOf(modId)}.`,
  });
