import { createWriteStream, existsSync, readFileSync, statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join, posix, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LoadstoneError, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { ExportOptions, ExportResult, PackFormat } from '../../../shared/pack';
import type { Task } from '../../../shared/progress';
import { countOf, formatBytes } from '../../../shared/wording';
import { removeFile, rename, writeAtomically } from '../../system/files/atomic';
import { safePath } from '../../system/files/safe-path';
import { scanMods, type ScannedJar } from '../../game/folder/scan';
import { requirePlatform, type Game } from '../../game/instances/game';
import { isFile } from '../../system/files/probe';
import { zipChunks, type ZipEntries } from '../../formats/zip/zip-writer';
import { readComponents } from '../../game/essential/components';
import { settingsToShip } from '../../game/settings/travel';
import { isSourceEnabled } from '../../sources/preferences';
import { writeMinepkg } from '../../formats/packs/minepkg';
import { INDEX, writeMrpack } from '../../formats/packs/mrpack';
import type { PackContents } from '../../formats/packs/pack';
import { writePackwiz } from '../../formats/packs/packwiz';
import { isInside, someOf } from '../../system/files/paths';
import { MANIFEST, writeCurseForge } from '../../formats/packs/curseforge';
import { filesToShip } from './export-files';
import { isClientOnly, linkToCurseForge, linkToModrinth, shippedPath } from './export-links';
import { isGenerated } from './private-files';
import { checkReplaceable, writeFolder } from '../output/written-files';
import type { Source } from '../../system/files/hash';

const WRITERS = { mrpack: writeMrpack, curseforge: writeCurseForge, packwiz: writePackwiz, minepkg: writeMinepkg };
/** The formats that are one file, with the entry by which each is known. */
const ARCHIVES: Partial<Record<PackFormat, [kind: string, entry: string]>> = {
  mrpack: ['a .mrpack', INDEX],
  curseforge: ['a CurseForge pack', MANIFEST],
};

const bytesOf = (source: Source) =>
  typeof source === 'object' && 'file' in source ? readFileSync(source.file) : source;

async function writeArchive(out: string, contents: PackContents, task: Task): Promise<void> {
  const sizes = [...contents.values()].map((it) =>
    typeof it === 'object' && 'file' in it ? statSync(it.file).size : 0,
  );
  if (sizes.reduce((sum, size) => sum + size, 0) > LIMITS.inflatedBytes || sizes.some((it) => it > LIMITS.entryBytes)) {
    const [all, one] = [LIMITS.inflatedBytes, LIMITS.entryBytes].map(formatBytes);
    throw new LoadstoneError('too-large', `A pack in one file can hold ${all} in all, and ${one} in one file.`, {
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
  const archive = ARCHIVES[format];
  if (archive) checkReplaceable(out, ...archive);
  const jars = (await scanMods(game, task)).filter(({ file }) => !isGenerated(file) && isFile(join(game.dir, file)));
  const damaged = jars.find(({ enabled, fault }) => enabled && fault?.code === 'damaged-jar')?.fault;
  if (damaged) throw new LoadstoneError(damaged.code, damaged.message, { remedy: 'Replace or remove it first.' });

  // minepkg and CurseForge put every download straight into `mods`, and minepkg has no way to disable one.
  const inMods = (jar: ScannedJar) => posix.dirname(shippedPath(game, jar)) === 'mods';
  const canLink = (jar: ScannedJar) =>
    format === 'minepkg' ? jar.enabled && inMods(jar) : format !== 'curseforge' || inMods(jar);
  const linkable = options.embed ? [] : jars.filter(canLink);
  const asksModrinth = format !== 'curseforge' && linkable.length > 0 && isSourceEnabled('modrinth');
  const linked = asksModrinth ? await linkToModrinth(game, linkable, task) : [];
  const onCurseForge =
    format === 'curseforge' && linkable.length > 0 ? await linkToCurseForge(game, linkable, task) : [];
  const links = [...linked, ...onCurseForge].map(({ path }) => path);
  const embedded = jars.filter((jar) => !links.includes(shippedPath(game, jar)));

  const other = filesToShip(
    game,
    options.include ?? [],
    jars.map(({ file }) => file),
    out,
  );
  const files = new Map<string, Source>([
    ...other.files.map((path) => [path, { file: join(game.dir, path) }] as const),
    ...Object.entries(await settingsToShip(game)),
  ]);
  const held = new Map(files);
  for (const jar of embedded) held.set(shippedPath(game, jar), { file: join(game.dir, jar.file) });
  for (const path of [...held.keys(), ...links]) checkShippable(path);

  const [name, version] = [options.name?.trim() || game.name, options.version?.trim() || '1.0.0'];
  const clientOnly = new Set(embedded.filter(isClientOnly).map((jar) => shippedPath(game, jar)));
  const contents = await WRITERS[format]({
    name,
    version,
    platform,
    loaderVersion,
    linked,
    onCurseForge,
    held,
    clientOnly,
  });
  await (archive ? writeArchive : writeSources)(out, contents, task);

  const warnings = containerWarnings(game, jars);
  if (embedded.length > 0) {
    warnings.push(`The pack holds ${countOf(embedded.length, 'jar')}. Check that you may pass each one on.`);
  }
  if (format !== 'mrpack' && clientOnly.size > 0) {
    warnings.push(`This format cannot keep a jar that it holds from servers: ${someOf([...clientOnly])}.`);
  }
  const paths = { linked: links, embedded: embedded.map((jar) => shippedPath(game, jar)), files: [...files.keys()] };
  return { format, out, ...paths, leftOut: other.leftOut, warnings: [...warnings, ...other.warnings] };
}

function checkShippable(path: string): void {
  try {
    safePath(path);
  } catch (error) {
    throw new LoadstoneError('unsafe-path', explain(error).message, { remedy: 'Rename it, or leave it out.' });
  }
}
