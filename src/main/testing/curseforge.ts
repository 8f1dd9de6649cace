import { createCurseForgeServer, KEY } from './curseforge-server';
import { listen } from './loopback';

export { KEY };

/**
 * Serves projects as CurseForge until the test ends, and gives Loadstone its key. Gives the list of requests, each
 * `{ method, url, key }`. See `createCurseForgeServer` for the projects and the options.
 */
export async function serveCurseForge(projects, options = {}) {
  const { server, requests } = createCurseForgeServer(projects, options);
  process.env.LOADSTONE_CURSEFORGE_URL = await listen(server);
  process.env.LOADSTONE_CURSEFORGE_KEY = KEY;
  return requests;
}
