import { join } from 'node:path';
import { isImplied } from '../../../shared/folder';
import type { Game } from '../instances/game';
import { readComponents, type Component } from '../essential/components';
import { pinWins } from '../../rules/essential/decide';
import { dialectOf, type Dialect } from '../../formats/metadata/dialect';
import { readJar } from './read-jar';
import { scanJar, type ScannedJar } from './scan';

/** A component, and the jar that the game would load for it. */
export interface Contained {
  component: Component;
  jar?: ScannedJar;
}

/** A jar that is not in the game folder yet. */
export interface IncomingJar extends ScannedJar {
  /** The container mods that it declares. */
  contains?: Contained[];
}

/** Whether the next start installs the container's own jar, which may be a step back. */
export function pinTakesOver({ pin, installed: { current }, settings, values }: Component): boolean {
  const installed = current && { ...current, checksum: current.checksum ?? '' };
  return settings !== undefined && pinWins({ mode: settings.mode.value, installed, pin, values });
}

function jarOf(game: Game, component: Component, dialect?: Dialect, containerPath?: string): ScannedJar | undefined {
  const { pin, jarFile, name, layout } = component;
  if (pin?.location.startsWith('/') && pinTakesOver(component)) {
    const file = `${layout.dir}/${name}`;
    const entries = [...pin.container.entries, pin.location.slice(1)];
    const jar = readJar(containerPath ?? join(game.dir, pin.container.file), file, dialect, { entries });
    if (jar.fault?.code !== 'damaged-jar') return { ...jar, file: pin.container.file, enabled: true, size: 0 };
  }
  if (!jarFile) return undefined;
  const jar = scanJar(game, join(game.dir, jarFile), jarFile);
  if (jar.fault?.code !== 'damaged-jar') return jar;
  // The file is named for the platform, which would tell a player nothing.
  const fault = {
    code: 'damaged-jar',
    message: `The installed jar of ${name} is damaged.`,
    remedy: 'Run "loadstone boot" or check for updates to fetch it again.',
  };
  return { ...jar, fault };
}

/** By slug: the jar that the game would load for each component. The loader's own is here only when it is damaged. */
export function readComponentJars(game: Game, components: Component[], dialect?: Dialect): Map<string, ScannedJar> {
  return new Map(
    components.flatMap((component) => {
      const jar = jarOf(game, component, dialect);
      return jar && (!component.info.isLoader || jar.fault?.code === 'damaged-jar') ? [[component.slug, jar]] : [];
    }),
  );
}

/** Reads the jar at `path` as if it stood at `file`, with what its containers would load from then on. */
export function scanIncoming(game: Game, path: string, file: string): IncomingJar {
  const jar = scanJar(game, path, file);
  if (!file.startsWith('mods/') || !jar.marks.some(({ marks }) => marks.container)) return jar;
  const dialect = game.platform && dialectOf(game.platform);
  const contains = readComponents(game, [jar])
    .filter(({ info }) => !isImplied(info))
    .map((component) => ({ component, jar: jarOf(game, component, dialect, path) }));
  return { ...jar, contains };
}
