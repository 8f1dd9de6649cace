// Which code the game would load from a folder, as it is or after a change.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Task } from '../../../shared/progress';
import { countOf } from '../../../shared/wording';
import { isModernForge } from '../../formats/metadata/dialect';
import type { JarContents } from '../../formats/metadata/jar-contents';
import { ClassPath, familyOf, type LoadedJar } from '../../rules/links/class-path';
import { nameOf } from '../../rules/links/findings';
import { builtInsOf, isAtLeast } from '../../rules/verdict/built-ins';
import { nestedByLevel, selectJarJar, type Taken } from '../../rules/verdict/jar-jar';
import { idsOf, type Copy, type PlacedJar, type Setup } from '../../rules/verdict/setup';
import type { Folder, FolderChange } from '../folder/read-folder';
import { CodeStore, type Source } from './code-store';

/** The Java that Mojang ships, from each Minecraft on. */
const SHIPPED_JAVA = [[25, [26]], [21, [1, 20, 5]], [17, [1, 18]], [16, [1, 17]]] as const; // prettier-ignore

const javaOf = (setup: Setup) => setup.java ?? SHIPPED_JAVA.find(([, from]) => isAtLeast(setup, [...from]))?.[0] ?? 8;

/** Forge also loads jars that hold no mod. Fabric loads only mods. */
function librariesAmong(tops: PlacedJar[], { dialect }: Setup): Taken[] {
  if (!dialect.endsWith('forge')) return [];
  const nested = isModernForge(dialect) ? selectJarJar(tops).taken : nestedByLevel(tops);
  return [...tops.map((top) => ({ jar: top, top, depth: 0 })), ...nested].filter(({ jar }) => jar.role === 'library');
}

export class FolderCode {
  readonly store: CodeStore;
  /** Names the folder in the cache. */
  readonly key: string;
  private reading: Promise<void> | undefined;

  constructor(private readonly folder: Folder) {
    const { game, setup } = folder;
    this.key = createHash('sha1').update(`${setup.dialect} ${game.dir}`).digest('hex');
    // Sinytra Connector translates a Fabric mod's names for Forge.
    const isOpaque = ({ format }: JarContents) => familyOf(setup) === 'forge' && format === 'fabric.mod.json';
    this.store = new CodeStore(javaOf(setup), isOpaque);
  }

  read(task: Task): Promise<void> {
    return (this.reading ??= this.store.read(this.sources(), task, this.key).catch((error: unknown) => {
      this.reading = undefined;
      throw error;
    }));
  }

  /** `loaded` is what `examine` gives for the same change. */
  pathOf(loaded: readonly Copy[], change: FolderChange = {}): ClassPath {
    const { jars, setup } = this.folder;
    const placed = [...jars.filter(({ file }) => !change.remove?.includes(file)), ...(change.add ?? [])];
    const tops = placed.filter(({ enabled, role }) => enabled && role !== 'ignored');
    const contained = [...new Set(loaded.map(({ top }) => top))].filter(({ slug }) => slug !== undefined);
    const byFile = new Map(placed.map((jar) => [jar.file, jar]));
    // The verdict works on copies of some top-level jars.
    const scannedAs = ({ file, slug }: PlacedJar) =>
      slug === undefined ? byFile.get(file) : this.componentJar(slug, file, change);
    const found = [...loaded, ...librariesAmong([...tops, ...contained], setup)].flatMap(
      ({ jar, top }): LoadedJar[] => {
        const scanned = jar === top ? scannedAs(top) : jar;
        const code = scanned && this.store.codeOf(scanned);
        return code ? [{ code, top, mod: jar.mods[0] ?? top.mods[0] }] : [];
      },
    );
    return new ClassPath(found, new Set([...loaded.flatMap(idsOf), ...builtInsOf(setup).keys()]), setup);
  }

  private componentJar(slug: string, containerFile: string, change: FolderChange): JarContents | undefined {
    const container = change.add?.find(({ file }) => file === containerFile);
    const brought = container?.contains?.find(({ component }) => component.slug === slug)?.jar;
    return change.componentJars?.[slug] ?? brought ?? this.folder.componentJars.get(slug);
  }

  private sources(): Source[] {
    const { game, jars, components, componentJars } = this.folder;
    const isTaken = (jar: JarContents) => jar.role !== 'ignored' || jar.format === 'fabric.mod.json';
    const own = jars.filter((jar) => jar.enabled && isTaken(jar) && jar.fault?.code !== 'damaged-jar');
    const contained = components.flatMap((component) => {
      const jar = componentJars.get(component.slug);
      return jar ? { jar, path: join(game.dir, jar.file), way: wayToPin(component, jar) } : [];
    });
    return [...own.map((jar) => ({ jar, path: `${game.dir}/${jar.file}` })), ...contained];
  }
}

/** A pinned jar that is not installed yet is read inside its container, and then has that as its file. */
export function wayToPin({ pin }: Folder['components'][number], jar: { file: string }): string[] {
  return pin && jar.file === pin.container.file ? [...pin.container.entries, pin.location.slice(1)] : [];
}

export function unreadNotes(jars: Iterable<LoadedJar>): string[] {
  return [...jars].flatMap((jar) => {
    const { unread } = jar.code.summary;
    return unread
      ? `${countOf(unread.count, 'class file')} of ${nameOf(jar)} could not be checked: ${unread.example}.`
      : [];
  });
}
