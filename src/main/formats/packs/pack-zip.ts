// Modrinth's and CurseForge's packs are both a zip with a list of downloads, and folders of files to copy over them.
import { codeOf, explain } from '../../../shared/errors';
import type { Side } from '../../../shared/platform';
import { decodeText } from '../../../shared/text';
import { sameName, someOf } from '../../system/files/paths';
import { archiveFiles, type ArchiveFile } from '../zip/archive-files';
import { naming, withZip, type Zip } from '../zip/zip-reader';
import { MANIFEST, parseManifest } from './curseforge';
import { INDEX, parseMrpackIndex } from './mrpack';
import { badPack, type Pack } from './pack';
import type { PackSource } from './pack-source';
import { LIMITS } from '../../../shared/limits';

const WHAT_TO_GIVE = 'Give a .mrpack, a CurseForge pack zip, a pack.toml or a minepkg.toml.';
/** One side's overrides, and what the Finder adds to a zip. */
const NEVER_MAIN_OVERRIDES = /^((client|server)-overrides|__MACOSX)$/i;

function readList(zip: Zip, source: PackSource, side: Side) {
  const name = [INDEX, MANIFEST].find((it) => zip.has(it));
  const bytes = name && zip.read(name, LIMITS.responseBytes);
  if (!bytes) throw badPack(`${source.main} has no ${INDEX} and no ${MANIFEST}.`, WHAT_TO_GIVE);
  source.noteEncoding(name, bytes);
  const text = decodeText(bytes).text;
  if (name === MANIFEST) return { ...parseManifest(bytes), text };
  return { pack: parseMrpackIndex(bytes, side), folders: ['overrides', `${side}-overrides`], text };
}

/** A pack that was made on Windows may spell its folder in another case. */
function filesIn(folder: string, files: ArchiveFile[]): ArchiveFile[] {
  const start = `${folder}/`;
  const exact = files.filter(({ path }) => path.startsWith(start));
  if (exact.length > 0) return exact;
  return files.filter(({ path }) => sameName(path.slice(0, start.length), start));
}

const topFolders = (files: ArchiveFile[]) => [...new Set(files.flatMap(({ path }) => /^[^/]+(?=\/)/.exec(path) ?? []))];

/** Warns of the folders that may have been meant as overrides, and are not read. The first of `found` is the main one. */
function leftOut(zipName: string, found: { folder: string; entries: ArchiveFile[] }[], inZip: string[]): string[] {
  const warning = (cause: string, unread: string[]) =>
    unread.length > 0
      ? [`${zipName} ${cause}. What it has in ${someOf(unread)} is left out. If the pack needs that, tell its author.`]
      : [];
  const twins = found
    .filter(({ folder }) => inZip.includes(folder))
    .flatMap(({ folder }) => inZip.filter((it) => it !== folder && sameName(it, folder)));
  const [main] = found;
  const strays = main?.entries.length === 0 ? inZip.filter((it) => !NEVER_MAIN_OVERRIDES.test(it)) : [];
  return [
    ...warning(`should have its own files in "${main?.folder}", and has none there`, strays),
    ...warning('spells a folder in more than one way', twins),
  ];
}

function readZip(zip: Zip, source: PackSource, side: Side, zipEncoding?: string): Pack {
  const { pack, folders, text } = readList(zip, source, side);
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  const { files, encoding } = archiveFiles(zip, { text, locale }, zipEncoding);
  const guessed: string[] = [];
  const found = folders.map((folder) => ({ folder, entries: filesIn(folder, files) }));
  for (const { folder, entries } of found) {
    for (const entry of entries) {
      const [path, file] = [entry.path.slice(folder.length + 1), source.keep(entry.read())];
      pack.files.push({ path, held: () => Promise.resolve(file), hashes: {} });
      if (entry.guessed && zipEncoding === undefined) guessed.push(path);
    }
  }
  pack.warnings.push(...leftOut(source.main, found, topFolders(files)));
  if (guessed.length > 0) {
    pack.warnings.push(
      `${source.main} does not say which encoding its file names have. They were read as ${encoding}, which gives ${someOf(guessed)}. If that looks garbled, name another (--zip-encoding).`,
    );
  }
  return pack;
}

export async function readPackZip(source: PackSource, side: Side, zipEncoding?: string): Promise<Pack> {
  const path = await source.file(source.main);
  let opened = false;
  const read = (zip: Zip) => {
    opened = true;
    return readZip(zip, source, side, zipEncoding);
  };
  try {
    return naming(source.main, () => withZip(path, read));
  } catch (error) {
    if (codeOf(error) !== 'damaged-jar') throw error;
    if (opened) throw badPack(explain(error).message, 'Nothing was changed. Download it again, or ask its author.');
    throw badPack(`${source.main} is not a pack, or is damaged.`, `${WHAT_TO_GIVE} If it is one, download it again.`);
  }
}
