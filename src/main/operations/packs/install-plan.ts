// What installing a pack's verified files changes in a game folder.
import { join, posix } from 'node:path';
import { explain } from '../../../shared/errors';
import type { ChangeItem } from '../../../shared/history';
import type { Edit } from '../../system/files/edit';
import { sha1IfThere } from '../../system/files/hash';
import { scanIncoming, type IncomingJar } from '../../game/folder/component-jars';
import { identityOfJar } from '../../game/folder/jar-identity';
import type { ScannedJar } from '../../game/folder/scan';
import { disabledPath, enabledPath, launcherEdits, modFolders, type Swap } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import type { ReadyFile } from './install-files';
import { isGenerated } from './private-files';

export interface InstallPlan {
  edits: Edit[];
  items: ChangeItem[];
  paths: { added: string[]; replaced: string[]; removed: string[] };
  /** For the health check. */
  jars: { remove: string[]; add: IncomingJar[] };
}

interface Placed extends ReadyFile {
  jar?: IncomingJar;
  /** The jars of the same mod that the folder has now. */
  copies: ScannedJar[];
}

const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** A mod that the player or the pack has switched off is installed switched off, in the launcher's way. */
function place(game: Game, present: readonly ScannedJar[], file: ReadyFile): Placed {
  const isMod =
    /\.jar(\.disabled)?$/i.test(file.path) && modFolders(game).some((it) => it.path === posix.dirname(file.path));
  if (!isMod) return { ...file, copies: [] };
  const jar = scanIncoming(game, file.file, file.path);
  const [{ key }, enabled] = [identityOfJar(jar), enabledPath(game, file.path)];
  const copies = present.filter((it) => identityOfJar(it).key === key || sameName(enabledPath(game, it.file), enabled));
  const off = !jar.enabled || (copies.length > 0 && copies.every((it) => !it.enabled));
  const named = off ? disabledPath(game, enabled) : file.path;
  // On Windows and macOS, removing the old copy under another letter case would remove the new one.
  const path = (copies.find((it) => it.file === named) ?? copies.find((it) => sameName(it.file, named)))?.file ?? named;
  return { ...file, path, jar: { ...jar, file: path, enabled: !off }, copies };
}

function itemFor(jar: ScannedJar, old: ScannedJar | undefined): ChangeItem {
  const { key, name, version: to } = identityOfJar(jar);
  if (!old) return { key, name, action: 'add', to };
  const from = identityOfJar(old).version;
  return from === to && old.enabled && !jar.enabled
    ? { key, name, action: 'disable' }
    : { key, name, action: 'update', from, to };
}

/** `unwanted` picks the jars to remove from those whose mods the pack does not have, given the other changes. */
export async function planInstall(
  { game, jars: present }: { game: Game; jars: readonly ScannedJar[] },
  files: ReadyFile[],
  unwanted: (others: ScannedJar[], jars: InstallPlan['jars']) => ScannedJar[],
): Promise<InstallPlan> {
  const plan: InstallPlan = {
    edits: [],
    items: [],
    paths: { added: [], replaced: [], removed: [] },
    jars: { remove: [], add: [] },
  };
  const all = files.map((file) => place(game, present, file));
  // Where the player has switched a mod off, its jar takes the place of the pack's own disabled twin.
  const displaced = (it: Placed, i: number) =>
    files[i]?.path === it.path && all.some((other) => other !== it && other.path === it.path);
  const placed = all.filter((it, i) => !displaced(it, i));
  const inPack = new Set(placed.map(({ path }) => path));
  const leaving = new Set(placed.flatMap(({ copies }) => copies).filter(({ file }) => !inPack.has(file)));
  const swaps: Swap[] = [];

  for (const { path, file, sha1, jar, copies, urls, modrinth } of placed) {
    const before = await sha1IfThere(join(game.dir, path)).catch((error) => Promise.reject(explain(error, path)));
    if (before === sha1) continue;
    plan.edits.push({ action: 'write', path, content: { file, sha1 }, expect: before });
    plan.paths[before ? 'replaced' : 'added'].push(path);
    if (!jar) continue;
    const old = copies.find((it) => it.file === path) ?? copies.find((it) => leaving.has(it));
    plan.items.push(itemFor(jar, old));
    plan.jars.add.push(jar);
    if (before) plan.jars.remove.push(path);
    swaps.push({ from: old?.file, to: path, source: file, url: urls?.[0], modrinth });
  }

  const others = present.filter((jar) => !inPack.has(jar.file) && !leaving.has(jar) && !isGenerated(jar.file));
  const remove = [...plan.jars.remove, ...[...leaving].map(({ file }) => file)];
  for (const jar of [...leaving, ...unwanted(others, { ...plan.jars, remove })]) {
    plan.edits.push({ action: 'remove', path: jar.file });
    plan.paths.removed.push(jar.file);
    plan.jars.remove.push(jar.file);
    if (swaps.some(({ from }) => from === jar.file)) continue;
    const { key, name, version } = identityOfJar(jar);
    plan.items.push({ key, name, action: 'remove', from: version });
    // A launcher keeps one record for a jar and its disabled twin.
    if (!inPack.has(enabledPath(game, jar.file))) swaps.push({ from: jar.file });
  }
  // A pack that was exported from Prism may bring index entries of its own.
  plan.edits.push(...(await launcherEdits(game, swaps)).filter(({ path }) => !inPack.has(path)));
  return plan;
}
