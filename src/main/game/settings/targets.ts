import { LoadstoneError } from '../../../shared/errors';
import type { ModRow } from '../../../shared/folder';
import { scanMods } from '../folder/scan';
import type { Game } from '../instances/game';
import { componentsIfEnabled, readComponents, type Component } from '../essential/components';
import { isContainer } from '../essential/discover';
import { readModSettings } from './mod-settings';

/** Something that has a mode and a branch. */
export interface Target {
  key: string;
  name: string;
  settings: NonNullable<ModRow['settings']>;
  /** Absent for an ordinary mod. */
  component?: Component;
  /** Only disabled jars bring this component. Its settings count once one is enabled. */
  isDisabled?: boolean;
}

/** Components and ordinary mods by key. */
export async function readTargets(game: Game): Promise<Map<string, Target>> {
  const jars = await scanMods(game);
  const components = readComponents(game, jars);
  const dormant = jars.some(({ enabled, marks }) => !enabled && marks.length > 0)
    ? componentsIfEnabled(game, jars)
    : [];
  const ordinary = readModSettings(game);
  const targets = new Map<string, Target>();
  for (const jar of jars) {
    const [mod] = jar.mods;
    const givesWay =
      !jar.fault &&
      isContainer(jar) &&
      (!jar.enabled || components.some(({ containerFile }) => containerFile === jar.file));
    if (mod && !givesWay) targets.set(mod.id, { key: mod.id, name: mod.name, settings: ordinary.of(mod.id) });
  }
  for (const component of [...dormant, ...components]) {
    const { slug: key, name, settings } = component;
    if (settings) targets.set(key, { key, name, settings, component, isDisabled: dormant.includes(component) });
  }
  return targets;
}

export function targetFor(targets: Map<string, Target>, key: string): Target {
  const target = targets.get(key);
  if (target) return target;
  throw new LoadstoneError('unknown-mod', `This folder has no mod "${key}" with settings.`, {
    remedy: 'It may have been removed or disabled. Look at the list of mods again.',
  });
}
