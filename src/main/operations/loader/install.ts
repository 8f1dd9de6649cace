// The edits that leave a component's folder as the game's loader would.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '../../../shared/limits';
import type { Edit } from '../../system/files/edit';
import { safeFileName } from '../../system/files/safe-path';
import { naming, withZip } from '../../formats/zip/zip-reader';
import type { Sound } from '../../game/essential/components';
import { formatSidecar, placeFor, type Copy } from '../../game/essential/installed';
import { opensAsJar, type Obtained } from './obtain';

const LIBRARIES = 'META-INF/jars/';

export const nestsJars = (jarPath: string): boolean =>
  opensAsJar(jarPath) && withZip(jarPath, (zip) => zip.namesContaining('.jar').length > 0);

/** Extracts the jars that a mod nests. With `onlyMissing`, one that is there is taken to be right. */
export function libraryEdits(gameDir: string, { layout, name }: Sound, jarPath: string, onlyMissing: boolean): Edit[] {
  const { librariesDir } = layout.build;
  if (librariesDir === undefined) return [];
  return naming(name, () =>
    withZip(jarPath, (zip) => {
      const entries = zip.namesContaining(LIBRARIES).filter((entry) => /^META-INF\/jars\/[^/]+\.jar$/.test(entry));
      return entries.flatMap((entry): Edit[] => {
        const path = `${librariesDir}/${safeFileName(entry.slice(LIBRARIES.length))}`;
        if (onlyMissing && existsSync(join(gameDir, path))) return [];
        return [{ action: 'write', path, content: zip.read(entry, LIMITS.entryBytes) ?? '' }];
      });
    }),
  );
}

export function removalEdits(copies: Copy[]): Edit[] {
  return copies.flatMap(({ file, sidecar }) =>
    [file, sidecar].map((path): Edit => ({ action: 'remove', path, last: true })),
  );
}

/**
 * Installs a release under the plain name, and then clears away numbered copies.
 * With `beside`, the old jar is in use: it stays, and the new one gets the next number, which the game prefers.
 */
export function installEdits(gameDir: string, component: Sound, { release, path }: Obtained, beside = false): Edit[] {
  const { slug, layout, installed } = component;
  const copies = installed.current ? [installed.current, ...installed.stale] : [];
  let place = placeFor(slug, layout.dir, layout.build, beside ? (installed.current?.number ?? 0) + 1 : 0);
  while (beside && existsSync(join(gameDir, place.file)))
    place = placeFor(slug, layout.dir, layout.build, place.number + 1);
  return [
    { action: 'write', path: place.file, content: { file: path } },
    { action: 'write', path: place.sidecar, content: formatSidecar(component, layout.build, release) },
    ...libraryEdits(gameDir, component, path, beside),
    ...(beside ? [] : removalEdits(copies.filter((copy) => copy.number > 0))),
  ];
}
