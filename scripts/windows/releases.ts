import { fabricJar } from '../../src/main/testing/jars';
import { project } from '../../src/main/testing/modrinth';

/** A project whose second release has a file of that name. */
export function bellsUpdatingTo(name) {
  const files = [{ name, content: fabricJar('bells', '1.1.0'), primary: true }];
  return project('bells', { '1.0.0': {}, '1.1.0': { release: { jar: undefined, files } } });
}
