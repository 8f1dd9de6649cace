// Packs depend on nothing and nothing on them, so each simply goes to its newest release.
import { join } from 'node:path';
import { failureText, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Resource, ResourceCheck, ResourceKind, ResourceUpdate } from '../../../shared/resources';
import { MOD_BRANCHES } from '../../../shared/settings';
import { notesFromHtml } from '../../formats/notes/html-notes';
import { requirePlatform, type Game } from '../../game/instances/game';
import { launcherPins } from '../../game/instances/conventions';
import { RESOURCE_FOLDERS, readResources } from '../../game/resources/read-resources';
import { readModSettings } from '../../game/settings/mod-settings';
import { compareLabels } from '../../sources/labels';
import { openSources, type OpenSource } from '../../sources/open-sources';
import type { Listing, Release } from '../../sources/source';
import { cachedHashes } from '../../system/files/hash';
import { askSources } from '../updates/ask-sources';
import { manualHold } from '../updates/caveats';
import { skippedHold } from '../updates/listed-releases';

export interface Waiting {
  update: ResourceUpdate;
  release: Release;
  /** Of the installed file. */
  sha1: string;
}

const MOST_NOTES = 10;

/** Newest first. A backport is published later and labelled lower. */
function newerIn({ releases, installed }: Listing, minecraft: string): Release[] {
  const boldest = MOD_BRANCHES.indexOf(installed?.branch ?? 'stable');
  return releases.filter(
    ({ branch, label, unusable }) =>
      !unusable &&
      MOD_BRANCHES.indexOf(branch) <= boldest &&
      compareLabels(label, installed?.label ?? '', minecraft) >= 0,
  );
}

async function describe(game: Game, pack: Resource, source: OpenSource, listing: Listing, task: Task) {
  const releases = newerIn(listing, requirePlatform(game).minecraft);
  const [release] = releases;
  if (!release || !listing.installed) return undefined;
  const notes = releases.slice(0, MOST_NOTES).map(async (one) => {
    const text = await one.changelog(task).then(notesFromHtml, (error) => failureText(toFailure(error)));
    return { version: one.label, date: one.date, text };
  });
  const { kind, file } = pack;
  const key = `${kind}/${source.id}/${listing.projectId ?? pack.name}`;
  const { label: to, size, blocked } = release;
  let held: ResourceUpdate['held'] = blocked && manualHold(blocked);
  if (readModSettings(game).of(key).skipped.includes(to)) held = skippedHold(to);
  if (launcherPins(game).has(file)) held = { cause: 'pinned', reason: 'It is pinned in the launcher.' };
  const about = { kind, file, key, name: listing.name ?? pack.name, source: source.name };
  return {
    release,
    update: { ...about, from: listing.installed.label, to, size, notes: await Promise.all(notes), held },
  };
}

async function checkKind(game: Game, kind: ResourceKind, all: Resource[], without: string[], task: Task) {
  const packs = all.filter((pack) => pack.kind === kind && !pack.isFolder && !pack.fault);
  const pathOf = ({ file }: Resource) => join(game.dir, file);
  const hashes = await cachedHashes(packs.map(pathOf), 'sha1', task);
  const asked = packs.map((pack) => {
    const [path, branch] = [pathOf(pack), 'stable' as const];
    const sha1 = hashes.get(path) ?? '';
    return { pack, key: pack.file, id: pack.name, version: '', path, sha1, branch, hasDefaultBranch: true };
  });
  const target = { platform: requirePlatform(game), side: game.side, env: game.env, kind };
  const { bySource, failures, unknown } = await askSources(openSources(target, without), asked, [], task);
  const waiting = asked.map(async ({ pack, key, sha1 }): Promise<Waiting[]> => {
    for (const { source, known } of bySource) {
      const listing = known.get(key);
      const found = listing && (await describe(game, pack, source, listing, task));
      if (found) return [{ ...found, sha1 }];
    }
    return [];
  });
  return { waiting: (await Promise.all(waiting)).flat(), failures, unknown };
}

/** Asks the sources about every zipped pack. Nothing is downloaded. */
export async function checkResources(game: Game, without: string[], task: Task) {
  const all = readResources(game);
  const kinds = Object.keys(RESOURCE_FOLDERS) as ResourceKind[];
  const answers = await Promise.all(kinds.map((kind) => checkKind(game, kind, all, without, task)));
  // Whoever keeps two versions of one pack gets one new copy, in place of the one that is on.
  const isOn = ({ update }: Waiting) => Number(all.some(({ file, enabled }) => enabled && file === update.file));
  const byKey = new Map(
    answers
      .flatMap((answer) => answer.waiting)
      .sort((a, b) => isOn(a) - isOn(b))
      .map((one) => [one.update.key, one]),
  );
  const waiting = [...byKey.values()].sort((a, b) => a.update.name.localeCompare(b.update.name));
  const check: ResourceCheck = {
    updates: waiting.map(({ update }) => update),
    failures: answers.flatMap(({ failures }) => failures),
    unknown: [...answers.flatMap(({ unknown }) => unknown), ...all.flatMap((one) => (one.isFolder ? one.file : []))],
  };
  return { check, waiting };
}
