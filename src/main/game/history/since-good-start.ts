// How the folder differs from the last set of mods that worked.
import { join, posix } from 'node:path';
import type { ChangeItem, GoodStart, HistoryEntry } from '../../../shared/history';
import { cachedHashes } from '../../system/files/hash';
import { isFile } from '../../system/files/probe';
import { readIfThere } from '../../system/files/read';
import { readComponents, type Component } from '../essential/components';
import { versionInSidecar } from '../essential/installed';
import { DEPENDENCIES_JAR } from '../folder/essential-dependencies';
import { identityOfJar } from '../folder/jar-identity';
import { scanMods, type ScannedJar } from '../folder/scan';
import { disabledPath } from '../instances/conventions';
import type { Game } from '../instances/game';
import { readEntries } from './entries';
import type { GoodFile } from './files-at-start';
import { findLastGood } from './last-good';
import { isModFile } from './loaded-files';
import { stored } from './store';

/** What has happened to one mod, in the terms of a history entry, so that undo can reverse it. */
export interface Difference {
  item: GoodStart['changes'][number];
  files: HistoryEntry['files'];
}

type Hashed = ScannedJar & { sha1: string };

async function hashed<File extends { file: string }>(game: Game, files: File[]) {
  const hashes = await cachedHashes(
    files.map(({ file }) => join(game.dir, file)),
    'sha1',
  );
  return files.map((it) => ({ ...it, sha1: hashes.get(join(game.dir, it.file)) ?? '' }));
}

const gone = ({ path, sha1 }: GoodFile) => ({ path, before: sha1, after: null });
const come = ({ file, sha1 }: { file: string; sha1: string }) => ({ path: file, before: null, after: sha1 });

/** A file that was replaced under its own name is one file, with both hashes. */
function merged(files: HistoryEntry['files']): HistoryEntry['files'] {
  const byPath = new Map<string, HistoryEntry['files'][number]>();
  for (const { path, before, after } of files) {
    const known = byPath.get(path);
    byPath.set(path, { path, before: known?.before ?? before, after: known?.after ?? after });
  }
  return [...byPath.values()].filter(({ before, after }) => before !== after);
}

function modDifferences(game: Game, good: GoodFile[], jars: Hashed[], since: HistoryEntry[]): Difference[] {
  // Another name alone changes nothing for the game.
  const missing = good.filter(({ sha1, mod }) => mod && !jars.some((jar) => jar.enabled && jar.sha1 === sha1));
  const extra = jars.filter(
    ({ enabled, file, sha1 }) => enabled && isModFile(file) && !good.some((it) => it.sha1 === sha1),
  );
  const differences = missing.map((old): Difference => {
    const { key = old.path, name = old.path, version: from } = old.mod ?? {};
    const index = extra.findIndex((jar) => jar.file === old.path || identityOfJar(jar).key === key);
    const [successor] = index < 0 ? [] : extra.splice(index, 1);
    const disabled = jars.find((jar) => jar.sha1 === old.sha1);
    const files = merged([gone(old), ...[successor, disabled].flatMap((jar) => (jar ? come(jar) : []))]);
    if (successor) return { item: { key, name, action: 'update', from, to: identityOfJar(successor).version }, files };
    return { item: disabled ? { key, name, action: 'disable' } : { key, name, action: 'remove', from }, files };
  });
  for (const jar of extra) {
    const { key, name, version: to } = identityOfJar(jar);
    const off = { path: disabledPath(game, jar.file), sha1: jar.sha1 };
    const touches = (path: string) => since.some(({ files }) => files.some((file) => file.path === path));
    // What Loadstone did not bring is the player's own, and is only switched off.
    const isOurs = touches(jar.file) && !touches(off.path);
    const goes = isOurs || jars.some(({ file }) => file === off.path);
    const action = touches(off.path) && !goes ? 'enable' : 'add';
    const item: ChangeItem = action === 'add' ? { key, name, action, to } : { key, name, action };
    differences.push({ item, files: goes ? [come(jar)] : [gone(off), come(jar)] });
  }
  return differences;
}

async function componentDifference(game: Game, good: GoodFile[], component: Component): Promise<Difference[]> {
  const { slug: key, name, layout, installed } = component;
  const { dir, build } = layout;
  if (!build || !installed.current) return [];
  const isOwn = (path: string) =>
    posix.dirname(path) === dir &&
    posix.basename(path).startsWith(`${build.base}.`) &&
    !installed.lookalikes.some((file) => path.startsWith(file));
  const old = good.filter(({ path }) => isOwn(path));
  const copies = [installed.current, ...installed.stale].flatMap(({ file, sidecar }) => [file, sidecar]);
  const now = await hashed(
    game,
    copies.filter((file) => isFile(join(game.dir, file))).map((file) => ({ file })),
  );
  const jars = old.filter(({ path }) => path.endsWith('.jar'));
  if (jars.length === 0 || jars.some(({ sha1 }) => sha1 === now[0]?.sha1)) return [];
  const sidecar = old.filter(({ path }) => path.endsWith('.meta')).at(-1);
  const kept = sidecar && stored(game.dir, sidecar.sha1);
  const from = sidecar && kept ? versionInSidecar(sidecar.path, readIfThere(kept)) : undefined;
  const item = { key, name, action: 'update' as const, from, to: installed.current.version };
  return [{ item, files: merged([...old.map(gone), ...now.map(come)]) }];
}

/** `since` are the changes that Loadstone has made after that start, newest first. */
export async function compareWithGoodStart(game: Game, scanned?: ScannedJar[]) {
  const good = await findLastGood(game.dir);
  if (!good) return undefined;
  const jars = (scanned ?? (await scanMods(game))).filter(({ size }) => size > 0);
  const since = readEntries(game.dir).filter(({ time }) => Date.parse(time) > good.at);
  const components = readComponents(game, jars).map((it) => componentDifference(game, good.files, it));
  const differences = [
    ...modDifferences(game, good.files, await hashed(game, jars), since),
    ...(await Promise.all(components)).flat(),
  ].sort((a, b) => a.item.name.localeCompare(b.item.name, 'en'));
  for (const { item, files } of differences) {
    const wrote = (entry: HistoryEntry) =>
      entry.files.some((file) => files.some(({ path, after }) => path === file.path && after === file.after));
    item.change = since.find(wrote)?.id;
  }
  return { time: new Date(good.at).toISOString(), differences, since };
}

/** Nothing where no log shows a start that worked. It writes nothing. */
export async function changedSinceGoodStart(game: Game, jars?: ScannedJar[]): Promise<GoodStart | undefined> {
  const compared = await compareWithGoodStart(game, jars);
  // The loader's own jar of libraries only follows the container mods.
  const isShown = ({ files }: Difference) => !files.some(({ path }) => path === DEPENDENCIES_JAR);
  return compared && { time: compared.time, changes: compared.differences.filter(isShown).map(({ item }) => item) };
}
