// A move is a plan for an empty folder of the other game, to which every mod is added.
import { join, posix } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { Migration, MovingMod } from '../../../shared/migration';
import { describePlatform, formatPlatform, type Platform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { MOD_BRANCHES } from '../../../shared/settings';
import type { PlannedUpdate } from '../../../shared/updates';
import { countOf } from '../../../shared/wording';
import { DEPENDENCIES_JAR } from '../../game/folder/essential-dependencies';
import { identityOfJar } from '../../game/folder/jar-identity';
import { folderWith, readFolder, type Folder } from '../../game/folder/read-folder';
import type { Game } from '../../game/instances/game';
import { chosenIn } from '../../rules/plan/selection';
import { openSources } from '../../sources/open-sources';
import type { Listing } from '../../sources/source';
import { askSources } from '../updates/ask-sources';
import { Candidates } from '../updates/candidates';
import { decide } from '../updates/decide';
import { NewMods } from '../updates/new-mods';
import { ordinaryMods, type OrdinaryMod } from '../updates/ordinary-mods';
import { byName, describePlan } from '../updates/plan';
import type { PlanMod, Releases } from '../updates/plan-mod';
import { singleRelease } from '../updates/single-release';
import { emptySurvey } from '../updates/survey';

const boldness = (branch = 'stable') => MOD_BRANCHES.findIndex((one) => one === branch);

/** A file that is published for the other game too stays as it is. */
function releasesFor(
  old: Game,
  { key, mod, jar, branch }: OrdinaryMod,
  listing: Listing,
  candidates: Candidates,
): Releases {
  const { installed, ...rest } = listing;
  if (!installed || installed.foreign) return candidates.releases(rest, { key, name: mod.name, branch, skipped: [] });
  const file = candidates.names.place(listing, posix.basename(jar.file), key);
  return singleRelease(mod, () => candidates.read(join(old.dir, jar.file), file));
}

/** Containers and jars that name no mod: nothing can be looked up for them. */
function strangersIn({ jars }: Folder, mods: OrdinaryMod[]): Migration['missing'] {
  const isKnown = (id?: string) => mods.some(({ key }) => key === id);
  return jars
    .filter(({ enabled, file, mods: [mod] }) => enabled && file !== DEPENDENCIES_JAR && !isKnown(mod?.id))
    .map((jar) => {
      const { key: id, name } = identityOfJar(jar);
      return { id, name, reason: 'No source has this kind of file. Ask its author for one.', isUnknown: true };
    });
}

export async function planMigration(old: Game, to: Platform, without: string[], task: Task) {
  if (old.platform && formatPlatform(old.platform) === formatPlatform(to)) {
    throw new LoadstoneError('usage', `${old.name} is for ${describePlatform(to)} already.`, {
      remedy: 'Name another Minecraft version or loader.',
    });
  }
  const folder = await readFolder(old, task);
  const all = [...ordinaryMods(folder, {}).values()];
  const mods = all.filter(({ jar }) => jar.enabled);
  // Nothing is written there. Its loader and Java are not chosen yet, and so are assumed to fit.
  const dir = join(old.dir, '.loadstone', 'elsewhere');
  const game: Game = { dir, name: old.name, platform: to, side: old.side, env: old.env, properties: {} };
  const sources = openSources({ platform: to, side: game.side, env: game.env }, without);
  const hashed = await new Candidates(folder).withHashes(
    mods.map(({ jar }) => jar),
    task,
  );
  const asked = mods.map(({ key, mod: { id, version }, jar }, i) => {
    return { key, id, version, path: join(old.dir, jar.file), sha1: hashed[i]?.sha1 ?? '', branch: 'alpha' as const };
  });
  const { bySource, failures } = await askSources(sources, asked, [], task);

  const empty = folderWith(game, []);
  const candidates = new Candidates(empty);
  const usualBranch = new Map<string, number>();
  const planMods = mods.flatMap((one): PlanMod[] => {
    const { key, mod, branch } = one;
    for (const { source, known } of bySource) {
      const listing = known.get(key);
      if (!listing || (listing.releases.length === 0 && listing.installed?.foreign !== false)) continue;
      usualBranch.set(key, Math.max(boldness(branch), boldness(listing.installed?.branch)));
      const about = { key, id: mod.id, name: mod.name, source: source.name, branch: 'stable' };
      return [{ about, releases: releasesFor(old, one, listing, candidates) }];
    }
    return [];
  });
  const survey = {
    ...emptySurvey(empty, {}, new NewMods(empty, new Map(), candidates, () => sources)),
    planMods,
    failures,
  };
  const decision = await decide(survey, {}, task);
  const plan = await describePlan(survey, decision, task);

  const versionOf = (key: string) => mods.find((one) => one.key === key)?.mod.version;
  const moving = ({ key, id, name, to, branch, source }: PlannedUpdate): MovingMod => ({
    id,
    name,
    from: versionOf(key),
    to,
    branch,
    source,
  });
  const groupOf = ({ key, branch }: PlannedUpdate) =>
    versionOf(key) === undefined ? 'added' : boldness(branch) > (usualBranch.get(key) ?? 0) ? 'beta' : 'ready';
  const group = (name: string) => plan.updates.filter((one) => groupOf(one) === name).map(moving);

  function whyMissing({ key }: OrdinaryMod) {
    const held = plan.held.find((one) => one.key === key);
    if (held) return { reason: held.reason, isUnknown: plan.failures.some((one) => one.key === key) };
    if (failures.some((one) => (one.key ?? key) === key))
      return { reason: 'It could not be checked.', isUnknown: true };
    if (!bySource.some(({ known }) => known.has(key))) return { reason: 'No source knows this file.', isUnknown: true };
    return { reason: `It has no version for ${describePlatform(to)}.`, isUnknown: false };
  }
  const left = mods.filter(({ key }) => !plan.updates.some((one) => one.key === key));
  const disabled = all.length - mods.length;
  const migration: Migration = {
    to: formatPlatform(to),
    ready: group('ready'),
    beta: group('beta'),
    added: group('added'),
    missing: [
      ...left.map((one) => ({ id: one.mod.id, name: one.mod.name, ...whyMissing(one) })),
      ...strangersIn(folder, mods),
    ].sort(byName),
    verdict: { launches: plan.verdict.launches, added: plan.verdict.added },
    failures: plan.failures,
    warnings: [...plan.warnings, ...(disabled > 0 ? [`This leaves out ${countOf(disabled, 'disabled mod')}.`] : [])],
  };
  return { migration, candidates: chosenIn(decision.selection).map(([, candidate]) => candidate) };
}
