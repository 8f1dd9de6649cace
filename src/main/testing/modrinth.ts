import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { openGame } from '../game/instances/open-game';
import { createModrinthServer } from '../operations/sample/modrinth-server';
import { reviewUpdates } from '../operations/updates/review';
import { fabricJar } from './jars';
import { listen } from './loopback';
import { gameFolder } from './scratch';

const titled = (id) => id[0].toUpperCase() + id.slice(1);

/** A project from `{ version: metadata }`, oldest first. `release` in the metadata is for Modrinth, not the jar. */
export function project(id, versions, slug = id) {
  const releases = Object.entries(versions).map(([version, { release = {}, ...metadata }]) => ({
    version,
    jar: fabricJar(id, version, { name: titled(id), ...metadata }),
    changelog: `What is new in ${version}`,
    ...release,
  }));
  return { slug, releases };
}

/** Serves projects as Modrinth until the test ends. Gives the list to which each request's path is added. */
export async function serveModrinth(projects) {
  const requests = [];
  const server = createModrinthServer(projects).on('request', ({ url }) => requests.push(url));
  process.env.LOADSTONE_MODRINTH_URL = await listen(server);
  return requests;
}

/** The first release of each project, as the files of a game folder. */
export const firstReleases = (projects) =>
  Object.fromEntries(projects.map(({ slug, releases: [{ version, jar }] }) => [`mods/${slug}-${version}.jar`, jar]));

/** A game with the first release of each of `installed`, and a Modrinth that has those projects and `others`. */
export async function modrinthPack(installed, { others = [], files = {}, platform = 'fabric_1.20.1' } = {}) {
  const requests = await serveModrinth([...installed, ...others]);
  const dir = gameFolder({ ...firstReleases(installed), ...files });
  const game = await openGame({ gameDir: dir, platform });
  return {
    dir,
    game,
    requests,
    flags: ['--game-dir', dir, '--platform', platform],
    review: (scope = {}) => reviewUpdates(game, scope),
    plan: async (choices = {}, scope = {}) => (await reviewUpdates(game, scope)).plan(choices),
    apply: async (choices = {}, scope = {}) => (await reviewUpdates(game, scope)).apply(choices),
    mods: () => readdirSync(join(dir, 'mods')).sort(),
    downloads: () =>
      requests.filter((url) => url.startsWith('/data/')).map((url) => decodeURIComponent(url.split('/').at(-1))),
  };
}

/** `{ key: new version }` of a plan. */
export const offered = ({ updates }) => Object.fromEntries(updates.map(({ key, to }) => [key, to]));

export const settingsFile = (mods) => ({ 'loadstone.json': JSON.stringify({ version: 1, mods }) });
