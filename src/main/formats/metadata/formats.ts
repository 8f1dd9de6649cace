import type { Zip } from '../zip/zip-reader';
import type { Dialect } from './dialect';
import { readEssential } from './essential';
import { readFabric } from './fabric';
import { readFmlPackage } from './fml-package';
import { readForge } from './forge';
import { readFrog } from './frog';
import { readMcindex } from './mcindex';
import { readMinepkg } from './minepkg';
import { readMinosoft, readMinosoftManifest } from './minosoft';
import type { Metadata } from './mod';
import { readQuilt } from './quilt';

export interface Format {
  file: string;
  /** Who reads the file. Empty for one that only describes a jar. */
  dialects: Dialect[];
  /** What a player calls the loader that it is for. */
  madeFor?: string;
  /** Throws `bad-metadata` where the file gives no mod. */
  read(bytes: Buffer, zip: Zip, dialect: Dialect | undefined): Metadata;
}

/** Of the files in a jar that a dialect reads, the first here counts. Legacy Forge reads classes, and stands apart. */
export const FORMATS: Format[] = [
  { file: 'quilt.mod.json', dialects: ['quilt'], madeFor: 'Quilt', read: readQuilt },
  { file: 'fabric.mod.json', dialects: ['fabric', 'quilt'], madeFor: 'Fabric', read: readFabric },
  { file: 'META-INF/neoforge.mods.toml', dialects: ['neoforge'], madeFor: 'NeoForge 1.20.5 or newer', read: readForge },
  {
    file: 'META-INF/mods.toml',
    dialects: ['forge', 'early-neoforge'],
    madeFor: 'Forge 1.13 or newer, or NeoForge up to 1.20.4',
    read: readForge,
  },
  { file: 'frog.mod.toml', dialects: ['frog'], madeFor: 'Frog', read: readFrog },
  { file: 'mod.json', dialects: ['minosoft'], madeFor: 'Minosoft', read: readMinosoft },
  { file: 'manifest.json', dialects: ['minosoft'], madeFor: 'Minosoft', read: readMinosoftManifest },
  { file: 'essential.mod.json', dialects: [], read: readEssential },
  { file: 'mcindex.json', dialects: [], read: readMcindex },
  { file: 'minepkg.toml', dialects: [], read: readMinepkg },
  { file: 'package.json', dialects: [], read: readFmlPackage },
];
