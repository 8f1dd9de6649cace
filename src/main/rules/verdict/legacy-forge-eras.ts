// When which rule holds on Forge up to 1.12.
import { eraOf, type Span } from './era';
import type { Setup } from './setup';

const LEGACY_FORGE = {
  /** `@Mod` is that of `cpw.mods`, and not yet of `net.minecraftforge`. */
  oldPackage: [{ to: '1.8' }],
  /** Forge's own id is `forge`, and a mod with a capital in its id is left out. */
  lowerCaseIds: [{ from: '1.11' }],
  /** A dependency must have an order, and cannot have a side. */
  refusesNewWords: [{ to: '1.12' }],
  /** Before, a range counted only where the dependency had an order. */
  checksEveryRange: [{ from: '1.12' }],
  /** Of jars that name one Maven artifact, the newest is taken. */
  mergesArtifacts: [{ from: '1.12.2-14.23.3.2655' }],
  /** Stops at a mod for 1.13 or newer. The change came in April 2019, between these two recommended builds. */
  refusesLaterMods: [
    { from: '1.12.2-14.23.5.2769', to: '1.12.2-14.23.5.2838', unsure: true },
    { from: '1.12.2-14.23.5.2838' },
  ],
} satisfies Record<string, Span[]>;

export type LegacyEra = ReturnType<typeof legacyEra>;

export const legacyEra = (setup: Setup) => eraOf<keyof typeof LEGACY_FORGE>(LEGACY_FORGE, setup);

/** By Minecraft version: the ranges for its predecessors that Forge accepts, when they are written just so. */
export const WIDENED = new Map<string | undefined, string[]>([
  ['1.8.9', ['[1.8.8]']],
  ['1.10', ['[1.9.4]', '[1.9,1.9.4]', '[1.9.4,1.10)']],
  ['1.10.2', ['[1.9.4]', '[1.9,1.9.4]', '[1.9.4,1.10)', '[1.10]']],
  ['1.11.2', ['[1.11]']],
  ['1.12.1', ['[1.12]']],
  ['1.12.2', ['[1.12]', '[1.12.1]', '[1.12,1.12.1]']],
]);
