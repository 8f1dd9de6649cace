// The merge for everything but mods: configs, scripts, resource packs and update settings.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { explain } from '../../../shared/errors';
import { NO_ANSWERS, answersOf, readSettingsFile, withKeys } from '../../formats/essential/settings-file';
import type { PackSource } from '../../formats/packs/pack-source';
import { takeBackFor } from '../../game/history/take-back';
import type { Game } from '../../game/instances/game';
import { canonical } from '../../game/launchers/reader';
import { MOD_SETTINGS_FILE } from '../../game/settings/settings-paths';
import type { Content } from '../../system/files/edit';
import { hashBytes, sha1IfThere } from '../../system/files/hash';
import { attempt, isFile } from '../../system/files/probe';
import { readIfThere } from '../../system/files/read';
import { staysInside, worldsOf, type ReadyFile } from './install-files';
import { isOptional, keepCopy, type MergeNotes, type MergeRules } from './merge';
import type { RecordedFile } from './pack-record';
import { isGenerated, isLoaderSettings, isPrivate } from './private-files';

/** `before` is the SHA-1 of what the merge saw there. */
export interface MergedFiles {
  writes: (ReadyFile & { before: string | null })[];
  removals: { path: string; before: string }[];
  recorded: RecordedFile[];
}

/** Key bindings, video settings and the server list matter more to a player than a pack's new defaults. */
const PLAYERS_FIRST = /^(options\w*\.txt|servers\.dat)$/i;

/** What an optional file is known by from one version to the next. Without a project, its name without the version. */
export const projectOf = ({ project, path }: Pick<ReadyFile, 'project' | 'path'>): string =>
  project ?? path.replace(/\d+(\.\d+)*/g, '#');

const withoutAnswers = (file: string) => hashBytes(withKeys(readIfThere(file), NO_ANSWERS) ?? '', 'sha1');

/** The hashes under which a file counts as a pack's. The player's answers to updates are no change to its settings. */
async function hashesAt(game: Game, path: string): Promise<{ before: string | null; is: (sha1?: string) => boolean }> {
  const file = join(game.dir, path);
  const before = await sha1IfThere(file).catch((error) => Promise.reject(explain(error, path)));
  const plain = before && isLoaderSettings(path) ? withoutAnswers(file) : before;
  return { before, is: (sha1) => sha1 === before || sha1 === plain };
}

function withContent(source: PackSource, file: ReadyFile, content: Content): ReadyFile {
  return { ...file, file: source.keep(Buffer.from(content)), sha1: hashBytes(content, 'sha1') };
}

/** Consent is the player's own: the answers in a pack's settings file give way to those in the game folder. */
function withPlayersAnswers(game: Game, path: string, bytes: Buffer | undefined): Content {
  const { values } = readSettingsFile(readIfThere(join(game.dir, path)));
  return withKeys(bytes ?? Buffer.alloc(0), answersOf(values)) ?? '';
}

/** The player's settings with the pack's changes, unless both have changed one setting. */
function mergedSettings(game: Game, { path, file }: ReadyFile, base: RecordedFile | undefined): Content | undefined {
  if (base?.text === undefined) return undefined;
  const [old, current] = [Buffer.from(base.text), readIfThere(join(game.dir, path))];
  const merged = attempt(() => ({ content: takeBackFor(path)?.(readFileSync(file), old, current) }));
  return merged && merged.content !== null ? (merged.content ?? current) : undefined;
}

function recordOf(file: ReadyFile): RecordedFile {
  return {
    path: file.path,
    sha1: isLoaderSettings(file.path) ? withoutAnswers(file.file) : file.sha1,
    project: isOptional(file) ? projectOf(file) : undefined,
    text: file.path === MOD_SETTINGS_FILE ? readIfThere(file.file)?.toString() : undefined,
  };
}

/** What the pack no longer has goes, unless the player changed it or another pack has it too. */
async function dropFiles(
  rules: MergeRules,
  source: PackSource,
  files: ReadyFile[],
  into: MergedFiles,
  notes: MergeNotes,
) {
  const { game, base, others, skipped, reset } = rules;
  const inPack = new Map(files.map(({ path }) => [path.toLowerCase(), path]));
  const shared = new Set(others.flatMap((record) => record.files.map(({ path }) => path)));
  for (const old of base?.files ?? []) {
    const { path } = old;
    if (skipped.has(path)) into.recorded.push(old);
    if (skipped.has(path) || shared.has(path) || isPrivate(path) || !isFile(join(game.dir, path))) continue;
    // A name whose letter case changed is still the same file on Windows and macOS.
    const twin = inPack.get(path.toLowerCase());
    if (twin && (twin === path || canonical(join(game.dir, twin)) === canonical(join(game.dir, path)))) continue;
    const { before, is } = await hashesAt(game, path);
    if (before === null || !staysInside(game, path)) continue;
    if (!is(old.sha1) && !reset) notes.kept.push({ path, reason: 'dropped' });
    else if (!isLoaderSettings(path)) into.removals.push({ path, before });
    else {
      const blank = { path, hashes: {}, file: '', sha1: '' };
      into.writes.push({ ...withContent(source, blank, withPlayersAnswers(game, path, undefined)), before });
    }
  }
}

export async function mergeFiles(rules: MergeRules, source: PackSource, files: ReadyFile[], notes: MergeNotes) {
  const { game, base, reset, restores } = rules;
  const merged: MergedFiles = { writes: [], removals: [], recorded: [] };
  // A pack may respell a name, which on Windows and macOS is still the same file.
  const byPath = new Map(base?.files.map((it) => [it.path.toLowerCase(), it]));
  const worlds = worldsOf(files);
  for (const shipped of files) {
    const { path } = shipped;
    const record = recordOf(shipped);
    const file = isLoaderSettings(path)
      ? withContent(source, shipped, withPlayersAnswers(game, path, readIfThere(shipped.file)))
      : shipped;
    const { before, is } = await hashesAt(game, path);
    const write = (it: ReadyFile) => merged.writes.push({ ...it, before });
    // A world is the player's once it is there, and is installed whole or not at all.
    const isMerged = !isGenerated(path) && !worlds.some((world) => path.startsWith(`${world}/`));
    if (isMerged) merged.recorded.push(record);
    const old =
      byPath.get(path.toLowerCase()) ??
      (record.project ? base?.files.find((it) => it.project === record.project) : undefined);
    const isUnchanged = old?.sha1 === record.sha1 || old?.sha1 === file.sha1;

    if (!base || reset || !isMerged || before === file.sha1) write(file);
    else if (before === null) {
      const wasRemoved = old && !existsSync(join(game.dir, old.path)) && !restores(file);
      if (wasRemoved && (isUnchanged || isOptional(file))) notes.kept.push({ path, reason: 'removed' });
      else {
        write(file);
        if (wasRemoved) notes.conflicts.push({ path, inUse: 'pack' });
      }
    } else if (is(old?.sha1)) write(file);
    else if (isUnchanged) notes.kept.push({ path, reason: 'changed' });
    else {
      const settings = mergedSettings(game, file, old);
      if (settings !== undefined) write(withContent(source, file, settings));
      else if (PLAYERS_FIRST.test(path)) {
        const copy = keepCopy(game, notes, `${path}.from-pack`, { file: file.file, sha1: file.sha1 });
        notes.conflicts.push({ path, inUse: 'player', copy });
      } else {
        write(file);
        // The ending keeps the game from loading both.
        const copy = keepCopy(game, notes, `${path}.yours`, { file: join(game.dir, path), sha1: before });
        notes.conflicts.push({ path, inUse: 'pack', copy });
      }
    }
  }
  await dropFiles(rules, source, files, merged, notes);
  return { ...merged, writes: merged.writes.filter(({ sha1, before }) => sha1 !== before) };
}
