import { join } from 'node:path';
import type { Game } from '../instances/game';
import type { Component } from '../loader/components';
import { isAbove } from '../loader/release';
import type { Dialect } from '../metadata/dialect';
import { readJar } from './read-jar';
import { scanJar, type ScannedJar } from './scan';

/** A container's own jar is installed at the next start if there is none yet, or if that is older. */
export function pinTakesOver({ pin, jarFile, info, fault }: Component): boolean {
  return !fault && pin !== undefined && (!jarFile || isAbove(pin.version, info.installed));
}

function jarOf(game: Game, component: Component, dialect: Dialect | undefined): ScannedJar | undefined {
  const { pin, jarFile, name, layout } = component;
  if (pin?.location.startsWith('/') && pinTakesOver(component)) {
    const file = `${layout.dir}/${name}`;
    const entries = [...pin.container.entries, pin.location.slice(1)];
    const jar = readJar(join(game.dir, pin.container.file), file, dialect, { entries });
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
