import { createWriteStream, existsSync, readFileSync, statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LoadstoneError, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { ExportOptions, ExportResult } from '../../../shared/pack';
import type { Task } from '../../../shared/progress';
import { countOf, formatBytes, listOf } from '../../../shared/wording';
import { removeFile, rename, writeAtomically } from '../../system/files/atomic';
import { cachedHashes } from '../../system/files/hash';
import { safePath } from '../../system/files/safe-path';
import { scanMods, type ScannedJar } from '../../game/folder/scan';
import { enabledPath } from '../../game/instances/conventions';
import { requirePlatform, type Game } from '../../game/instances/game';
import { isFile, isFolder } from '../../system/files/probe';
import { zipChunks, type ZipEntries } from '../../formats/zip/zip-writer';
import { readComponents } from '../../game/essential/components';
import { settingsToShip } from '../../game/settings/travel';
import { identify } from '../../sources/modrinth/identify';
import { isSourceEnabled } from '../../sources/preferences';
import { writeMinepkg } from '../../formats/packs/minepkg';
import { INDEX, writeMrpack } from '../../formats/packs/mrpack';
import type { LinkedJar, PackContents } from '../../formats/packs/pack';
import { writePackwiz } from '../../formats/packs/packwiz';
import { filesUnder, isInside } from '../../system/files/paths';
import { isGenerated, isLoaderSettings, isPrivate } from './private-files';
import { checkReplaceable, writeFolder } from '../output/written-files';
import type { Source } from '../../system/files/hash';

const WRITERS = { mrpack: writeMrpack, packwiz: writePackwiz, minepkg: writeMinepkg };

/** A disabled jar travels under the name that most launchers give it. */
const shippedPath = (game: Game, { file, enabled }: ScannedJar) =>
  enabled ? file : `${enabledPath(game, file)}.disabled`;

async function linkJars(game: Game, jars: ScannedJar[], task: Task): Promise<LinkedJar[]> {
  const fileOf = (jar: ScannedJar) => join(game.dir, jar.file);
  const hashes = await cachedHashes(jars.map(fileOf), 'sha1', task);
  const known = await identify(game.env, [...hashes.values()], task).catch((error: unknown) => {
    const { code, message, remedy } = explain(error);
    if (code === 'cancelled') throw error;
    const instead = 'To export without Modrinth, put every jar into the pack (--embed).';
    throw new LoadstoneError(code, message, { remedy: `${remedy ?? ''} ${instead}`.trim(), cause: error });
  });
  return jars.flatMap((jar) => {
    const found = known.get(hashes.get(fileOf(jar)) ?? '');
    if (!found) return [];
    const stem = posix.basename(jar.file).replace(/\.jar.*$/, '');
    const { id = stem, name = stem, version = '', side } = jar.mods[0] ?? {};
    const modrinth = { projectId: found.projectId, versionId: found.versionId };
    const about = { id, name, version, clientOnly: side === 'client' };
    return [{ path: shippedPath(game, jar), file: fileOf(jar), ...about, url: found.url, modrinth }];
  });
}

function includedFiles(game: Game, included: string, out: string): string[] {
  const absolute = resolve(game.dir, included);
  const path = relative(game.dir, absolute).replaceAll(sep, '/');
  if (path === '' || !isInside(game.dir, absolute) || !existsSync(absolute)) {
    throw new LoadstoneError('usage', `"${included}" is not a file or folder inside the game folder.`, {
      remedy: 'Name each one to ship, like config or options.txt.',
    });
  }
  const files = isFolder(absolute) ? filesUnder(absolute).map((inner) => `${path}/${inner}`) : [path];
  // The loader's settings are shipped apart from these, without the author's answers.
  return files.filter((file) => !isInside(out, join(game.dir, file)) && !isGenerated(file) && !isLoaderSettings(file));
}

const bytesOf = (source: Source) =>
  typeof source === 'object' && 'file' in source ? readFileSync(source.file) : source;

async function writeArchive(out: string, contents: PackContents, task: Task): Promise<void> {
  const sizes = [...contents.values()].map((it) =>
    typeof it === 'object' && 'file' in it ? statSync(it.file).size : 0,
  );
  if (sizes.reduce((sum, size) => sum + size, 0) > LIMITS.inflatedBytes || sizes.some((it) => it > LIMITS.entryBytes)) {
    const [all, one] = [LIMITS.inflatedBytes, LIMITS.entryBytes].map(formatBytes);
    throw new LoadstoneError('too-large', `A .mrpack can hold ${all} in all, and ${one} in one file.`, {
      remedy: 'Include less, or export for packwiz.',
    });
  }
  function* entries(): ZipEntries {
    for (const [done, [path, source]] of [...contents].entries()) {
      task.onProgress?.({ subject: 'export', label: 'Writing the pack', unit: 'items', done, total: contents.size });
      yield [path, bytesOf(source)];
    }
  }
  const staged = `${out}.${process.pid}.part`;
  await mkdir(dirname(out), { recursive: true });
  try {
    await pipeline(zipChunks(entries()), createWriteStream(staged), { signal: task.signal });
    await rename(staged, out);
  } finally {
    await removeFile(staged);
  }
}

/** Such a folder is kept in Git, which on Windows changes line ends, and with them every hash, unless it is told not to. */
async function writeSources(out: string, contents: PackContents, task: Task): Promise<void> {
  await writeFolder(out, 'export', contents, task);
  const attributes = join(out, '.gitattributes');
  if (!existsSync(attributes)) await writeAtomically(attributes, '* -text\n');
}

/** A pack holds containers and not what they loaded, so a player may get another version than the author tested. */
function containerWarnings(game: Game, jars: ScannedJar[]): string[] {
  return readComponents(game, jars).flatMap(({ name, settings, pin, info: { installed, pinned, isLoader } }) => {
    if (installed && pinned && installed !== pinned) {
      return `You play ${name} ${installed}, but players start with the pinned ${pinned}. Re-pin its container.`;
    }
    const isAdrift = settings?.mode.value === 'off' && !pin && !isLoader;
    return isAdrift ? `${name} is Off but not pinned: players get its newest version once, and not yours.` : [];
  });
}

/** Writes the game folder's mods and their settings as a pack. The game folder is only read. */
export async function exportPack(game: Game, options: ExportOptions, task: Task = {}): Promise<ExportResult> {
  const { format } = options;
  const [platform, { loaderVersion }, out] = [requirePlatform(game), game, resolve(options.out)];
  if (loaderVersion === undefined) {
    throw new LoadstoneError(
      'unknown-loader-version',
      "A pack names its loader's version, and this one is not known.",
      {
        remedy: 'Start the game once, or pass --loader-version.',
      },
    );
  }
  if (out === game.dir || isInside(join(game.dir, 'mods'), out)) {
    throw new LoadstoneError('usage', 'The pack would be mixed up with the mods that it is made from.', {
      remedy: 'Export it to a place of its own.',
    });
  }
  if (format === 'mrpack') checkReplaceable(out, 'a .mrpack', INDEX);
  const jars = (await scanMods(game, task)).filter(({ file }) => !isGenerated(file) && isFile(join(game.dir, file)));
  const damaged = jars.find(({ enabled, fault }) => enabled && fault?.code === 'damaged-jar')?.fault;
  if (damaged) throw new LoadstoneError(damaged.code, damaged.message, { remedy: 'Replace or remove it first.' });

  // minepkg puts every download straight into `mods`, and has no way to disable one.
  const linkable = jars.filter((jar) => format !== 'minepkg' || (jar.enabled && posix.dirname(jar.file) === 'mods'));
  const asks = !options.embed && linkable.length > 0 && isSourceEnabled('modrinth');
  const linked = asks ? await linkJars(game, linkable, task) : [];
  const embedded = jars.filter((jar) => !linked.some(({ path }) => path === shippedPath(game, jar)));

  const isJar = new Set(jars.map(({ file }) => file));
  const included = (options.include ?? []).flatMap((it) => includedFiles(game, it, out)).filter((it) => !isJar.has(it));
  const files = new Map<string, Source>([
    ...included.filter((path) => !isPrivate(path)).map((path) => [path, { file: join(game.dir, path) }] as const),
    ...Object.entries(await settingsToShip(game)),
  ]);
  const held = new Map(files);
  for (const jar of embedded) held.set(shippedPath(game, jar), { file: join(game.dir, jar.file) });
  for (const path of [...held.keys(), ...linked.map((jar) => jar.path)]) checkShippable(path);

  const [name, version] = [options.name?.trim() || game.name, options.version?.trim() || '1.0.0'];
  const contents = await WRITERS[format]({ name, version, platform, loaderVersion, linked, held });
  await (format === 'mrpack' ? writeArchive : writeSources)(out, contents, task);

  const warnings = containerWarnings(game, jars);
  if (embedded.length > 0) {
    warnings.push(`The pack holds ${countOf(embedded.length, 'jar')}. Check that you may pass each one on.`);
  }
  if (included.some(isPrivate)) warnings.push(`Left out as private: ${listOf(included.filter(isPrivate))}.`);
  const paths = { linked: linked.map(({ path }) => path), embedded: embedded.map((jar) => shippedPath(game, jar)) };
  return { format, out, ...paths, files: [...files.keys()], warnings };
}

function checkShippable(path: string): void {
  try {
    safePath(path);
  } catch (error) {
    throw new LoadstoneError('unsafe-path', explain(error).message, { remedy: 'Rename it, or leave it out.' });
  }
}
