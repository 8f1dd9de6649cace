// Assets have no tags. Their names say what to fetch first and what is plainly for another game; the jar decides.
import type { ModBranch } from '../../../shared/settings';
import { download } from '../../system/net/download';
import { Http } from '../../system/net/http';
import { installable, likeliestFirst, loaderFit, withOthers } from '../file-choice';
import { branchOfLabel } from '../labels';
import { grouped, latestFirst } from '../lists';
import { GAME_FIT, bareLabel, gameFit, gamesNamed, loadersIn, variantWords, versionIn } from '../name-clues';
import { plainName, type Listing, type Release, type Target } from '../source';
import type { Asset, GitHubApi, GitHubRelease } from './api';

export interface Jar {
  name: string;
  date?: string;
  asset: Asset;
  release: GitHubRelease;
}

/** The mod that is looked for. `jar` is the asset that is installed, if it is one. */
export interface Sought {
  id: string;
  fileName?: string;
  jar?: Jar;
  everyRelease?: boolean;
}

export const sha256Of = ({ digest }: Asset): string | undefined =>
  /^sha256:([\da-f]{64})$/i.exec(digest ?? '')?.[1]?.toLowerCase();

export function jarsIn(releases: GitHubRelease[], target: Target, installed?: string): Jar[] {
  return releases
    .filter(({ draft }) => !draft)
    .flatMap((release) => {
      const uploaded = release.assets.filter(({ state = 'uploaded' }) => state === 'uploaded');
      const jars = uploaded.map((asset) => ({ name: asset.name, date: release.published_at, asset, release }));
      return installable(jars, release.tag_name, target, installed);
    })
    .sort(latestFirst);
}

/** The Minecraft versions in the jar's name, or else in its release's tag or title. */
const gamesOf = ({ name, release }: Jar): string[] =>
  [name, release.tag_name, release.name ?? ''].map(gamesNamed).find((games) => games.length > 0) ?? [];

const fitOf = (jar: Jar, { platform }: Target) => gameFit(gamesOf(jar).join('-'), platform.minecraft);

/** A tag such as `latest` says nothing, and then the file's name may. */
export function labelOf(jar: Jar): string {
  const { tag_name: tag } = jar.release;
  return versionIn(tag, gamesOf(jar)) ?? versionIn(jar.name, gamesOf(jar)) ?? tag;
}

/** Authors forget the box for a pre-release, and not the word in its tag. */
const branchOf = (jar: Jar): ModBranch => (jar.release.prerelease ? 'beta' : branchOfLabel(labelOf(jar)));

/** One repository may release several mods. Where some jars are named like this one, the others are not it. */
function namedLike({ id, fileName = '', jar }: Sought, jars: Jar[]): (jar: Jar) => boolean {
  const words = variantWords(jar?.name ?? fileName).join('');
  const tests = [
    ({ name }: Jar) => variantWords(name).join('') === words,
    ({ name }: Jar) => variantWords(name).join('') === variantWords(id).join(''),
    ({ name }: Jar) => plainName(name).includes(plainName(id)),
  ];
  const best = tests.find((test) => jars.some(test));
  if (!best) return () => true;
  // A name that is in use beside ours is another mod's. One that took over from ours is ours.
  const last = jars.find(best)?.date ?? '';
  const rivals = new Set(
    jars.filter((one) => !best(one) && (one.date ?? '') <= last).map(({ name }) => variantWords(name).join('')),
  );
  return (one) => best(one) || !rivals.has(variantWords(one.name).join(''));
}

function toRelease(api: GitHubApi, target: Target, jar: Jar): Release {
  const { browser_download_url: url, name, size, updated_at: updated } = jar.asset;
  const sha256 = sha256Of(jar.asset);
  return {
    label: labelOf(jar),
    branch: branchOf(jar),
    date: jar.date,
    fileName: name,
    size,
    needs: [],
    url,
    unverified: sha256 ? undefined : true,
    changelog: () => Promise.resolve(jar.release.body ?? ''),
    fetch(subject, task) {
      const proof = sha256 ? { hashes: { sha256 } } : { hashes: {}, unverified: `${updated} ${size}` };
      return download(new Http(target.env, task), {
        urls: [url],
        size,
        plainHttp: api.service.owns(url),
        ...proof,
        ...subject,
      });
    },
  };
}

export function toListing(api: GitHubApi, target: Target, jars: Jar[], sought: Sought): Listing {
  const { jar: own, everyRelease } = sought;
  const isOurs = namedLike(sought, jars);
  // A port such as Forgified Fabric API has another loader in its own name.
  const idLoaders = loadersIn(sought.id);
  const namesLoader = ({ name }: Jar) => loadersIn(name).some((loader) => !idLoaders.includes(loader));
  const runs = (jar: Jar) => isOurs(jar) && (!namesLoader(jar) || loaderFit(jar.name, target) !== undefined);
  const hasOwnBuilds = jars.some((jar) => runs(jar) && fitOf(jar, target) <= GAME_FIT.series);
  // A jar for 1.20.1 often runs on 1.20.2, so the line that the player is on counts until there is a closer one.
  const line = String(own ? gamesOf(own) : gamesNamed(sought.fileName ?? ''));
  const isForGame = (jar: Jar) =>
    fitOf(jar, target) !== GAME_FIT.other || (!hasOwnBuilds && String(gamesOf(jar)) === line);
  const suits = (jar: Jar) => runs(jar) && isForGame(jar);
  const foreign = own !== undefined && !suits(own);
  const twinKey = (jar: Jar) => `${branchOf(jar)} ${bareLabel(labelOf(jar), gamesOf(jar))}`;
  const isNews = (jar: Jar) =>
    !own || everyRelease || foreign || (latestFirst(jar, own) < 0 && twinKey(jar) !== twinKey(own));

  const releases = grouped(jars.filter(isNews), twinKey)
    .filter((builds) => builds.some(suits))
    .flatMap((builds) => {
      if (own && !foreign && builds.includes(own))
        return { ...toRelease(api, target, own), isInstalled: true as const };
      const named = builds
        .filter((jar) => jar !== own)
        .map((jar) => ({
          jar,
          name: gamesNamed(jar.name).length > 0 ? jar.name : `${jar.name} mc${gamesOf(jar).join('-')}`,
        }));
      const ranked = likeliestFirst(named, target, { name: own?.name ?? sought.fileName ?? sought.id });
      return withOthers(ranked.map(({ jar }) => toRelease(api, target, jar))) ?? [];
    });
  const installed = own && {
    label: labelOf(own),
    branch: branchOf(own),
    needs: [],
    foreign,
    otherGames: foreign ? gamesOf(own) : [],
  };
  return { releases: releases.sort(latestFirst), installed, isShared: true };
}
