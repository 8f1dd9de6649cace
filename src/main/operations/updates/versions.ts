import { join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { ModVersion, ModVersions } from '../../../shared/updates';
import { findMods } from '../../game/folder/find-mod';
import { readFolder } from '../../game/folder/read-folder';
import { viewOf } from '../../game/folder/view';
import { requirePlatform, type Game } from '../../game/instances/game';
import { notesFromHtml } from '../../formats/notes/html-notes';
import { compareLabels } from '../../sources/labels';
import type { Release } from '../../sources/source';
import { hashFile } from '../../system/files/hash';
import { askSources } from './ask-sources';
import { sourcesFor } from './folder-sources';
import { ordinaryMods } from './ordinary-mods';

async function releasesOf(game: Game, word: string, without: string[], task: Task) {
  const folder = await readFolder(game, task);
  const [row] = findMods(viewOf(folder).mods, [word]);
  const own = row && ordinaryMods(folder, {}).get(row.key);
  if (!own) {
    const why = row?.component ? 'is a container mod, whose service offers only its latest version' : 'holds no mod';
    throw new LoadstoneError('no-versions', `${row?.name ?? word} ${why}.`, {
      remedy: 'To go back to a version that you had, undo its update in the history.',
    });
  }
  const { key, mod, jar } = own;
  const path = join(game.dir, jar.file);
  const sha1 = await hashFile(path, 'sha1');
  const asked = { key, id: mod.id, version: mod.version, path, sha1, branch: 'alpha', everyRelease: true } as const;
  const sources = sourcesFor(folder, without);
  const { bySource, failures } = await askSources(sources, [asked], [], task);
  const answer = bySource.find(({ known }) => known.get(key)?.releases.length);
  const releases = (answer?.known.get(key)?.releases ?? []).filter(({ unusable }) => !unusable);
  return { own, source: answer?.source.name, releases, failures };
}

/** Every version of a mod that is published for this game, newest first, by its source's labels. Nothing is fetched. */
export async function listVersions(game: Game, word: string, without: string[], task: Task): Promise<ModVersions> {
  const { own, source, releases, failures } = await releasesOf(game, word, without, task);
  const { key, mod, skipped } = own;
  const compare = (a: string, b: string) => compareLabels(a, b, requirePlatform(game).minecraft);
  const current =
    releases.find(({ isInstalled }) => isInstalled) ?? releases.find(({ label }) => compare(label, mod.version) === 0);
  const describe = (release: Release): ModVersion => ({
    version: release.label,
    installed: release === current,
    branch: release.branch,
    date: release.date,
    size: release.size,
    skipped: skipped.some((one) => compare(one, release.label) === 0),
  });
  const unlisted = current ? [] : [{ version: mod.version, installed: true, skipped: false }];
  const versions = [...releases.map(describe), ...unlisted].sort((a, b) => compare(b.version, a.version));
  lastListed = { dir: game.dir, key, releases };
  return { key, name: mod.name, source, versions, failures };
}

/** Some sources send each changelog apart, so the window asks for one when its version is opened. */
let lastListed: { dir: string; key: string; releases: Release[] } | undefined;

export async function changelogOf(game: Game, key: string, version: string, without: string[], task: Task) {
  const known = lastListed?.dir === game.dir && lastListed.key === key ? lastListed : undefined;
  const { releases } = known ?? (await releasesOf(game, key, without, task));
  const release = releases.find(({ label }) => label === version);
  return release ? [{ version, date: release.date, text: await notesFromHtml(await release.changelog(task)) }] : [];
}
