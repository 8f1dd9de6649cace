import type { Side } from '../../../shared/platform';
import type { Family } from './game-packages';

/** A class that the loader itself loads. */
export interface Entrypoint {
  className: string;
  family: Family;
  /** The only side on which it does. `neither` is for a mod's development. */
  side?: Side | 'neither';
  /** The methods that every start calls, by name. Absent where the class is only loaded on demand. */
  calls?: string[];
  /** Forge starts the class only for a mod of this id. */
  modId?: string;
}

/** Something that a mixin expects to find in its target class. */
export interface Expectation {
  isField: boolean;
  /** Any one of these will do. Without a type, any member of that name does. */
  members: { name: string; type?: string }[];
  /** An injector's `require`: -1 leaves it to the config. Absent for a shadow, overwrite or accessor, which must match. */
  require?: number;
}

export interface MixinConfig {
  file: string;
  family: Family;
  side?: Side;
  isRequired: boolean;
  defaultRequire: number;
  /** Code decides which of its mixins apply. */
  hasPlugin: boolean;
}

export interface Mixin {
  className: string;
  targets: string[];
  isPseudo: boolean;
  /** Empty where every target is Minecraft's. */
  expects: Expectation[];
  /** The configs that list it, with the side that it is listed for. */
  configs: MixinConfig[];
}

/** What a jar says about its code, in annotations and in metadata. */
export interface Facts {
  entrypoints: Entrypoint[];
  mixins: Mixin[];
}

/** What tells whether a jar has to do with another, without its index. The lists have one name to a line. */
export interface Summary {
  classCount: number;
  /** The newest Java that one of its classes is made for. */
  java: number;
  packages: string;
  /** The packages of other jars' classes that it links to or mixes into, the game's aside. */
  mentions: string;
  /** The classes that its mixins, access wideners and access transformers change, the game's aside. */
  patches: string;

  /** The `rootOf` each entrypoint. */
  roots: string;
  /** Class files that were passed over: how many, and the first of them with the reason. */
  unread?: { count: number; example: string };
}

export const packageOf = (className: string): string => className.slice(0, Math.max(0, className.lastIndexOf('/')));

/** The start of a class's name that tells whose it is: `com/author`, or `mekanism`. */
export const rootOf = (className: string): string => /^(?:[^/]{1,3}\/(?=.*\/))?[^/]*/.exec(className)?.[0] ?? '';

export const internalName = (dotted: string): string => dotted.replaceAll('.', '/');

export const linesOf = (list: string): string[] => (list === '' ? [] : list.slice(1, -1).split('\n'));

/** Each name has a line break on both sides, so that `hasLine` is a plain search. */
export function toLines(names: Iterable<string>): string {
  const unique = [...new Set(names)];
  return unique.length > 0 ? `\n${unique.join('\n')}\n` : '';
}

export const hasLine = (list: string, name: string): boolean => list.includes(`\n${name}\n`);
