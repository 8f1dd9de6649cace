// On Fabric and Quilt the Essential Loader adds its mods after the game's loader has chosen the others.
import type { Problem } from '../../../shared/problem';
import { compareFabric, parseSemantic } from '../../../shared/versions/fabric';
import { nestedIn, type NestedJar } from '../../formats/metadata/jar-contents';
import { disableFix, fileName } from './labels';
import { copyOf, runsOn, type Copy, type PlacedJar, type Setup } from './setup';

/** Whether a container mod's library takes over from the copy that is loaded already. */
export function supersedes(library: string, loaded: string): boolean {
  return parseSemantic(library) !== null && (parseSemantic(loaded) === null || compareFabric(library, loaded) > 0);
}

export const librariesIn = (jar: NestedJar): NestedJar[] =>
  [jar, ...nestedIn(jar)].filter(({ role }) => role === 'mod');

/** `loaded` with the container mods, and with their libraries wherever those are new or newer. */
export function withContainerMods(loaded: readonly Copy[], added: readonly PlacedJar[], setup: Setup): Copy[] {
  const byId = new Map(loaded.map((copy) => [copy.mod.id, copy]));
  for (const top of added) {
    if (top.role === 'mod' && top.mods[0]) byId.set(top.mods[0].id, copyOf(setup, top.mods[0], top, top));
    for (const jar of top.nested.flatMap(librariesIn)) {
      for (const mod of jar.mods.filter((it) => runsOn(it, setup.side))) {
        const current = byId.get(mod.id);
        if (!current || supersedes(mod.version, current.mod.version)) byId.set(mod.id, copyOf(setup, mod, jar, top, 1));
      }
    }
  }
  return [...byId.values()];
}

/** Plain jars of a mod that a container loads too. The game's loader never sees the pair, and so has no rule for it. */
export function besideContainers(loaded: readonly Copy[], added: readonly PlacedJar[]): Problem[] {
  return added.flatMap(({ file, mods: [own] }) =>
    loaded
      .filter(({ mod, top, depth }) => depth === 0 && mod.id === own?.id && top.file !== file)
      .map(({ mod, top }): Problem => {
        const message = `${mod.name} is installed twice: as ${fileName(top.file)}, and by the container ${fileName(file)}. Keep one of them.`;
        const files = [top.file, file];
        return {
          severity: 'warning',
          code: 'duplicate',
          mod: mod.id,
          other: mod.id,
          message,
          files,
          fix: disableFix(top),
        };
      }),
  );
}
