import { compareFabric } from '../../../shared/versions/fabric';
import { normaliseMinecraft } from '../../../shared/versions/minecraft';
import { minecraftAtLeast } from '../../../shared/platform';
import { DIALECT_NAMES } from '../../formats/metadata/dialect';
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

export const LOADER_IDS = ['fabricloader', 'quilt_loader', 'frogloader', 'forge', 'neoforge'];

export const isAtLeast = ({ minecraft }: Setup, floor: number[]): boolean =>
  minecraft !== undefined && minecraftAtLeast({ loader: 'forge', minecraft }, floor);

export const standInsFor = ({ dialect, minecraft }: Setup, id: string): string[] =>
  STAND_INS.get(`${dialect} ${minecraft} ${id}`) ?? [];

/** Launchers write Forge's version as `1.20.1-47.2.0` too. */
export function bareLoaderVersion({ loaderVersion, minecraft }: Setup): string | undefined {
  return loaderVersion?.replace(`${minecraft}-`, '').replace(`-${minecraft}`, '');
}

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
  if (dialect === 'fabric') addLoader('fabricloader', loaderVersion);
  if (dialect === 'frog') addLoader('frogloader', loaderVersion);
  if (dialect === 'forge') addLoader('forge', loaderVersion);
  if (dialect === 'neoforge' || dialect === 'early-neoforge') addLoader('neoforge', loaderVersion);
  if (dialect === 'quilt') {
    addLoader('quilt_loader', loaderVersion);
    // Quilt answers to this id under a number that its own version does not tell.
    addLoader('fabricloader');
  }
  if (dialect === 'legacy-forge') {
    if (!isAtLeast(setup, [1, 11])) addLoader('Forge', loaderVersion);
    if (!minecraft || isAtLeast(setup, [1, 11])) addLoader('forge', loaderVersion);
    for (const id of ['FML', 'mcp']) addLoader(id);
  }
  if (dialect === 'quilt' || (dialect === 'fabric' && compareFabric(loaderVersion ?? '0.15', '0.15-') >= 0)) {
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
