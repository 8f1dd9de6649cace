import { codeOf } from '../../../shared/errors';
import { classFoldersOf } from '../zip/class-folders';
import { MANIFEST, parseManifest } from '../zip/manifest';
import type { Zip } from '../zip/zip-reader';
import { readModuleDescriptor, type ModuleDescriptor } from './class-file';

/** What the module system sees of a jar. */
export interface ModuleFacts {
  automaticName?: string;
  /** The jar's base (`release` 0), then the overlays of a multi-release jar, lowest first. */
  layers: { release: number; packages: string[]; descriptor?: ModuleDescriptor }[];
  /** The interfaces named under `META-INF/services`. */
  services: string[];
}

const VERSIONED = /^META-INF\/versions\/(\d+)(?:\/(.*))?$/;
const SERVICES = 'META-INF/services/';

function descriptorAt(zip: Zip, entry: string): ModuleDescriptor | undefined {
  const bytes = zip.read(entry);
  try {
    return bytes && readModuleDescriptor(bytes);
  } catch (error) {
    if (codeOf(error) === 'bad-class') return undefined;
    throw error;
  }
}

export const servicesIn = (zip: Zip): string[] =>
  zip.namesContaining(SERVICES).flatMap((name) => (name.startsWith(SERVICES) && name.slice(SERVICES.length)) || []);

export function readModuleFacts(
  zip: Zip,
  manifest = parseManifest(zip.read(MANIFEST)),
  classes = classFoldersOf(zip),
): ModuleFacts {
  const isMultiRelease = manifest.get('multi-release')?.trim().toLowerCase() === 'true';
  const packages = new Map<number, string[]>([[0, []]]);
  for (const folder of classes.keys()) {
    const overlay = isMultiRelease ? VERSIONED.exec(folder) : null;
    const [release, path] = overlay ? [Number(overlay[1]), overlay[2] ?? ''] : [0, folder];
    if (!packages.has(release)) packages.set(release, []);
    if (path !== '' && !path.startsWith('META-INF')) packages.get(release)?.push(path.replaceAll('/', '.'));
  }
  const layers = [...packages]
    .sort(([a], [b]) => a - b)
    .map(([release, names]) => ({
      release,
      packages: names,
      descriptor: descriptorAt(zip, `${release === 0 ? '' : `META-INF/versions/${release}/`}module-info.class`),
    }));
  return { automaticName: manifest.get('automatic-module-name')?.trim(), layers, services: servicesIn(zip) };
}
