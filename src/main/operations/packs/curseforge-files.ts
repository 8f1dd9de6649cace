// A pack names a file of CurseForge by its numbers. This finds out what it is called, and how it may be fetched.
import { posix } from 'node:path';
import { LoadstoneError, codeOf } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { listOf } from '../../../shared/wording';
import type { Pack, PackFile } from '../../formats/packs/pack';
import { projectPage } from '../../game/instances/curseforge-records';
import type { Game } from '../../game/instances/game';
import { hasCurseForgeKey, resolveFiles, type ResolvedFile } from '../../sources/curseforge/files';
import { findOwnDownload } from '../../sources/own-download';
import { someOf } from '../../system/files/paths';
import { safeFileName } from '../../system/files/safe-path';
import { matches, type WantedFile } from './install-files';

const FOLDERS = new Map([
  [6, 'mods'],
  [12, 'resourcepacks'],
  [17, 'saves'],
  [6552, 'shaderpacks'],
  [6945, 'datapacks'],
]);

/** A manifest says nothing about a file but its numbers. */
function described({ classId, fileName, hashes, origin }: ResolvedFile): Pick<PackFile, 'path' | 'hashes' | 'side'> {
  const folder = FOLDERS.get(classId ?? 0) ?? (/\.zip$/i.test(fileName) ? 'resourcepacks' : 'mods');
  const tags = origin.file.gameVersions;
  const isClientOnly = folder === 'shaderpacks' || (tags.includes('Client') && !tags.includes('Server'));
  return { path: `${folder}/${safeFileName(fileName)}`, hashes, side: isClientOnly ? 'client' : undefined };
}

function fromCurseForge(file: PackFile, resolved: ResolvedFile, task: Task): WantedFile {
  const { origin, page, url, size } = resolved;
  const named = file.path === '' ? { ...file, ...described(resolved) } : file;
  const fetch = async () => {
    const name = posix.basename(named.path);
    const bytes = await resolved.fetch({ subject: named.path, name }, task).catch((error: unknown) => {
      if (codeOf(error) === 'download-blocked' || codeOf(error) === 'no-download') return undefined;
      throw error;
    });
    if (bytes === undefined || (await matches(bytes, named.hashes))) return bytes;
    throw new LoadstoneError('bad-checksum', `CurseForge's ${name} does not match the hash that the pack has for it.`, {
      remedy: "Nothing was changed. Ask the pack's author to refresh it.",
    });
  };
  const { displayName: label, fileDate: date, releaseType } = origin.file;
  const branch = ['stable', 'beta', 'alpha'][(releaseType ?? 1) - 1];
  return { ...named, size, page, fetch, origin: { label, date, branch, url, curseforge: origin } };
}

/** Without CurseForge's help, a file that the pack has a hash for can still be taken from Downloads. */
function byHand({ env }: Game, file: PackFile, projectId: number): WantedFile {
  const { sha1, murmur2 } = file.hashes;
  const fetch = () => findOwnDownload(env, { sha1, fingerprint: murmur2 === undefined ? undefined : Number(murmur2) });
  return { ...file, page: projectPage(projectId), fetch, origin: { curseforge: file.curseforge } };
}

export async function withCurseForge(
  game: Game,
  pack: Pack,
  task: Task,
): Promise<{ files: WantedFile[]; warnings: string[] }> {
  const idsOf = ({ curseforge, urls = [] }: PackFile) => (urls.length === 0 ? curseforge : undefined);
  const ids = pack.files.flatMap((file) => idsOf(file) ?? []);
  // A manifest is nothing without a key, and CurseForge's own error says how to give one.
  const asks = ids.length > 0 && (pack.format === 'curseforge' || hasCurseForgeKey(game.env));
  const resolved = asks ? await resolveFiles(game.env, ids, task) : new Map<number, ResolvedFile>();
  const gone: PackFile[] = [];
  const files = pack.files.flatMap((file): WantedFile | [] => {
    const wanted = idsOf(file);
    if (!wanted) return file;
    const found = resolved.get(wanted.fileId);
    if (found) return fromCurseForge(file, found, task);
    if (file.path !== '') return byHand(game, file, wanted.projectId);
    gone.push(file);
    return [];
  });
  const pages = (list: PackFile[]) =>
    listOf(list.flatMap(({ curseforge: it }) => (it ? `file ${it.fileId} of ${projectPage(it.projectId)}` : [])));
  const needed = gone.filter(({ optional }) => !optional);
  if (needed.length > 0) {
    throw new LoadstoneError('no-download', `CurseForge no longer has ${pages(needed)}.`, {
      remedy: 'Nothing was changed. Get a newer version of the pack, or tell its author.',
    });
  }
  const worlds = files
    .map(({ path }) => path)
    .filter((path) => pack.format === 'curseforge' && /^saves\/[^/]*\.zip$/.test(path));
  const warnings = [
    gone.length > 0 && `Optional, and no longer on CurseForge: ${pages(gone)}.`,
    worlds.length > 0 && `To play the world in ${someOf(worlds)}, unpack it there.`,
  ];
  return { files, warnings: warnings.flatMap((it) => it || []) };
}
