// A build also makes jars that carry the mod's metadata and are no mod.
import { MANIFEST, parseManifest } from '../zip/manifest';
import type { Zip } from '../zip/zip-reader';

const SOURCE = /\.(java|kt|scala|groovy)$/;

/** What the jar is instead of a mod, to follow "is". */
export function byProductIn(zip: Zip): string | undefined {
  const names = zip.names();
  if (!names.some((name) => /\.(class|jar)$/.test(name))) {
    if (names.some((name) => SOURCE.test(name))) return 'source code';
    if (zip.has('index.html') && (zip.has('element-list') || zip.has('package-list'))) return 'documentation';
  }
  const namespace = zip.has('fabric.mod.json') && parseManifest(zip.read(MANIFEST)).get('fabric-mapping-namespace');
  return namespace === 'named' ? 'a build for development' : undefined;
}
