import { CALL_STATIC, CONDITIONAL, GET_STATIC, KIND_MASK, USE_BITS } from '../../formats/classes/layout';
import type { JarClasses } from './jar-code';

/** `VersionUtils.MINOR`, `Compat.isNewVersion()`, `Class.forName(…)`; not a network's protocol version. */
const TEST = /^(?!.*protocol)(?:.*version|Class\.forName$)/i;

function asksForVersion(jar: JarClasses, number: number): boolean {
  const { kind, owner, name } = jar.link(number);
  const className = jar.textOf(owner);
  const isStatic = (kind & KIND_MASK) === GET_STATIC || (kind & KIND_MASK) === CALL_STATIC;
  if (!isStatic && !className.includes('Version')) return false;
  return TEST.test(`${className.slice(className.lastIndexOf('/') + 1)}.${jar.textOf(name)}`);
}

/** A mod for several versions of a library has code for each. These are the uses in branches after it asks which it has. */
export function usesAfterVersionTests(jar: JarClasses): number[] {
  const asks = Uint8Array.from({ length: jar.linkCount }, (_, link) => Number(asksForVersion(jar, link)));
  const found: number[] = [];
  for (let member = 0; member < jar.memberCount; member++) {
    let hasAsked = false;
    for (let at = jar.firstUseOf(member); at < jar.firstUseOf(member + 1); at++) {
      const use = jar.uses[at] ?? 0;
      if (hasAsked && use & CONDITIONAL) found.push(at);
      hasAsked ||= asks[use >> USE_BITS] === 1;
    }
  }
  return found;
}
