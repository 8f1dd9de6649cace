// Most updates only add. This finds the packages in which one does more, so that few other jars need to be read.
import { packageOf } from '../../formats/classes/facts';
import { ABSTRACT, FIELD, FINAL, PRIVATE, STATIC } from '../../formats/classes/layout';
import type { ClassPath } from './class-path';
import type { JarCode, ModClass } from './jar-code';

const supertypesOf = ({ jar, supertypes }: ModClass) => supertypes.map((name) => jar.hashOf(name)).join();

/** Whether `to` has each member of `from` that `counts`, with the same flags. */
function keeps(from: ModClass, to: ModClass, counts: (flags: number) => boolean): boolean {
  for (let member = from.first; member < from.end; member++) {
    const flags = from.jar.flagsOf(member);
    if (!counts(flags)) continue;
    const kept = to.declared(from.jar.signatureOf(member));
    if (kept < 0 || to.jar.flagsOf(kept) !== flags) return false;
  }
  return true;
}

const bindsSubclasses = (flags: number) => (flags & (ABSTRACT | FINAL)) !== 0 && !(flags & (FIELD | STATIC | PRIVATE));

function isCompatible(old: ModClass, now: ModClass | undefined, path: ClassPath): boolean {
  if (now?.flags !== old.flags) return false;
  if (old.crc !== 0 && old.crc === now.crc) return true;
  if (supertypesOf(old) !== supertypesOf(now)) return false;
  // Only a mixin can depend on what is private.
  const isPatched = path.patchersOf(old.name).length > 0;
  return keeps(old, now, (flags) => isPatched || !(flags & PRIVATE)) && keeps(now, old, bindsSubclasses);
}

/** The packages of `old` with a class that `now` does not stand in for. */
export function changedPackages(old: JarCode, now: JarCode, path: ClassPath): string[] {
  const all = old.classes.all();
  const changed = new Set(
    all.filter((type) => !isCompatible(type, now.classes.classNamed(type.name, type.hash), path)),
  );
  const affected = changed.size > 0 ? all.filter(({ ownFamily }) => ownFamily.some((type) => changed.has(type))) : [];
  return [...new Set(affected.map(({ name }) => packageOf(name)))];
}

/** Adds to `affected` the packages with a class that inherits from one in it. */
export function addHeirs(affected: Set<string>, jars: readonly JarCode[]): void {
  for (let size = 0; size < affected.size;) {
    size = affected.size;
    for (const code of jars) {
      for (const name of code.mentionsAmong(affected))
        code.heirsByPackage.get(name)?.forEach((heir) => affected.add(heir));
    }
  }
}
