import type { Loader } from '../../../shared/platform';
import type { Pack } from './pack';

/** A Quilt pack may name Fabric's loader too, and a NeoForge pack Forge. */
const LOADERS: Loader[] = ['quilt', 'fabric', 'neoforge', 'forge'];

/** Exporters have written `neo-forge`, `NeoForge`, `fabric-loader` and `fabric`. */
const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]|loader$/g, '');

/** From what a pack needs beside Minecraft, as `[name, version]`. */
export function loaderAmong(
  needs: (readonly [string, string | undefined])[],
): Pick<Pack, 'loader' | 'loaderVersion' | 'unknownLoaders'> {
  const named = needs.filter(([name, version]) => version !== undefined && plain(name) !== 'minecraft');
  const versionOf = (loader: Loader) => named.find(([name]) => plain(name) === loader)?.[1];
  const loader = LOADERS.find(versionOf);
  const unknownLoaders = named.map(([name]) => name).filter((name) => !LOADERS.some((it) => it === plain(name)));
  return { loader, loaderVersion: loader && versionOf(loader), unknownLoaders };
}
