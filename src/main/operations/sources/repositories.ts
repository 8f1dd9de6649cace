import { LoadstoneError, codeOf, failureText, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { scanMods } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { GitHubApi } from '../../sources/github/api';
import { repositoriesFile, repositoryIn, suggestedRepository, type Link } from '../../sources/github/repositories';
import { setSourceEnabled } from '../../sources/preferences';

/** What the user should know about a repository. One that does not exist is an error; an outage is no reason to refuse. */
async function probe(repository: string, task: Task): Promise<string[]> {
  try {
    for await (const releases of new GitHubApi(process.env).pagesOfReleases(repository, task)) {
      const hasJar = releases.some(({ assets }) => assets.some(({ name }) => /\.jar$/i.test(name)));
      return hasJar ? [] : [`${repository} has no release with a jar so far.`];
    }
    return [];
  } catch (error) {
    if (codeOf(error) === 'no-repository' || codeOf(error) === 'cancelled') throw error;
    return [`${repository} was added unseen. ${failureText(toFailure(error))}`];
  }
}

/** Takes a mod from a repository's releases, in place of any that it came from before. */
export async function addRepository(given: Link, task: Task): Promise<{ notes: string[] }> {
  const [text, mod] = [given.repository.trim(), given.mod.trim()];
  const repository =
    repositoryIn(text) ?? (/^[^/]+\/[^/?#]+$/.test(text) ? repositoryIn(`github.com/${text}`) : undefined);
  if (!repository) {
    throw new LoadstoneError('usage', `"${text}" is not a GitHub repository.`, {
      remedy: 'Give OWNER/REPO, or its address on github.com.',
    });
  }
  if (!/^\S+$/.test(mod))
    throw new LoadstoneError('usage', `"${mod}" is not a mod id.`, { remedy: '"loadstone list" shows the ids.' });
  const notes = await probe(repository, task);
  await repositoriesFile.update(({ repositories }) => ({
    repositories: [...repositories.filter((one) => one.mod !== mod), { mod, repository }],
  }));
  await setSourceEnabled(`github:${mod}`, true);
  return { notes };
}

/** The repositories that this folder's jars name, for the mods that have none yet. */
export async function suggestRepositories(game: Game, task: Task): Promise<(Link & { name: string })[]> {
  const taken = new Set(repositoriesFile.read().repositories.map(({ mod }) => mod));
  return (await scanMods(game, task)).flatMap(({ mods: [mod] }) => {
    const repository = mod && !taken.has(mod.id) && suggestedRepository(mod.contact);
    if (!repository) return [];
    taken.add(mod.id);
    return { mod: mod.id, name: mod.name, repository };
  });
}
