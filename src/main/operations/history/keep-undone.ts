// After an undo, the version that was undone must not come straight back.
import { join, posix } from 'node:path';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import { tryParsePlatform } from '../../../shared/platform';
import type { Edit } from '../../system/files/edit';
import { hashFile } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import type { ScannedJar } from '../../game/folder/scan';
import type { Game } from '../../game/instances/game';
import { componentsIfEnabled, readComponents, type Component } from '../../game/essential/components';
import { refusalKeys } from '../../rules/essential/decide';
import { isAbove } from '../../formats/essential/release';
import { MODE_VALUES, readSettingsFile, settingsEdit } from '../../formats/essential/settings-file';
import { readModSettings } from '../../game/settings/mod-settings';
import { skipEdit } from '../../game/settings/mod-settings-edit';
import { changedSince } from '../../game/history/restore';
import { stored } from '../../game/history/store';

/** Undo needs no flags: a component's file names say which platform the change was made for. */
export function withPlatform(game: Game, { files }: HistoryEntry): Game {
  const names = files.map(({ path }) => /^essential\/.*?((?:fabric|forge|neoforge)_[^/)]+)\)?\.jar$/.exec(path)?.[1]);
  return { ...game, platform: game.platform ?? tryParsePlatform(names.find(Boolean) ?? '') };
}

/** A mod that needs a newer loader takes that from Off to "Ask me". Undo brings Off back, which is refusal enough. */
function returnsToOff(game: Game, { files }: HistoryEntry, { info, settings }: Component): boolean {
  const before = files.find(({ path }) => path === settings?.file)?.before;
  const path = info.isLoader && settings?.mode.value === 'ask' && before && stored(game.dir, before);
  return path ? readSettingsFile(readIfThere(path)).values.autoUpdate === MODE_VALUES.off : false;
}

/** Keeps the game's own loader from fetching an undone release again, and says where nothing can. */
async function refuse(
  game: Game,
  entry: HistoryEntry,
  component: Component,
  item: ChangeItem,
  notes: string[],
): Promise<Edit[]> {
  const { name, settings, pin, values, layout } = component;
  if (!settings || item.to === undefined || item.to === item.from || returnsToOff(game, entry, component)) return [];
  // Only its container was swapped, and the old pin comes back with that.
  if (!entry.files.some(({ path }) => posix.dirname(path) === layout.dir)) return [];
  // The game loads the highest numbered copy, whatever is put back beside it.
  const { current } = component.installed;
  if (current?.number && !entry.files.some(({ path }) => path === current.file)) throw changedSince([current.file]);
  if (item.action === 'add') {
    notes.push(`The game will fetch ${name} again on its next start, unless you disable ${component.containerFile}.`);
    return [];
  }
  const old = entry.files.find(
    ({ path, before }) => before && posix.dirname(path) === layout.dir && path.endsWith('.jar'),
  );
  const path = old?.before
    ? stored(game.dir, old.before)
    : component.installed.stale[0] && join(game.dir, component.installed.stale[0].file);
  const installed = { version: item.from, checksum: path ? await hashFile(path, 'md5') : '' };
  // The file holds one refusal. Going back a second step, the first one still names what the server offers.
  const unwanted = settings.skipped.find((version) => isAbove(version, item.to)) ?? item.to;
  const keys = refusalKeys({ mode: settings.mode.value, installed, pin, values }, unwanted);
  if (isAbove(pin?.version, item.from)) {
    notes.push(
      `${component.containerFile} pins ${name} ${pin?.version}, which the game will install whatever the settings say. Use an older container to stay on ${item.from}.`,
    );
  } else if (settings.mode.outranksFile && settings.mode.value === 'automatic') {
    notes.push(
      `${settings.mode.origin} makes the game install ${name} ${item.to} again. Remove it from the JVM arguments.`,
    );
  } else if (settings.mode.value === 'automatic' || keys.autoUpdate === 'false') {
    notes.push(
      `${name} is now set to "${keys.autoUpdate === 'false' ? 'Off' : 'Ask me'}", so that the game does not install ${item.to} again.`,
    );
  }
  return [settingsEdit(settings.file, keys)];
}

/** The settings that keep the versions in `entry` away, and what the user should know about them. */
export async function keepUndone(game: Game, entry: HistoryEntry, jars: ScannedJar[]) {
  const [edits, notes]: [Edit[], string[]] = [[], []];
  // A container that is disabled for now will be enabled again.
  const components = [readComponents, componentsIfEnabled].flatMap((read) => read(game, jars));
  const skips: { key: string; version: string }[] = [];
  for (const item of entry.items) {
    const component = components.find(({ slug }) => slug === item.key);
    if (component) edits.push(...(await refuse(game, entry, component, item, notes)));
    else if (item.action === 'update' && item.to !== undefined) skips.push({ key: item.key, version: item.to });
  }
  // A typing mistake in loadstone.json must not stand between a player and their old mods.
  const isWritable = !readModSettings(game).failure;
  if (skips.length > 0 && isWritable) edits.push(skipEdit(skips));
  else if (skips.length > 0) notes.push('loadstone.json cannot be read, so the undone versions will be offered again.');
  return { edits, notes };
}
