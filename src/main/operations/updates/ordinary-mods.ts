import { join } from 'node:path';
import type { Task } from '../../../shared/progress';
import { MOD_BRANCHES, type ModBranch, type Mode } from '../../../shared/settings';
import type { ReviewScope, UpdateNotice } from '../../../shared/updates';
import { compareModVersions } from '../../../shared/versions/compare';
import { DEPENDENCIES_JAR } from '../../game/folder/essential-dependencies';
import type { Folder } from '../../game/folder/read-folder';
import type { ScannedJar } from '../../game/folder/scan';
import { launcherPins } from '../../game/instances/conventions';
import { isContainer } from '../../game/essential/discover';
import { markdownNotes } from '../../formats/notes/html-notes';
import type { Mod } from '../../formats/metadata/mod';
import { MOD_SETTINGS_FILE } from '../../game/settings/mod-settings';
import type { OpenSource } from '../../sources/open-sources';
import type { Listing } from '../../sources/source';
import { askSources, type Answers } from './ask-sources';
import type { Candidates } from './candidates';
import { OFF, type Hold, type PlanMod } from './plan-mod';

const SETTINGS_UNKNOWN: Hold = { cause: 'off', reason: `It counts as Off while ${MOD_SETTINGS_FILE} cannot be read.` };

const branchHold = (branch: ModBranch): Hold => ({
  cause: 'branch',
  reason: `Like the version that you have, the newer ones are not stable releases. Set its branch to ${branch} to get them.`,
});

export interface OrdinaryMod {
  key: string;
  mod: Mod;
  jar: ScannedJar;
  mode: Mode;
  /** Whether the user chose the mode. */
  isSet: boolean;
  branch: ModBranch;
  hasDefaultBranch: boolean;
  skipped: string[];
}

/** One jar for each mod that is not the Essential Loader's to update. Of several copies, it is the one that counts. */
export function ordinaryMods(
  { game, jars, settings }: Folder,
  { settings: preview = {} }: ReviewScope,
): Map<string, OrdinaryMod> {
  const isOrdinary = (jar: ScannedJar) => jar.file !== DEPENDENCIES_JAR && !isContainer(jar);
  const standing = ({ enabled, fault }: ScannedJar) => Number(enabled) * 2 + Number(!fault);

  const found = new Map<string, OrdinaryMod>();
  for (const jar of jars.filter(isOrdinary)) {
    const [mod] = jar.mods;
    if (!mod) continue;
    const rival = found.get(mod.id);
    const order =
      rival &&
      (standing(jar) - standing(rival.jar) ||
        compareModVersions(game.platform?.loader, mod.version, rival.mod.version));
    if (order !== undefined && order <= 0) continue;
    const saved = settings.of(mod.id);
    const change = Object.hasOwn(preview, mod.id) ? preview[mod.id] : undefined;
    const branch = change?.branch === undefined ? saved.branch.inFile : change.branch;
    found.set(mod.id, {
      key: mod.id,
      mod,
      jar,
      mode: (change?.mode === undefined ? saved.mode.value : change.mode) ?? 'ask',
      isSet: saved.mode.source !== 'default',
      branch: MOD_BRANCHES.find((one) => one === branch) ?? 'stable',
      hasDefaultBranch: !branch,
      skipped: saved.skipped,
    });
  }
  return found;
}

/** Whoever names a mod wants its update even if it is set to Off or was skipped. A preview of settings only asks. */
export function isNamed({ only = [], settings = {}, boot }: ReviewScope, key: string): boolean {
  return !boot && only.includes(key) && !Object.hasOwn(settings, key);
}

export function aboutMod({ key, mod, jar, branch }: OrdinaryMod, source: string): PlanMod['about'] {
  const icon = mod.icon === undefined ? undefined : { file: jar.file, entry: mod.icon };
  return { key, id: mod.id, name: mod.name, icon, source, from: mod.version, branch };
}

/** Asks the sources about these mods. Nothing is downloaded yet. `onWaiting` hears of updates as their sources answer. */
export async function surveyMods(
  { game, settings }: Folder,
  mods: OrdinaryMod[],
  { sources, candidates, scope }: { sources: OpenSource[]; candidates: Candidates; scope: ReviewScope },
  task: Task,
  onWaiting?: (planMods: PlanMod[]) => void,
) {
  const pins = launcherPins(game);
  const holdOn = ({ key, mode, jar }: OrdinaryMod): Hold | undefined => {
    if (pins.has(jar.file)) return { cause: 'pinned', reason: 'It is pinned in the launcher.' };
    if (mode !== 'off' || isNamed(scope, key)) return undefined;
    return settings.failure ? SETTINGS_UNKNOWN : OFF;
  };
  const hashed = await candidates.withHashes(
    mods.map(({ jar }) => jar),
    task,
  );
  const asked = mods.map((one, i) => {
    const { key, mod, jar, branch, hasDefaultBranch } = one;
    const path = join(game.dir, jar.file);
    return {
      one,
      key,
      id: mod.id,
      version: mod.version,
      updateUrl: mod.updateUrl,
      branch,
      hasDefaultBranch,
      everyRelease: scope.older?.includes(key),
      path,
      sha1: hashed[i]?.sha1 ?? '',
    };
  });
  // A notice cannot be installed, so it is no reason to keep a game waiting.
  const noticesFor = scope.boot ? [] : asked.filter(({ one }) => !holdOn(one));

  const offers = new Map(mods.map(({ key }): [string, PlanMod[]] => [key, []]));
  const waitingFor = (key: string) => offers.get(key)?.find(({ releases }) => releases.isWaiting());
  const notices: UpdateNotice[] = [];

  function offerIn(
    listing: Listing,
    about: PlanMod['about'],
    { one, key, sha1, everyRelease }: (typeof asked)[number],
  ): PlanMod {
    const facts = { key, name: one.mod.name, branch: one.branch, skipped: one.skipped, mayGoBack: everyRelease };
    const releases = candidates.releases(listing, facts, { jar: one.jar, sha1 });
    const branch = one.hasDefaultBranch ? listing.installed?.branch : undefined;
    if (!branch || branch === one.branch || releases.versions().length > 0) {
      return { about, mode: one.mode, hold: holdOn(one), releases };
    }
    return {
      about: { ...about, branch },
      mode: one.mode,
      hold: holdOn(one) ?? (isNamed(scope, key) ? undefined : branchHold(branch)),
      releases: candidates.releases(listing, { ...facts, branch }, { jar: one.jar, sha1 }),
    };
  }

  function onAnswer({ source, known }: Answers['bySource'][number]): void {
    for (const mod of asked) {
      const { one, key } = mod;
      const listing = known.get(key);
      if (!listing) continue;
      const about = aboutMod(one, source.name);
      const { notice } = listing;
      if (notice && (isNamed(scope, key) || !one.skipped.includes(notice.to))) notices.push({ ...about, ...notice });
      if (listing.releases.length > 0) offers.get(key)?.push(offerIn(listing, about, mod));
    }
    onWaiting?.(mods.flatMap(({ key }) => waitingFor(key) ?? []));
  }

  const answers = await askSources(sources, asked, noticesFor, task, { withinMs: scope.withinMs, onAnswer });
  const planMods = [...offers].flatMap(
    ([key, all]) => waitingFor(key) ?? all.find(({ releases }) => releases.versions().length > 0) ?? all.at(-1) ?? [],
  );
  for (const notice of notices) notice.notes = await markdownNotes(notice.notes);
  return { ...answers, asked, planMods, notices };
}
