// The page may load nothing from the network, so the engine fetches a source's icon and hands it over as a data URL.
import pLimit from 'p-limit';
import { LIMITS } from '../../shared/limits';
import type { Task } from '../../shared/progress';
import { imageDataUrl } from '../formats/images/data-url';
import type { Environment } from '../system/environment';
import { Http } from '../system/net/http';
import { tryUrl } from '../system/net/url';
import { sameOrigin } from './web-address';

const ICON_HOSTS = /^https:\/\/(cdn\.modrinth\.com|(media|mediafilez)\.forgecdn\.net)$/;

const limit = pLimit(6);

/** Gives nothing for an address that is not on a source's own server, or for anything but a small image. */
export async function fetchIcon(env: Environment, url: string, task: Task): Promise<string | undefined> {
  const plainHttp = [env.LOADSTONE_MODRINTH_URL, env.LOADSTONE_CURSEFORGE_URL].some((base) =>
    sameOrigin(url, base ?? ''),
  );
  if (!plainHttp && !ICON_HOSTS.test(tryUrl(url)?.origin ?? '')) return undefined;
  const bytes = limit(() => new Http(env, task).bytes(url, { plainHttp, limit: LIMITS.iconBytes, noRetry: true }));
  // A mod is no less usable without its icon.
  return bytes.then(imageDataUrl).catch(() => undefined);
}
