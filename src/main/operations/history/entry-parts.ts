// A history entry lists mods and files side by side. This tells which files are which mod's.
import { join, posix } from 'node:path';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import { componentsIfEnabled } from '../../game/essential/components';
import { identityOfJar } from '../../game/folder/jar-identity';
import type { Folder } from '../../game/folder/read-folder';
import { scanJar, type ScannedJar } from '../../game/folder/scan';
import { isModFile } from '../../game/history/loaded-files';
import { stored } from '../../game/history/store';
import { enabledPath } from '../../game/instances/conventions';
import { MOD_SETTINGS_FILE } from '../../game/settings/settings-paths';
import type { JarContents } from '../../formats/metadata/jar-contents';
import { attempt } from '../../system/files/probe';

type ChangedFile = HistoryEntry['files'][number];

export interface Part {
  key: string;
  name: string;
  items: ChangeItem[];
  files: ChangedFile[];
  /** Every mod id in its old and new jars, nested ones too. A problem names mods by these. */
  ids: string[];
}

const idsIn = ({ mods, nested }: JarContents): string[] => [...mods.map(({ id }) => id), ...nested.flatMap(idsIn)];

/** The jars that stood at a path before and after, as far as they can still be read. */
function jarsAt({ game, jars }: Folder, entry: HistoryEntry, { path, before, after }: ChangedFile): ScannedJar[] {
  const renamed = before && entry.files.find((it) => it.after === before);
  const old = before && (stored(game.dir, before) ?? (renamed && join(game.dir, renamed.path)));
  const later =
    after && (stored(game.dir, after) ?? jars.find(({ file }) => enabledPath(game, file) === enabledPath(game, path)));
  return [old, later].flatMap((it) => (typeof it === 'string' ? attempt(() => scanJar(game, it, path)) : it) ?? []);
}

export function partsOf(folder: Folder, entry: HistoryEntry): Part[] {
  const { game } = folder;
  const parts = new Map<string, Part>();
  for (const item of entry.items) {
    const { key, name } = item;
    const items = [...(parts.get(key)?.items ?? []), item];
    parts.set(key, {
      key,
      name,
      items,
      files: [],
      ids: [key, ...(folder.componentJars.get(key)?.mods.map(({ id }) => id) ?? [])],
    });
  }
  const all = [...parts.values()];
  const components = componentsIfEnabled(game, folder.jars);
  const strays: [ChangedFile, ScannedJar[]][] = [];
  for (const file of entry.files) {
    const { path } = file;
    const component = components.find(
      ({ layout: { dir } }) => posix.dirname(path) === dir || path.startsWith(`${dir}/libraries/`),
    );
    if (component) parts.get(component.slug)?.files.push(file);
    else if (path === MOD_SETTINGS_FILE && entry.kind === 'settings') for (const part of all) part.files.push(file);
    else if (isModFile(enabledPath(game, path))) {
      const jars = jarsAt(folder, entry, file);
      const part = [path, ...jars.map((jar) => identityOfJar(jar).key)].map((key) => parts.get(key)).find(Boolean);
      part?.files.push(file);
      part?.ids.push(...jars.flatMap(idsIn));
      if (!part) strays.push([file, jars]);
    }
  }
  // A mod that changed its id is listed under one of the two, and its other jar is known by its version.
  for (const [file, jars] of strays) {
    const side = file.before === null ? 'after' : 'before';
    const fits = ({ action, from, to }: ChangeItem) =>
      action === 'update' && jars.some((jar) => identityOfJar(jar).version === (side === 'before' ? from : to));
    const part = all.find(({ items, files }) => items.some(fits) && !files.some((it) => it[side] !== null));
    part?.files.push(file);
    part?.ids.push(...jars.flatMap(idsIn));
  }
  return all;
}
