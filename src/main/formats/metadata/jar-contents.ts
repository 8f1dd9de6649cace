import type { Failure } from '../../../shared/errors';
import type { ModuleFacts } from './java-module';
import type { ForgeFacts, Mod, NestedEntry } from './mod';

/** What a jar holds, as one loader sees it. */
export interface JarContents {
  /**
   * - `mod`: the loader reads it, or fails on it if there is a `fault`.
   * - `library`: the loader takes its code or its nested jars, but finds no mod in it. It has `mods` if it wraps one.
   * - `ignored`: the loader passes it over. It has `mods` if some other file says what it is.
   */
  role: 'mod' | 'library' | 'ignored';
  /** The first is the jar's identity. */
  mods: Mod[];
  /** The file that `mods` come from. */
  format?: string;
  nested: NestedJar[];
  /** `damaged-jar`, `too-large`, `bad-metadata`, `wrong-loader`, `not-a-mod`, or the file system's refusal. */
  fault?: Failure;
  /** Something wrong that the game goes past, as a sentence. */
  blemish?: string;
  /** On Forge from 1.13 and on NeoForge. */
  module?: ModuleFacts;
  forge?: ForgeFacts;
  /** Legacy Forge: the jar runs code of its own before the mods, and may register mods that no annotation names. */
  isCoreMod?: true;
  legacy?: LegacyFacts;
}

/** What Forge up to 1.12 makes of a jar besides its mods. */
export interface LegacyFacts {
  /** Ids that a core mod's code may register, and those of its `@API` packages where it has no mod. */
  mayRegister?: string[];
  /** Forge passes a tweaker's jar over, but the tweaker may bring its mods back in. */
  mayBeSkipped?: true;
  /** It has the `@Mod` of Forge from 1.13, in a class that Java 8 can read. */
  isForLater?: true;
  /** The manifest's `Maven-Artifact`, without its version, and that version. */
  artifact?: { id: string; version: string };
}

export interface NestedJar extends JarContents, NestedEntry {}

/** Every jar inside one, parents before their children. */
export const nestedIn = (jar: JarContents): NestedJar[] => jar.nested.flatMap((inner) => [inner, ...nestedIn(inner)]);
