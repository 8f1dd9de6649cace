import type { JarContents } from '../../formats/metadata/jar-contents';
import { addTo, copyOf, runsOn, type Copy, type PlacedJar, type Setup } from './setup';

const signatures = new WeakMap<JarContents, string>();

/** The loader merges nested jars with equal bytes. Equal metadata all the way down comes to the same. */
function signatureOf(jar: JarContents): string {
  let signature = signatures.get(jar);
  if (signature === undefined) signatures.set(jar, (signature = JSON.stringify([jar.mods, jar.nested])));
  return signature;
}

/** Every copy that could load from `jars`, and those that are skipped for being made for the other side. */
export function candidatesIn(jars: readonly PlacedJar[], setup: Setup): { copies: Copy[]; otherSide: Copy[] } {
  const copies: Copy[] = [];
  const otherSide: Copy[] = [];
  const nestedByName = new Map<string, Copy[]>();
  const opened: Copy[] = [];
  const admit = (copy: Copy) => {
    const runs = runsOn(copy.mod, setup.side);
    (runs ? copies : otherSide).push(copy);
    // Quilt takes a nested mod whether or not the mod around it loads.
    if (runs || setup.dialect === 'quilt') opened.push(copy);
  };

  for (const top of jars) if (top.role === 'mod' && top.mods[0]) admit(copyOf(setup, top.mods[0], top, top));
  // The list grows as it is walked, level by level, so a merged copy gets its shallowest depth.
  for (const parent of opened) {
    parent.jar.nested.forEach((jar) => {
      const mod = jar.mods[0];
      if (jar.role !== 'mod' || !mod) return;
      const name = `${mod.id} ${mod.version}`;
      let copy = nestedByName.get(name)?.find((known) => signatureOf(known.jar) === signatureOf(jar));
      if (!copy) {
        copy = copyOf(setup, mod, jar, parent.top, parent.depth + 1);
        addTo(nestedByName, name, copy);
        admit(copy);
      }
      if (!copy.parents.includes(parent)) copy.parents.push(parent);
    });
  }
  return { copies, otherSide };
}
