import { copyFile, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { InstallOptions, InstallResult } from '../../../shared/pack';
import { LOADER_NAMES, describePlatform, formatPlatform, tryParsePlatform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { commit, recover } from '../../game/transaction/transaction';
import { readOverrides } from '../../game/folder/overrides';
import { healthOf, readFolder, type Folder } from '../../game/folder/read-folder';
import type { ScannedJar } from '../../game/folder/scan';
import { enabledPath, launcherPins } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { managedPackWarning } from '../../game/instances/managed-pack';
import { Http } from '../../system/net/http';
import { allowsMinecraft } from '../../formats/indexes/ranges';
import { compareHealth } from '../../rules/plan/verdict';
import { droppedJars, installTitle, readEarlierVersions } from './earlier-version';
import { readMinepkg } from '../../formats/packs/minepkg';
import { readMrpack } from '../../formats/packs/mrpack';
import type { Pack } from '../../formats/packs/pack';
import { PackSource } from '../../formats/packs/pack-source';
import { readPackwiz } from '../../formats/packs/packwiz';
import { obtainFiles, selectFiles, type ReadyFile } from './install-files';
import { planInstall, type InstallPlan } from './install-plan';
import { someOf } from '../../system/files/paths';

function readPack(source: PackSource, game: Game): Promise<Pack> {
  if (source.format === 'mrpack') return readMrpack(source, game.side);
  return source.format === 'packwiz' ? readPackwiz(source) : readMinepkg(source, game);
}

/** Loadstone installs mods and settings. The game and its loader are the launcher's to install. */
function platformWarnings({ platform, loaderVersion }: Game, pack: Pack, force = false): string[] {
  const needs = [pack.loader && LOADER_NAMES[pack.loader], pack.loaderVersion].filter(Boolean).join(' ');
  const wanted = [needs, pack.minecraft && `Minecraft ${pack.minecraft}`].filter(Boolean).join(' on ');
  const advice = `${pack.name} is made for ${wanted}. Set that up in your launcher.`;
  if (!platform) return wanted ? [advice] : [];
  const loaderFits = [undefined, platform.loader, platform.loader === 'quilt' && 'fabric'].includes(pack.loader);
  if (loaderFits && allowsMinecraft(pack.minecraft ? [pack.minecraft] : [], platform.minecraft)) {
    return pack.loaderVersion && loaderVersion && pack.loaderVersion !== loaderVersion ? [advice] : [];
  }
  if (force) return [advice];
  throw new LoadstoneError(
    'wrong-platform',
    `${pack.name} is made for ${wanted}, not for ${describePlatform(platform)}.`,
    {
      remedy: 'Install it into a game folder of that kind, or force it (--force).',
    },
  );
}

/** What the list of changed mods does not show. */
function lossWarnings(game: Game, { paths, jars }: Pick<InstallPlan, 'paths' | 'jars'>): string[] {
  const pins = launcherPins(game);
  const pinned = jars.remove.filter((file) => pins.has(file));
  const others = paths.replaced.filter((path) => !jars.remove.includes(path));
  return [
    pinned.length > 0 && `The pack overrules your launcher's pin on ${someOf(pinned)}.`,
    others.length > 0 && `The pack replaces your ${someOf(others)}.`,
    managedPackWarning(game),
  ].flatMap((warning) => warning || []);
}

function leftBehind(jars: ScannedJar[]): string {
  const names = someOf(jars.map(({ file }) => file));
  return `Left from an earlier version of the pack: ${names}. Install its optional files too (--optional), or remove what it no longer has.`;
}

/** Packs loosen their mods' dependencies in the loader's own configuration, which a dry run has not written. */
async function withConfig(folder: Folder, files: ReadyFile[], { scratch }: PackSource): Promise<Folder> {
  await mkdir(join(scratch, 'config'));
  for (const { path, file } of files) if (posix.dirname(path) === 'config') await copyFile(file, join(scratch, path));
  const { overrides = folder.setup.overrides } = readOverrides(scratch, folder.setup.dialect);
  return { ...folder, setup: { ...folder.setup, overrides } };
}

async function install(target: Game, source: PackSource, options: InstallOptions, task: Task): Promise<InstallResult> {
  const pack = await readPack(source, target);
  const warnings = [...pack.warnings, ...platformWarnings(target, pack, options.force)];
  for (const path of source.guessed) {
    warnings.push(`${path} is not UTF-8, and was read as Western European. Names in it may be garbled.`);
  }
  const platform = tryParsePlatform(`${pack.loader}_${pack.minecraft}`);
  const game = target.platform ? target : { ...target, platform, loaderVersion: pack.loaderVersion };
  if (!options.dryRun) await recover(game);
  const earlier = readEarlierVersions(game, pack);
  // A pack whose settings are back at their defaults has no file for them. One that it does have comes later, and wins.
  const blank = () => Promise.resolve(source.keep(new Uint8Array()));
  const defaults = earlier.settings.map((path) => ({ path, held: blank, hashes: {} }));
  const { wanted, skipped } = selectFiles(game, [...defaults, ...pack.files], options.optional);
  const files = await obtainFiles(game, source, wanted);

  const folder = await readFolder(game, task);
  const isUnlisted = ({ file }: ScannedJar) => !skipped.includes(enabledPath(game, file));
  // An optional jar is not downloaded, so there is no telling which mod it is a new version of.
  const mayBeOptional = !options.optional && pack.files.some(({ path, optional }) => optional && /\.jar$/i.test(path));
  const { edits, items, paths, jars } = await planInstall(folder, files, (others, changed) => {
    if (options.prune) return others.filter(isUnlisted);
    const dropped = droppedJars(folder, others, changed, earlier).filter(isUnlisted);
    if (!mayBeOptional) return dropped;
    if (dropped.length > 0) warnings.push(leftBehind(dropped));
    return [];
  });
  const before = healthOf(folder);
  warnings.push(...lossWarnings(game, { paths, jars }));
  const title = installTitle(pack);
  const entry = options.dryRun ? undefined : await commit(game, { kind: 'pack', title, items, edits }, task);
  const after = entry ? healthOf(await readFolder(game)) : healthOf(await withConfig(folder, files, source), jars);
  return {
    format: source.format,
    name: pack.name,
    version: pack.version,
    platform: platform && formatPlatform(platform),
    loaderVersion: pack.loaderVersion,
    mods: items,
    ...paths,
    skipped,
    verdict: compareHealth(before, after),
    warnings,
    entry,
  };
}

/** Installs a pack as one change that can be undone. Until every file is verified, nothing is written. */
export async function installPack(game: Game, options: InstallOptions, task: Task = {}): Promise<InstallResult> {
  const scratch = await mkdtemp(join(tmpdir(), 'loadstone-pack-'));
  try {
    return await install(game, new PackSource(options.source, new Http(game.env, task), scratch), options, task);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
