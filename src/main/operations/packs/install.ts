import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explain } from '../../../shared/errors';
import type { InstallOptions, InstallResult } from '../../../shared/pack';
import { formatPlatform, tryParsePlatform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { readMinepkg } from '../../formats/packs/minepkg';
import type { Pack } from '../../formats/packs/pack';
import { PackSource } from '../../formats/packs/pack-source';
import { readPackZip } from '../../formats/packs/pack-zip';
import { readPackwiz } from '../../formats/packs/packwiz';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import type { Game } from '../../game/instances/game';
import { commit, recover } from '../../game/transaction/transaction';
import { compareHealth } from '../../rules/plan/verdict';
import { Http } from '../../system/net/http';
import { withCurseForge } from './curseforge-files';
import { gather } from './gather';
import { planInstall } from './install-plan';
import { lossWarnings, mergeWarnings, platformWarnings, unknownLoaderWarnings } from './install-warnings';
import { recordEdit } from './pack-record';
import { installTitle } from './record-from-history';

function readPack(source: PackSource, game: Game, { zipEncoding }: InstallOptions): Promise<Pack> {
  if (source.format === 'mrpack') return readPackZip(source, game.side, zipEncoding);
  return source.format === 'packwiz' ? readPackwiz(source) : readMinepkg(source, game);
}

async function install(target: Game, source: PackSource, options: InstallOptions, task: Task): Promise<InstallResult> {
  const pack = await readPack(source, target, options);
  const { name, version, loaderVersion } = pack;
  const warnings = [
    ...pack.warnings,
    ...unknownLoaderWarnings(pack, options.force),
    ...platformWarnings(target, pack, options.force),
  ];
  for (const path of source.guessed) {
    warnings.push(`${path} is not UTF-8, and was read as Western European. Names in it may be garbled.`);
  }
  const platform = tryParsePlatform(`${pack.loader}_${pack.minecraft}`);
  const game = target.platform ? target : { ...target, platform, loaderVersion };
  if (!options.dryRun) await recover(game);
  const listed = await withCurseForge(game, pack, task);
  const { rules, contents, folder, records, skipped, ...gathered } = await gather(
    game,
    source,
    pack,
    listed.files,
    options,
  );
  const plan = await planInstall(rules, folder, source, contents);
  warnings.push(
    ...listed.warnings,
    ...gathered.warnings,
    ...mergeWarnings(plan),
    ...lossWarnings(game, plan, Boolean(rules.base) && !rules.reset),
  );

  // A folder that matches the pack gets no entry in its history. Where the history stands in for the record, it goes on doing so.
  const onlyAdopts = plan.edits.length === 0 && !records.own;
  const record =
    onlyAdopts && rules.base ? [] : [recordEdit(records.path, { name, packVersion: version, ...plan.record })];
  const change = {
    kind: 'pack' as const,
    title: installTitle(pack),
    items: plan.items,
    edits: [...plan.edits, ...record],
  };
  const before = healthOf(folder);
  const entry = options.dryRun ? undefined : await commit(game, { ...change, unrecorded: onlyAdopts }, task);
  const after = entry ? healthOf(await readFolder(game)) : healthOf(plan.configured, plan.jars);
  return {
    format: pack.format ?? source.format,
    name,
    version,
    platform: platform && formatPlatform(platform),
    loaderVersion,
    mods: plan.items,
    ...plan.paths,
    skipped,
    conflicts: plan.conflicts,
    kept: plan.kept,
    verdict: compareHealth(before, after),
    warnings,
    entry,
  };
}

/** Installs a pack as one change that can be undone. Until every file is verified, nothing is written. */
export async function installPack(game: Game, options: InstallOptions, task: Task = {}): Promise<InstallResult> {
  const scratch = await mkdtemp(join(tmpdir(), 'loadstone-pack-')).catch((error) =>
    Promise.reject(explain(error, tmpdir())),
  );
  try {
    return await install(game, new PackSource(options.source, new Http(game.env, task), scratch), options, task);
  } finally {
    // A file that a virus scanner still holds must not make a finished install look failed.
    await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
  }
}
