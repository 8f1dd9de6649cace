import { linesOf } from '../../formats/classes/facts';
import type { Family } from '../../formats/classes/game-packages';
import type { Mod } from '../../formats/metadata/mod';
import { addTo, type PlacedJar, type Setup } from '../verdict/setup';
import type { JarCode } from './jar-code';

/** A jar whose classes the game loads: one in the folder, or one inside it. */
export interface LoadedJar {
  code: JarCode;
  top: PlacedJar;
  /** Its own first mod, or else that of the jar around it. */
  mod?: Mod;
}

export const familyOf = ({ dialect }: Setup): Family => (dialect.endsWith('forge') ? 'forge' : 'fabric');

const NONE: JarCode[] = [];

function groupedBy(jars: Iterable<JarCode>, keysOf: (code: JarCode) => string[]): Map<string, JarCode[]> {
  const groups = new Map<string, JarCode[]>();
  for (const code of jars) for (const key of keysOf(code)) addTo(groups, key, code);
  return groups;
}

/** The jars of one start of the game. It answers from their summaries, and loads no index. */
export class ClassPath {
  readonly jars = new Map<JarCode, LoadedJar>();
  private byPackage: Map<string, JarCode[]> | undefined;
  private byPatched: Map<string, JarCode[]> | undefined;

  /** `modIds` are those of every loaded mod, with the ids that they provide and the game's own. */
  constructor(
    jars: readonly LoadedJar[],
    readonly modIds: ReadonlySet<string>,
    readonly setup: Setup,
  ) {
    for (const jar of jars) if (!this.jars.has(jar.code)) this.jars.set(jar.code, jar);
  }

  /** Up to 1.12, a core mod may rewrite any class as it loads. */
  get hasCoreMod(): boolean {
    return [...this.jars.values()].some(({ top }) => top.isCoreMod);
  }

  holdersOf(packageName: string): JarCode[] {
    this.byPackage ??= groupedBy(this.jars.keys(), ({ packages }) => packages);
    return this.byPackage.get(packageName) ?? NONE;
  }

  /** The jars whose mixins, access wideners or access transformers change the class. */
  patchersOf(className: string): JarCode[] {
    this.byPatched ??= groupedBy(this.jars.keys(), ({ summary }) => linesOf(summary.patches));
    return this.byPatched.get(className) ?? NONE;
  }
}
