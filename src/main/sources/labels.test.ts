import { expect, it } from 'vitest';
import { branchOfLabel, compareLabels } from './labels';

it.each([
  ['mc1.20.1-0.5.9', 'mc1.20.1-0.5.10'],
  ['0.5.3+1.20.1', '0.5.3.1+1.20.1'],
  ['1.20.1-2.9', 'Fabric-3.0-1.20.1'],
  ['2.0-beta.2', '2.0-rc.1'],
  ['2.0.0-rc1', 'v2.0'],
  ['1.20.1', '1.20.2'],
  ['1.19', '1.20.1'],
  ['11.20.1', '11.20.10'],
])('puts %s before %s', (older, newer) => {
  expect([compareLabels(older, newer, '1.20.1'), compareLabels(newer, older, '1.20.1')]).toEqual([-1, 1]);
});

it('looks past the loader and the game', () => {
  expect(compareLabels('1.2+quilt', 'mc1.20-1.2.0-fabric', '1.20.1')).toBe(0);
});

it('reads the branch from whole words only', () => {
  const labels = ['1.0-alpha.1', '1.0-rc2', '1.0+source', '1.0-preview-device'];
  expect(labels.map(branchOfLabel)).toEqual(['alpha', 'beta', 'stable', 'stable']);
});

it.each([
  ['Alpha-Caves-1.0', 'stable'],
  ['pre-generator-2.1', 'stable'],
  ['1.0+dev.5', 'stable'],
  ['Beta 3', 'beta'],
  ['lamp-2.0-rc1', 'beta'],
  ['nightly', 'alpha'],
])('puts %s on the %s branch', (label, branch) => {
  expect(branchOfLabel(label)).toBe(branch);
});
