// Modrinth's and CurseForge's packs are both a zip with a list of downloads, and folders of files to copy over them.
import { codeOf, explain } from '../../../shared/errors';
import type { Side } from '../../../shared/platform';
import { decodeText } from '../../../shared/text';
import { someOf } from '../../system/files/paths';
import { archiveFiles, type ArchiveFile } from '../zip/archive-files';
import { naming, withZip, type Zip } from '../zip/zip-reader';
import { MANIFEST, parseManifest } from './curseforge';
import { INDEX, parseMrpackIndex } from './mrpack';
import { badPack, type Pack } from './pack';
import type { PackSource } from './pack-source';
import { LIMITS } from '../../../shared/limits';

const WHAT_TO_GIVE = 'Give a .mrpack, a CurseForge pack zip, a pack.toml or a minepkg.toml.';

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
  return files.filter(({ path }) => path.slice(0, start.length).toLowerCase() === start.toLowerCase());
}

/** Folders of the zip that may have been meant as its overrides: neither one side's, nor the Finder's. */
function strayFolders(files: ArchiveFile[]): string[] {
  const folders = new Set(files.flatMap(({ path }) => /^[^/]+(?=\/)/.exec(path) ?? []));
  return [...folders].filter((it) => !/^((client|server)-overrides|__MACOSX)$/i.test(it));
}

function readZip(zip: Zip, source: PackSource, side: Side, zipEncoding?: string): Pack {
  const { pack, folders, text } = readList(zip, source, side);
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  const { files, encoding } = archiveFiles(zip, { text, locale }, zipEncoding);
  const guessed: string[] = [];
  for (const folder of folders) {
    for (const entry of filesIn(folder, files)) {
      const [path, file] = [entry.path.slice(folder.length + 1), source.keep(entry.read())];
      pack.files.push({ path, held: () => Promise.resolve(file), hashes: {} });
      if (entry.guessed && zipEncoding === undefined) guessed.push(path);
    }
  }
  const [overrides = ''] = folders;
  const stray = filesIn(overrides, files).length === 0 ? strayFolders(files) : [];
  if (stray.length > 0) {
    pack.warnings.push(
      `${source.main} should have its own files in "${overrides}", and has none there. What it has in ${someOf(stray)} is left out. If the pack needs that, tell its author.`,
    );
  }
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
