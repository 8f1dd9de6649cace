import { posix } from 'node:path';
import type { ScannedJar } from './scan';

export interface Identity {
  /** As in `ModRow`, or the file's name for a jar that has none. */
  key: string;
  name: string;
  version?: string;
}

/** A container is known by the mod that it loads, since containers made from one stage 0 share their own metadata. */
export function identityOfJar({ file, mods: [mod], marks }: ScannedJar): Identity {
  const container = marks.find(({ entries }) => entries.length === 0)?.marks.container;
  if (container?.publisherSlug && container.modSlug) {
    const { publisherSlug, modSlug, displayName = modSlug, pinnedFileVersion: version } = container;
    return { key: `${publisherSlug}:${modSlug}`, name: displayName, version };
  }
  const name = posix.basename(file).replace(/\.disabled$/, '');
  return mod ? { key: mod.id, name: mod.name, version: mod.version } : { key: name, name };
}
