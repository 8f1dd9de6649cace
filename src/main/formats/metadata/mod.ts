import type { Side } from '../../../shared/platform';
import type { VersionRange } from '../../../shared/versions/range';

/** What one mod says about another. Everything here is plain JSON, so that a scan can be cached. */
export interface Relation {
  /**
   * `optional`: the range applies only if the other is there. `suggests`: no effect but on the order.
   * `recommends` and `conflicts` warn where `needs` and `breaks` stop the game.
   */
  kind: 'needs' | 'recommends' | 'optional' | 'suggests' | 'conflicts' | 'breaks';
  /** `*` stands for every other mod, in legacy Forge's load order. */
  id: string;
  /** Absent for any version. */
  range?: VersionRange;
  /** What the author calls the other mod. */
  name?: string;
  reason?: string;
  /** The only side on which it applies. */
  side?: Side;
  /** When the declaring mod loads, seen from the other. */
  order?: 'before' | 'after';
  /** Quilt: the Maven group that the other must have. */
  group?: string;
  /** Quilt: the relation is also met if one of these is. */
  or?: Relation[];
}

/** One mod, whichever format described it. */
export interface Mod {
  id: string;
  name: string;
  version: string;
  description?: string;
  authors: string[];
  /** Web addresses by purpose: `homepage`, `sources`, `issues`. */
  contact: Record<string, string>;
  licence?: string;
  /** An entry of the jar. */
  icon?: string;
  side: Side | 'both';
  /** Further ids that it answers to, each with the version that it has under that id. */
  provides: { id: string; version: string; group?: string }[];
  relations: Relation[];
  /** Forge's update JSON. */
  updateUrl?: string;
  /** Quilt: its Maven group. */
  group?: string;
  /** Quilt: when a nested copy loads. Without this, whenever it can. */
  loadType?: 'always' | 'if_required';
  /** Forge: the language loader that starts it. */
  language?: { id: string; range?: VersionRange };
  /** Legacy Forge: the package of its `@Mod` annotation, which moved with Minecraft 1.8. */
  annotatedIn?: 'cpw.mods' | 'net.minecraftforge';
  /** Legacy Forge: its dependencies use words that came with 1.12. */
  usesNewWords?: true;
  /** The Minecraft version that `mcmod.info` names. No loader checks it. */
  builtFor?: string;
  /** Minosoft: the integer that orders its releases, and how early it loads (higher is earlier). */
  versionCode?: number;
  priority?: number;
}

/** A jar that a metadata file lists inside its own. */
export interface NestedEntry {
  entry: string;
  /** JarJar: `group:artifact`, the version of this copy, and the versions that its parent can work with. */
  artifact?: { id: string; version: string; range: string };
}

/** What matters about a jar in some releases of Forge from 1.13 and of NeoForge only. Their rules weigh it. */
export interface ForgeFacts {
  /** The manifest's `FMLModType`. */
  type?: string;
  /** Fields of the file's head that are not there. */
  lacks?: ('modLoader' | 'loaderVersion' | 'license')[];
  /** Ids of Java mods in the file for which no class has `@Mod`, and ids in `@Mod` that the file does not have. */
  withoutClass?: string[];
  strayClasses?: string[];
  /** `needs`: the mods without which the config is left out. */
  mixins?: { config: string; needs: string[]; isThere: boolean }[];
  /** Entries that may be mixin configs, since one jar can declare what another holds. */
  mixinFiles?: string[];
  absentEnumFile?: string;
  /** A Fabric mod whose file for Forge is only there to ask for Sinytra Connector. */
  isPlaceholder?: true;
}

/** What a reader makes of one metadata file. */
export interface Metadata {
  mods: Mod[];
  nested: NestedEntry[];
  /** Why the game would refuse the file, as a clause. The mods are then only good for naming the jar. */
  flaw?: string;
  forge?: ForgeFacts;
}

/** Far more than any real mod has. These texts are repeated in rows and messages, so what goes beyond is cut off. */
const LONGEST_NAME = 256;
const LONGEST_DESCRIPTION = 16_000;

export function newMod(id: string, version: string, fields: Partial<Mod> = {}): Mod {
  const mod: Mod = { id, name: id, version, authors: [], contact: {}, side: 'both', provides: [], relations: [] };
  Object.assign(mod, fields);
  mod.id = id.slice(0, LONGEST_NAME);
  mod.name = (fields.name?.trim() || id).slice(0, LONGEST_NAME);
  mod.version = version.slice(0, LONGEST_NAME);
  mod.description = fields.description?.slice(0, LONGEST_DESCRIPTION);
  return mod;
}
