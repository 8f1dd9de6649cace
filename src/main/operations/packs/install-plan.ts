// What installing a pack's verified files changes in a game folder.
import type { ChangeItem } from '../../../shared/history';
import type { PackSource } from '../../formats/packs/pack-source';
import { identityOfJar } from '../../game/folder/jar-identity';
import type { Folder } from '../../game/folder/read-folder';
import type { ScannedJar } from '../../game/folder/scan';
import { enabledPath, launcherEdits, type Swap } from '../../game/instances/conventions';
import type { Edit } from '../../system/files/edit';
import type { ReadyFile, WantedFile } from './install-files';
import { droppedMods, jarChanges, overruleWhereNeeded, type JarChanges } from './launchable';
import type { MergeNotes, MergeRules } from './merge';
import { mergeFiles, type MergedFiles } from './merge-files';
import { mergeMods, noteMod, type MergedMod, type PackJar, type PresentJar } from './merge-mods';
import type { PackRecord } from './pack-record';
import { withPackConfig } from './pack-config';

export interface InstallPlan extends Omit<MergeNotes, 'copies'> {
  edits: Edit[];
  items: ChangeItem[];
  paths: { added: string[]; replaced: string[]; removed: string[] };
  record: Pick<PackRecord, 'files' | 'mods'>;
  /** For the health check: the folder with the pack's loader configuration, and the jars that come and go. */
  configured: Folder;
  jars: JarChanges;
}

export interface Contents {
  jars: PackJar[];
  files: ReadyFile[];
  present: PresentJar[];
  /** The player's other mods go. */
  prune: boolean;
  /** Optional jars that could not be fetched. */
  unfetched: WantedFile[];
}

function itemFor(jar: ScannedJar, old: ScannedJar | undefined): ChangeItem {
  const { key, name, version: to } = identityOfJar(jar);
  if (!old) return { key, name, action: 'add', to };
  const from = identityOfJar(old).version;
  if (from === to && old.enabled !== jar.enabled) return { key, name, action: jar.enabled ? 'enable' : 'disable' };
  return { key, name, action: 'update', from, to };
}

type Steps = Pick<InstallPlan, 'edits' | 'items' | 'paths'> & { swaps: Swap[] };

function write(steps: Steps, ready: ReadyFile, before: string | null | undefined, from?: string, isMove = false): void {
  const { path, file, sha1, urls, modrinth, origin } = ready;
  steps.edits.push({ action: 'write', path, content: { file, sha1 }, expect: before });
  steps.paths[before === null ? 'added' : 'replaced'].push(path);
  steps.swaps.push({
    from,
    to: path,
    source: isMove ? undefined : file,
    release: { url: urls?.[0], modrinth, ...origin },
  });
}

function modSteps(rules: MergeRules, steps: Steps, mods: MergedMod[], gone: PresentJar[]): void {
  const installed = mods.filter(({ keeps }) => !keeps);
  const inPack = new Set(installed.flatMap(({ placed }) => placed.map(({ path }) => path)));
  const isLeaving = ({ jar }: PresentJar) => !inPack.has(jar.file);
  for (const { placed, copies } of installed) {
    for (const file of placed) {
      const there = copies.find(({ jar }) => jar.file === file.path);
      if (there?.sha1 === file.sha1) continue;
      const old = there ?? copies.find(isLeaving);
      steps.items.push(itemFor(file.jar, old?.jar));
      write(steps, file, there ? there.sha1 : null, old?.jar.file, old?.sha1 === file.sha1);
    }
  }
  for (const { jar, sha1 } of new Set([...installed.flatMap(({ copies }) => copies).filter(isLeaving), ...gone])) {
    steps.edits.push({ action: 'remove', path: jar.file, expect: sha1 });
    steps.paths.removed.push(jar.file);
    if (steps.swaps.some(({ from }) => from === jar.file)) continue;
    const { key, name, version } = identityOfJar(jar);
    steps.items.push({ key, name, action: 'remove', from: version });
    // A launcher keeps one record for a jar and its disabled twin.
    if (!inPack.has(enabledPath(rules.game, jar.file))) steps.swaps.push({ from: jar.file });
  }
}

function fileSteps(steps: Steps, { writes, removals }: MergedFiles): void {
  for (const file of writes) write(steps, file, file.before, file.before ? file.path : undefined);
  for (const { path, before } of removals) {
    steps.edits.push({ action: 'remove', path, expect: before });
    steps.paths.removed.push(path);
    steps.swaps.push({ from: path });
  }
}

export async function planInstall(
  rules: MergeRules,
  folder: Folder,
  source: PackSource,
  contents: Contents,
): Promise<InstallPlan> {
  const notes: MergeNotes = { conflicts: [], kept: [], copies: [] };
  const files = await mergeFiles(rules, source, contents.files, notes);
  const configured = await withPackConfig(folder, files, source.scratch);
  const merged = mergeMods(rules, contents.jars, contents.present);
  const dropped = droppedMods(rules, configured, merged, contents);
  const mods = overruleWhereNeeded(configured, merged, dropped.gone);
  const recorded = mods.flatMap((mod) => noteMod(rules.game, mod, notes));

  const steps: Steps = { edits: [], items: [], paths: { added: [], replaced: [], removed: [] }, swaps: [] };
  modSteps(rules, steps, mods, dropped.gone);
  fileSteps(steps, files);
  steps.paths.added.push(...notes.copies.map(({ path }) => path));
  // Launchers list what they could have downloaded, and a pack that Prism exported may bring index entries of its own.
  const listed = steps.swaps.filter(({ from, to }) => /\.(jar|zip|litemod)(\.disabled)?$/i.test(to ?? from ?? ''));
  const own = new Set([...contents.files, ...files.removals].map(({ path }) => path));
  const inLauncher = (await launcherEdits(rules.game, listed)).filter(({ path }) => !own.has(path));
  return {
    edits: [...steps.edits, ...notes.copies, ...inLauncher],
    items: steps.items,
    paths: steps.paths,
    conflicts: notes.conflicts,
    kept: [...notes.kept, ...dropped.kept],
    record: { files: files.recorded, mods: [...recorded, ...dropped.recorded] },
    configured,
    jars: jarChanges(mods, dropped.gone),
  };
}
