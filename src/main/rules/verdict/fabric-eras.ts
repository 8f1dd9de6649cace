// When which rule holds on Fabric and on Quilt, by the loader's own version. Quilt was read up to 0.26.4.
import { ALWAYS, NEVER, eraOf, holdsIn, type Span } from './era';
import type { Setup } from './setup';

const FABRIC = {
  bringsMixinExtras: [{ from: '0.15' }],
  /** Two jars of one mod in the folder. */
  refusesDuplicates: [{ to: '0.12' }],
} satisfies Record<string, Span[]>;

type Rule = keyof typeof FABRIC;

const QUILT: Record<Rule, Span[]> = {
  bringsMixinExtras: [{ from: '0.22.1' }],
  refusesDuplicates: ALWAYS,
};

const FROG: Record<Rule, Span[]> = { bringsMixinExtras: NEVER, refusesDuplicates: NEVER };

export const fabricEra = (setup: Setup) =>
  eraOf<Rule>(setup.dialect === 'fabric' ? FABRIC : setup.dialect === 'quilt' ? QUILT : FROG, setup);

/** From which release Quilt answers to which version of `fabricloader`, newest first. */
const FABRIC_LOADER_IN_QUILT: [quilt: string, fabric: string | undefined][] = [
  ['0.26.5', undefined],
  ['0.26.4', '0.16.4'],
  ['0.26.3', '0.15.11'],
  ['0.26.2', '0.16.0'],
  ['0.26.0', '0.15.11'],
  ['0.24.0', '0.15.7'],
  ['0.23.0', '0.15.3'],
  ['0.22.1', undefined],
  ['0.21.2', '0.14.24'],
  ['0.19.4', '0.14.22'],
  ['0.19.0', '0.14.21'],
  ['0.18.8', '0.14.19'],
  ['0.18.6', '0.14.18'],
  ['0.18.4', '0.14.17'],
  ['0.18.2', '0.14.14'],
  ['0.17.9', '0.14.13'],
  ['0.17.8', '0.14.11'],
  ['0.17.5', '0.14.10'],
  ['0.17.2', '0.14.9'],
  ['0.17.1', '0.14.8'],
  ['0.17.0', '0.14.7'],
];

/** Not known for a beta, which may be ahead of its release or behind it. */
export function fabricLoaderIn(setup: Setup): string | undefined {
  if (!/^[\d.]+$/.test(setup.loaderVersion ?? '')) return undefined;
  return FABRIC_LOADER_IN_QUILT.find(([from]) => holdsIn(setup, [{ from }]))?.[1];
}
