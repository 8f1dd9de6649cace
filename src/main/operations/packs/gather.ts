// Everything that a merge looks at: the pack's files, the optional ones that the player has chosen, and the base.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { InstallOptions } from '../../../shared/pack';
import type { Pack } from '../../formats/packs/pack';
import type { PackSource } from '../../formats/packs/pack-source';
import { identityOfJar } from '../../game/folder/jar-identity';
import { readFolder } from '../../game/folder/read-folder';
import type { ScannedJar } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { sha1IfThere } from '../../system/files/hash';
import { someOf } from '../../system/files/paths';
import { obtainFiles, selectFiles, type ReadyFile, type WantedFile } from './install-files';
import type { Contents } from './install-plan';
import { ManualDownloads } from './manual-downloads';
import { isOptional, type MergeRules } from './merge';
import { projectOf } from './merge-files';
import { asPackJar, isModPath, type PresentJar } from './merge-mods';
import { readRecords, type PackRecord } from './pack-record';
import { recordFromHistory } from './record-from-history';

async function identify(game: Game, jars: readonly ScannedJar[]): Promise<PresentJar[]> {
  const present: PresentJar[] = [];
  for (const jar of jars) {
    const sha1 = await sha1IfThere(join(game.dir, jar.file)).catch(() => null);
    present.push({ jar, key: identityOfJar(jar).key, sha1: sha1 ?? undefined });
  }
  return present;
}

function split(game: Game, ready: ReadyFile[]): Pick<Contents, 'jars' | 'files'> {
  const jars = ready.filter(({ path }) => isModPath(game, path)).map((file) => asPackJar(game, file));
  return { jars, files: ready.filter(({ path }) => !isModPath(game, path)) };
}

/** The optional files that the player has, or had. Only a jar itself tells which mod it is, so those are all fetched. */
async function chosenBefore(
  game: Game,
  source: PackSource,
  offered: WantedFile[],
  base: PackRecord,
  otherMods: Set<string>,
) {
  const mayBeChosen = (file: WantedFile) =>
    isModPath(game, file.path)
      ? otherMods.size > 0
      : existsSync(join(game.dir, file.path)) ||
        base.files.some((it) => it.path === file.path || projectOf(it) === projectOf(file));
  const { ready, missing } = await obtainFiles(game, source, offered.filter(mayBeChosen), true);
  const { jars, files } = split(game, ready);
  return { jars: jars.filter(({ key }) => otherMods.has(key)), files, missing };
}

export async function gather(
  game: Game,
  source: PackSource,
  pack: Pack,
  listed: WantedFile[],
  options: InstallOptions,
) {
  const { wanted, offered, skipped, warnings } = selectFiles(game, listed, options.optional);
  const { ready, missing } = await obtainFiles(game, source, wanted);
  if (missing.length > 0) throw new ManualDownloads(missing);
  const { jars, files } = split(game, ready);
  const folder = await readFolder(game, source.http.task);
  const present = await identify(game, folder.jars);

  const records = readRecords(game, { name: pack.name, packVersion: pack.version });
  const known = new Set([...jars.map(({ key }) => key), ...ready.map(({ path }) => path)]);
  const base = records.own ?? recordFromHistory(game, pack.name, known);
  let unfetched: WantedFile[] = [];
  if (base) {
    const otherMods = new Set([...present, ...base.mods].map(({ key }) => key).filter((key) => !known.has(key)));
    const chosen = await chosenBefore(game, source, offered, base, otherMods);
    jars.push(...chosen.jars);
    files.push(...chosen.files);
    unfetched = chosen.missing.filter(({ path }) => isModPath(game, path));
    const names = someOf(chosen.missing.map(({ path }) => path));
    if (names) warnings.push(`Optional, and could not be fetched: ${names}. What you have of them stays as it is.`);
  }
  const taken = new Set([...jars, ...files].map(({ path }) => path));
  const leftOut = [...offered.map(({ path }) => path).filter((path) => !taken.has(path)), ...skipped];

  // To install the same version again is to ask for what is missing.
  const isRepair = base !== undefined && base.packVersion === pack.version;
  const rules: MergeRules = {
    game,
    base,
    isComplete: records.own !== undefined,
    others: records.others,
    reset: options.reset === true,
    restores: (file) => isRepair && (!isOptional(file) || options.optional === true),
    skipped: new Set(leftOut),
  };
  // A mod that is no jar, such as a zip for old Forge, is merged as a file.
  const contents: Contents = {
    jars,
    files,
    present: present.filter(({ jar }) => !files.some(({ path }) => path === jar.file)),
    prune: options.prune === true,
    unfetched,
  };
  return { rules, contents, folder, records, skipped: leftOut, warnings };
}
