import { basename } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { readJar } from '../../game/folder/read-jar';
import { MANIFEST, parseManifest } from '../../formats/zip/manifest';
import { withZip } from '../../formats/zip/zip-reader';

/** The version that a jar gives itself, for an author who names none. */
export function versionOfJar(path: string): string {
  const manifest = withZip(path, (zip) => parseManifest(zip.read(MANIFEST)));
  const [mod] = readJar(path, basename(path), undefined).mods;
  const version = manifest.get('essential-mod-version') || mod?.version || manifest.get('implementation-version');
  if (version) return version;
  throw new LoadstoneError('usage', `${basename(path)} does not say which version it is.`, {
    remedy: 'Name the version yourself.',
  });
}
