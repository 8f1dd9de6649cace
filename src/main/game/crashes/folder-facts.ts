// Which jar holds which mod, class and mixin config.
import { join } from 'node:path';
import { nestedIn, type JarContents } from '../../formats/metadata/jar-contents';
import { withZip, type Zip } from '../../formats/zip/zip-reader';
import type { FolderFacts, KnownMod } from '../../rules/diagnosis/known-mods';
import { fileName } from '../../rules/verdict/labels';
import { attempt } from '../../system/files/probe';
import type { Folder } from '../folder/read-folder';
import type { ScannedJar } from '../folder/scan';

/** A jar that the game loads, and the one in the mods folder that stands for it: itself, or its container. */
interface Source {
  jar: ScannedJar;
  file: string;
}

export function identityOf({ mods: [mod] }: JarContents, file: string): KnownMod & { name: string; file: string } {
  const jar = fileName(file);
  return { id: mod?.id ?? jar.replace(/(\.jar|\.zip)?(\.disabled)?$/i, ''), name: mod?.name ?? jar, jar, file };
}

function nestedNames(zip: Zip, { nested }: JarContents): string[] {
  return nested.flatMap((jar) => {
    const inner = attempt(() => zip.nested(jar.entry));
    return inner ? [...inner.names(), ...nestedNames(inner, jar)] : [];
  });
}

function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key) as Value;
}

/** Opens no jar until an entry is asked for, and no nested jar until the outer ones lack it. */
export function factsOf({ game, jars, components, componentJars }: Folder): FolderFacts {
  const contained = components.flatMap(({ slug, containerFile }): Source[] => {
    const jar = componentJars.get(slug);
    return jar ? [{ jar, file: containerFile }] : [];
  });
  const own = jars
    .map((jar) => ({ jar, file: jar.file }))
    .sort((a, b) => Number(b.jar.enabled) - Number(a.jar.enabled));
  const sources = [...contained, ...own];
  const read = <T>({ jar }: Source, use: (zip: Zip) => T) => attempt(() => withZip(join(game.dir, jar.file), use));
  // A zip's table of contents stays in memory after its file is closed.
  const contents = remembered((source: Source) => read(source, (zip) => zip));
  const inside = remembered((source: Source) =>
    source.jar.nested.length > 0 ? read(source, (zip) => `\n${nestedNames(zip, source.jar).join('\n')}\n`) : '',
  );

  const others = (contents: JarContents[], file: string) =>
    contents.flatMap(({ mods }) => mods).map(({ id, name }) => ({ id, name, file }));
  return {
    mods: [
      ...sources.map(({ jar, file }) => identityOf(jar, file)),
      ...sources.flatMap(({ jar, file }) => others([jar, ...nestedIn(jar)], file)),
    ],
    holderOf: remembered((entry: string) => {
      const source =
        sources.find((it) => contents(it)?.has(entry)) ?? sources.find((it) => inside(it)?.includes(`\n${entry}\n`));
      return source && identityOf(source.jar, source.file);
    }),
  };
}
