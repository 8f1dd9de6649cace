import type { Loader } from '../platform';
import { compareMaven } from './maven';
import { compareQuilt } from './quilt';

/**
 * Which of two releases of a mod is newer: negative where `a` is older. On Fabric this is the loader's order for
 * semantic versions; others go by the value of their digits, since `v10` is an update of `v9` whatever Fabric prefers.
 */
export function compareModVersions(loader: Loader | undefined, a: string, b: string): number {
  return loader === 'forge' || loader === 'neoforge' ? compareMaven(a, b) : compareQuilt(a, b);
}
