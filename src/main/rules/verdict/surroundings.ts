import { inRange } from '../../../shared/versions/range';
import { NO_JAR_VERSION } from '../../formats/metadata/forge';
import { nestedIn } from '../../formats/metadata/jar-contents';
import type { Relation } from '../../formats/metadata/mod';
import { builtInsOf, type BuiltIn } from './built-ins';
import { fileName } from './labels';
import { copyOf, holdersOf, runsOn, type Holder, type PlacedJar, type Setup } from './setup';

export function accepts({ range, group }: Relation, { copy, version, group: own = copy.mod.group }: Holder): boolean {
  if (group && own && group !== own) return false;
  return inRange(range, version) || (version === NO_JAR_VERSION && (range?.scheme.startsWith('maven') ?? false));
}

/** A refused file is the cause to report, and what it says of its version may be part of the trouble. */
export const areRefused = (holders: Holder[]): boolean => holders.every(({ copy }) => copy.jar.fault);

/** `sodium-fabric-0.6.5+mc1.21.jar` and `sodium` both give `sodium`. */
function stemOf(name: string): string {
  const words = name
    .slice(0, 255)
    .toLowerCase()
    .replace(/(\.(jar|zip)|[-_ +]+(v|mc)?\d).*$/, '')
    .split(/[^a-z0-9]+/);
  return words
    .filter((word, i) => i === 0 || !['fabric', 'quilt', 'forge', 'neoforge', 'universal'].includes(word))
    .join('');
}

/** What a relation can point at besides the mods that load. */
export class Surroundings {
  readonly builtIns: Map<string, BuiltIn>;
  private readonly unreadStems: Set<string>;
  private readonly registered: Set<string>;
  private everyHolder: Map<string, Holder[]> | undefined;

  constructor(
    readonly setup: Setup,
    readonly jars: readonly PlacedJar[],
  ) {
    this.builtIns = builtInsOf(setup);
    const isUnread = ({ mods, role, isCoreMod }: PlacedJar) => mods.length === 0 && (role === 'mod' || isCoreMod);
    const enabled = jars.filter((jar) => jar.enabled);
    const legacy =
      setup.dialect === 'legacy-forge'
        ? enabled.filter(({ mods }) => mods.length === 0 || mods.some((mod) => runsOn(mod, setup.side)))
        : [];
    // A core mod often registers this half of itself under an id that it puts together in code.
    const cores = legacy.flatMap((jar) => (jar.isCoreMod && jar.mods[0] ? `${jar.mods[0].id}core` : []));
    this.unreadStems = new Set([...enabled.filter(isUnread).map(({ file }) => fileName(file)), ...cores].map(stemOf));
    this.registered = new Set(
      legacy.flatMap((top) => [top, ...nestedIn(top)]).flatMap((jar) => jar.legacy?.mayRegister ?? []),
    );
  }

  /** Whether a jar may supply this id in a way that cannot be read. To call the mod missing would be a guess. */
  mayBeUnread(id: string): boolean {
    return this.registered.has(id) || (this.unreadStems.size > 0 && this.unreadStems.has(stemOf(id)));
  }

  /** Every copy that answers to `id`, whether it can load or not. Only problems need this, so it is built late. */
  anywhere(id: string): Holder[] {
    this.everyHolder ??= holdersOf(
      this.jars.flatMap((top) =>
        [top, ...nestedIn(top)].flatMap((jar) =>
          jar.mods.map((mod) => copyOf(this.setup, mod, jar, top, Number(jar !== top))),
        ),
      ),
    );
    return this.everyHolder.get(id) ?? [];
  }

  /** The verdict on a relation to a built-in, or `undefined` where the folder's mods decide. */
  builtInAllows({ kind, id, range }: Relation): boolean | undefined {
    const builtIn = this.builtIns.get(id);
    if (!builtIn) return undefined;
    const isAgainst = kind === 'breaks' || kind === 'conflicts';
    if (builtIn.isReplaceable && isAgainst) return undefined;
    if (!builtIn.versions) return true;
    return builtIn.versions.some((version) => inRange(range, version)) !== isAgainst;
  }
}
