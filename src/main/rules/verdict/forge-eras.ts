// When which rule holds on Forge from 1.13 and on NeoForge. Read from Forge up to 52.0.22 and FancyModLoader up to 11.0.
import { ALWAYS, NEVER, eraOf, type Answer, type Span } from './era';
import type { Setup } from './setup';

const FORGE = {
  /** Loads the jars that mods bring along. */
  jarJar: [{ from: '1.18.2-40.1.60', to: '1.19' }, { from: '1.19-41.0.34' }],
  lowCode: [{ from: '1.18.2-40.1.40' }],
  /** Makes a Java module of each jar. */
  modules: [{ from: '1.17' }],
  /** Packages that exist only under `META-INF/versions` count. */
  countsOverlays: [{ from: '1.20.4' }],
  oldMaven: [{ to: '1.19' }],
  /** `clientSideOnly`. Later builds for older Minecraft versions may have taken it over. */
  skipsClientJars: [
    { from: '1.19.2-43.4.5', to: '1.19.3', unsure: true },
    { from: '1.20.1-47.3.12', to: '1.20.2', unsure: true },
    { from: '1.20.4-49.0.6' },
  ],
  checksOptional: [{ from: '1.16.5-36.1.10' }],
  checksFeatures: [{ from: '1.19-41.0.16' }],
  readsOverrides: NEVER,
  /** `GAMELIBRARY` jars are not sorted with the mods either. */
  hidesGameLibraries: NEVER,

  refusesDamagedJars: [{ from: '1.17' }],
  /** A jar with neither its metadata nor a type. The switch that skips them came, got lost and came back. */
  refusesUnknownJars: [
    { from: '1.20.4-49.0.45', to: '1.20.4-49.1.13' },
    { from: '1.20.4-49.1.13', to: '1.20.5', unsure: true },
    { from: '1.20.6', to: '1.20.6-50.0.15' },
    { from: '1.20.6-50.1.9', to: '1.20.6-50.1.21' },
    { from: '1.20.6-50.1.21', to: '1.21', unsure: true },
    { from: '1.21-51.0.8', to: '1.21.1-52.0.3' },
  ],
  /** Takes `loaderVersion="[2,)"` with no dependency on Forge for a NeoForge mod. */
  refusesNeoForgeMark: [{ from: '1.20.4-49.0.45' }],
  refusesHyphens: [{ from: '1.18.1-39.0.91' }],
  refusesDots: ALWAYS,
  needsDigitFirst: [{ from: '1.19-41.0.39' }],
  needsLanguage: ALWAYS,
  needsLicence: [{ from: '1.16.2' }],
  needsModClass: ALWAYS,
  refusesStrayClass: ALWAYS,
  needsMixinConfigs: NEVER,
  refusesSharedMixinNames: NEVER,
  needsEnumFiles: NEVER,

  /** The load order is one of jars, not of mods. */
  ordersJars: ALWAYS,
  /** An ordering counts only if it names the first mod of a jar. */
  ordersByFirstId: [{ from: '1.18.2-40.1.60', to: '1.19' }, { from: '1.19-41.0.34' }],
} satisfies Record<string, Span[]>;

type Rule = keyof typeof FORGE;

/** From 1.20.2. NeoForge for 1.20.1 follows Forge's table. */
const NEOFORGE: Record<Rule, Span[]> = {
  jarJar: ALWAYS,
  lowCode: ALWAYS,
  modules: ALWAYS,
  countsOverlays: NEVER,
  oldMaven: NEVER,
  skipsClientJars: NEVER,
  checksOptional: ALWAYS,
  checksFeatures: ALWAYS,
  readsOverrides: [{ from: '1.21.1' }],
  hidesGameLibraries: [{ from: '1.21.9' }],

  refusesDamagedJars: ALWAYS,
  refusesUnknownJars: NEVER,
  refusesNeoForgeMark: NEVER,
  refusesHyphens: ALWAYS,
  refusesDots: [{ to: '1.21.3' }],
  needsDigitFirst: ALWAYS,
  needsLanguage: [{ to: '1.21.5' }],
  needsLicence: ALWAYS,
  needsModClass: [{ to: '1.20.5' }],
  refusesStrayClass: [{ to: '1.20.5' }, { from: '1.20.6' }],
  needsMixinConfigs: ALWAYS,
  refusesSharedMixinNames: [{ from: '1.21.9' }],
  needsEnumFiles: [{ from: '1.21.1' }],

  ordersJars: [{ to: '1.20.6' }],
  ordersByFirstId: [{ to: '1.20.6' }],
};

export type ForgeEra = Record<Rule, Answer>;

export const forgeEra = (setup: Setup): ForgeEra => eraOf<Rule>(setup.dialect === 'forge' ? FORGE : NEOFORGE, setup);

/** Releases so alike that the loader lets mods for the earlier one in: `dialect minecraft id`. */
const STAND_INS = new Map([
  ['forge 1.16.4 minecraft', ['1.16.3']],
  ['forge 1.16.4 forge', ['34.1.42']],
  ['forge 1.16.4 javafml', ['34']],
  ['forge 1.16.5 minecraft', ['1.16.3', '1.16.4']],
  ['forge 1.16.5 forge', ['34.1.42', '35.1.37']],
  ['forge 1.16.5 javafml', ['34', '35']],
  ['forge 1.19.2 javafml', ['42']],
  ['forge 1.19.2 minecraft', ['1.19.1']],
  ['forge 1.19.2 forge', ['42.0.9']],
  ['forge 1.20.1 forge', ['47.1.79']],
  ['forge 1.21.1 minecraft', ['1.21']],
  ['forge 1.21.1 forge', ['51.0.33']],
  ['forge 1.21.1 javafml', ['51']],
  ['neoforge 1.21.1 minecraft', ['1.21']],
  ['neoforge 1.21.1 neoforge', ['21.0.166']],
  ['neoforge 1.21.8 minecraft', ['1.21.7']],
  ['neoforge 1.21.8 neoforge', ['21.7.26-beta']],
]);

export const standInsFor = ({ dialect, minecraft }: Setup, id: string): string[] =>
  STAND_INS.get(`${dialect} ${minecraft} ${id}`) ?? [];

/** NeoForge's `javafml` has the version of FancyModLoader. Newest first: from which Minecraft, and which majors. */
export const FML_MAJORS: [minecraft: string, lowest: number, highest: number][] = [
  ['26.2', 11, 30],
  ['26.1', 10, 12],
  ['1.21.9', 10, 10],
  ['1.21.6', 8, 9],
  ['1.21.5', 7, 7],
  ['1.21.4', 5, 6],
  ['1.21.2', 4, 5],
  ['1.21', 4, 4],
  ['1.20.5', 3, 3],
  ['1.20.3', 1, 2],
  ['1.20.2', 1, 1],
];
