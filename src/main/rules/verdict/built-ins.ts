import { normaliseMinecraft } from '../../../shared/versions/minecraft';
import { minecraftAtLeast } from '../../../shared/platform';
import { DIALECT_NAMES } from '../../formats/metadata/dialect';
import { bareLoaderVersion } from './era';
import { fabricEra, fabricLoaderIn } from './fabric-eras';
import { standInsFor } from './forge-eras';
import { legacyEra } from './legacy-forge-eras';
import type { Setup } from './setup';

/** Something that mods can depend on and that is no jar in the folder. */
export interface BuiltIn {
  code: 'wrong-minecraft' | 'wrong-java' | 'wrong-loader-version';
  /** As the player knows it. */
  shown?: string;
  /** A range that holds any of these is met. Absent where the version is unknown. */
  versions?: string[];
  /** A copy in the folder is welcome beside it. */
  isReplaceable?: boolean;
}

export const isAtLeast = ({ minecraft }: Setup, floor: number[]): boolean =>
  minecraft !== undefined && minecraftAtLeast({ loader: 'forge', minecraft }, floor);

export const LOADER_IDS = ['fabricloader', 'quilt_loader', 'frogloader', 'forge', 'neoforge'];

export function builtInsOf(setup: Setup): Map<string, BuiltIn> {
  const { dialect, minecraft, java } = setup;
  const loaderVersion = bareLoaderVersion(setup);
  const builtIns = new Map<string, BuiltIn>();
  const add = (id: string, code: BuiltIn['code'], shown?: string, version = shown) => {
    builtIns.set(id, {
      code,
      shown,
      versions: version === undefined ? undefined : [version, ...standInsFor(setup, id)],
    });
  };
  const addLoader = (id: string, version?: string) => add(id, 'wrong-loader-version', version);

  const isSemantic = dialect === 'fabric' || dialect === 'quilt' || dialect === 'frog';
  add('minecraft', 'wrong-minecraft', minecraft, minecraft && isSemantic ? normaliseMinecraft(minecraft) : minecraft);
  add('java', 'wrong-java', java?.toString());
  // Forge compares the whole version of Java, of which only the major is known.
  if (!isSemantic) builtIns.get('java')?.versions?.push(`${java}.0.999`);
  if (dialect === 'fabric') addLoader('fabricloader', loaderVersion);
  if (dialect === 'frog') addLoader('frogloader', loaderVersion);
  if (dialect === 'forge') addLoader('forge', loaderVersion);
  if (dialect === 'neoforge' || dialect === 'early-neoforge') addLoader('neoforge', loaderVersion);
  if (dialect === 'quilt') {
    addLoader('quilt_loader', loaderVersion);
    const version = fabricLoaderIn(setup);
    add(
      'fabricloader',
      'wrong-loader-version',
      version && `Quilt Loader ${loaderVersion}, which counts as ${version}`,
      version,
    );
  }
  if (dialect === 'legacy-forge') {
    const { lowerCaseIds } = legacyEra(setup);
    if (lowerCaseIds !== true) addLoader('Forge', loaderVersion);
    if (lowerCaseIds !== false) addLoader('forge', loaderVersion);
    for (const id of ['FML', 'mcp']) addLoader(id);
  }
  if (isSemantic && fabricEra(setup).bringsMixinExtras !== false) {
    builtIns.set('mixinextras', { code: 'wrong-loader-version', isReplaceable: true });
  }
  return builtIns;
}

export function assumptionsOf({ dialect, minecraft, loaderVersion, java }: Setup): string[] {
  const assumed = (what: string) => `The version of ${what} is not known, so it is assumed to fit.`;
  if (dialect === 'minosoft') return [];
  return [
    ...(minecraft === undefined ? [assumed('Minecraft')] : []),
    ...(loaderVersion === undefined ? [assumed(DIALECT_NAMES[dialect])] : []),
    ...(java === undefined ? [assumed('Java')] : []),
  ];
}
