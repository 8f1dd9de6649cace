// The merge for mods. A mod is known by its id, since its file's name changes with every version and when it is disabled.
import { join, posix } from 'node:path';
import { scanIncoming, type IncomingJar } from '../../game/folder/component-jars';
import { identityOfJar } from '../../game/folder/jar-identity';
import type { ScannedJar } from '../../game/folder/scan';
import { disabledPath, enabledPath, modFolders } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { sameName } from '../../system/files/paths';
import type { ReadyFile } from './install-files';
import { isOptional, keepCopy, type MergeNotes, type MergeRules } from './merge';
import type { RecordedMod } from './pack-record';

/** Outside `mods`, as some loaders look into its subfolders. */
const REPLACED_MODS = 'replaced-mods';

export interface PackJar extends ReadyFile {
  jar: IncomingJar;
  key: string;
}

export interface PresentJar {
  jar: ScannedJar;
  key: string;
  /** Absent where it cannot be read. */
  sha1?: string;
}

export interface MergedMod {
  key: string;
  /** The pack's jars of this mod, under the paths that they get. */
  placed: PackJar[];
  /** The folder's jars that they take the place of. */
  copies: PresentJar[];
  /** The player's version, or their removal, stands in place of the pack's jars. */
  keeps?: 'changed' | 'removed';
  /** What is in the way of the pack's jars, should they be installed: the player's own builds, or their removal. */
  overrules?: PresentJar[];
  recorded: RecordedMod[];
}

export const isModPath = (game: Game, path: string): boolean =>
  /\.jar(\.disabled)?$/i.test(path) && modFolders(game).some((it) => it.path === posix.dirname(path));

export function asPackJar(game: Game, file: ReadyFile): PackJar {
  const jar = scanIncoming(game, file.file, file.path);
  return { ...file, jar, key: identityOfJar(jar).key };
}

/** A mod that is to be off is installed switched off, in the launcher's way. */
function place(game: Game, jars: PackJar[], copies: PresentJar[], on: boolean): PackJar[] {
  const shippedOn = jars.some(({ jar }) => jar.enabled);
  const placed = jars.map((file, i) => {
    const enabled = on && (shippedOn ? file.jar.enabled : i === 0);
    const plain = enabledPath(game, file.path);
    const named = enabled ? plain : disabledPath(game, plain);
    // On Windows and macOS, removing the old copy under another letter case would remove the new one.
    const names = copies.map(({ jar }) => jar.file);
    const path = names.find((it) => it === named) ?? names.find((it) => sameName(it, named)) ?? named;
    return { ...file, path, jar: { ...file.jar, file: path, enabled } };
  });
  // Where a mod is switched off, its jar takes the place of the pack's own disabled twin.
  return placed.filter(
    (it, i) => jars[i]?.jar.enabled || !placed.some((other) => other !== it && other.path === it.path),
  );
}

/** Whether the player wants a mod on or off, whatever the pack says. */
function choiceOf({ base, reset }: MergeRules, old: RecordedMod | undefined, copies: PresentJar[]) {
  if (reset) return undefined;
  if (copies.length === 0) return old?.choice;
  const isOn = copies.some(({ jar }) => jar.enabled);
  if (!old) return isOn && !base ? undefined : isOn;
  if (isOn === old.leftOn) return old.choice;
  return isOn === old.shippedOn ? undefined : isOn;
}

function mergeMod(rules: MergeRules, key: string, jars: PackJar[], present: PresentJar[]): MergedMod {
  const { game, base, reset, restores, isComplete } = rules;
  const old = base?.mods.filter((it) => it.key === key) ?? [];
  const isNamed = ({ jar }: PresentJar) =>
    jars.some(({ path }) => sameName(enabledPath(game, jar.file), enabledPath(game, path)));
  const isPacks = ({ sha1 }: PresentJar) => [...old, ...jars].some((it) => it.sha1 === sha1);
  const all = present.filter((it) => it.key === key || isNamed(it));
  // A disabled jar of the player's own, beside the pack's, is a spare that is in nobody's way.
  const isSpare = (it: PresentJar) =>
    base && !reset && !it.jar.enabled && !isPacks(it) && !isNamed(it) && all.some(isPacks);
  const copies = all.filter((it) => !isSpare(it));

  const shippedOn = jars.some(({ jar }) => jar.enabled);
  const chosen = choiceOf(rules, old[0], copies);
  // To have a mod on that the pack has on as well says nothing.
  const choice = !old[0] && chosen && shippedOn ? undefined : chosen;
  const leftOn = choice ?? shippedOn;
  const own = old[0]
    ? old[0].own
    : (copies.length > 0 && !rules.others.some((it) => it.mods.some((mod) => mod.key === key))) || undefined;
  const recorded = jars.map(({ path, sha1, project }) => ({
    key,
    path,
    sha1,
    project,
    shippedOn,
    leftOn,
    choice,
    own,
  }));
  const merged: MergedMod = { key, placed: place(game, jars, copies, leftOn), copies, recorded };
  if (reset || (old.length === 0 && !isComplete)) return merged;

  const isUnchanged = jars.every(({ sha1 }) => old.some((it) => it.sha1 === sha1));
  if (copies.length === 0) {
    if (old.length === 0 || jars.some(restores)) return merged;
    return { ...merged, overrules: [], keeps: isUnchanged || jars.every(isOptional) ? 'removed' : undefined };
  }
  // A damaged jar is nobody's work.
  const players = copies.filter((it) => !isPacks(it) && it.jar.fault?.code !== 'damaged-jar' && it.sha1);
  return players.length === 0 ? merged : { ...merged, overrules: players, keeps: isUnchanged ? 'changed' : undefined };
}

export function mergeMods(rules: MergeRules, jars: PackJar[], present: PresentJar[]): MergedMod[] {
  const byKey = new Map<string, PackJar[]>();
  for (const jar of jars) byKey.set(jar.key, [...(byKey.get(jar.key) ?? []), jar]);
  return [...byKey].map(([key, group]) => mergeMod(rules, key, group, present));
}

/** Once it is settled which of the player's changes stand. */
export function noteMod(
  game: Game,
  { keeps, overrules, placed, copies, recorded }: MergedMod,
  notes: MergeNotes,
): RecordedMod[] {
  const path = placed[0]?.path ?? '';
  if (keeps) notes.kept.push({ path: overrules?.[0]?.jar.file ?? path, reason: keeps });
  else if (overrules?.length === 0) notes.conflicts.push({ path, inUse: 'pack' });
  else {
    for (const { jar, sha1 = '' } of overrules ?? []) {
      const content = { file: join(game.dir, jar.file), sha1 };
      const copy = keepCopy(game, notes, `${REPLACED_MODS}/${posix.basename(jar.file)}`, content);
      notes.conflicts.push({ path, inUse: 'pack', copy });
    }
  }
  return keeps === 'changed'
    ? recorded.map((it) => ({ ...it, leftOn: copies.some(({ jar }) => jar.enabled) }))
    : recorded;
}
