import { expect, it } from 'vitest';
import { parsePlatform } from '../../shared/platform';
import { installable, likeliestFirst } from './file-choice';
import { gamesNamed, versionIn } from './name-clues';

const on = (platform = 'fabric_1.20.1') => ({ platform: parsePlatform(platform), side: 'client', env: {} });
const named = (names) => names.map((name, i) => ({ name, primary: i === 0 }));
const namesOf = (files) => files.map(({ name }) => name);

it.each([
  [
    ['lamp-2.0-sources.jar', 'lamp-2.0-dev-shadow.jar', 'lamp-javadoc-2.0.jar', 'lamp-2.0.jar', 'lamp.zip'],
    '2.0',
    ['lamp-2.0.jar'],
  ],
  [['lamp-2.0-sources.jar'], '2.0', []],
  [['lamp-2.0-deobf.jar'], '2.0', []],
  [['lamp-2.0-dev.jar'], '2.0-dev', ['lamp-2.0-dev.jar']],
  [['power-sources-2.0.jar'], '2.0', ['power-sources-2.0.jar']],
  [['power-sources-2.0-sources.jar', 'power-sources-2.0.jar'], '2.0', ['power-sources-2.0.jar']],
  [['ae2-dev-tools-2.0.jar'], '2.0', ['ae2-dev-tools-2.0.jar']],
  [['more-resources-2.0.jar'], '2.0', ['more-resources-2.0.jar']],
])('of %j in version %s, keeps %j', (names, label, kept) => {
  expect(namesOf(installable(named(names), label, on()))).toEqual(kept);
});

it.each([
  ['neoforge_1.21.1', ['lamp-forge-2.jar', 'lamp-neo-forge-2.jar']],
  ['forge_1.20.1', ['lamp-neoforge-2.jar', 'lamp-2.jar']],
  ['quilt_1.20.1', ['lamp-fabric-2.jar', 'lamp-quilt-2.jar']],
  ['fabric_1.20.1', ['lamp-1.19.4-2.0.jar', 'lamp-1.20.x-2.0.jar']],
  ['fabric_1.20.1', ['lamp-1.20-2.0.jar', 'lamp-1.20.1-2.0.jar']],
  ['fabric_1.20.1', ['lamp-2.0-mc1.21.jar', 'lamp-2.0-mc1.19.4-1.20.4.jar']],
  ['fabric_26.1', ['lamp-2.0+1.21.11.jar', 'lamp-2.0+26.1.jar']],
])('on %s prefers the second of %j', (platform, names) => {
  expect(likeliestFirst(named(names), on(platform))[0].name).toBe(names[1]);
});

it('never offers the lite jar to someone who chose the full one beside it', () => {
  const installed = { name: 'lamp-1.0.jar', primary: true, siblings: [{ name: 'lamp-lite-1.0.jar' }] };
  expect(namesOf(likeliestFirst(named(['lamp-lite-2.0.jar', 'lamp-2.0.jar']), on(), installed))).toEqual([
    'lamp-2.0.jar',
  ]);
});

it.each([
  ['jei-1.20.1-forge-15.20.0.128.jar', '15.20.0.128'],
  ['sodium-fabric-0.5.11+mc1.20.1.jar', '0.5.11'],
  ['ae2wtlib-15.2.3-forge.jar', '15.2.3'],
  ['[1.20.1] SecurityCraft v1.9.12.jar', '1.9.12'],
  ['Xaeros_Minimap_24.6.1_Forge_1.20.jar', '24.6.1'],
  ['lamp-2.0.0-beta.3-1.20.1.jar', '2.0.0-beta.3'],
  ['Botania-1.20.1-446-FORGE.jar', '446'],
  ['iris-mc1.20-1.2.0-pre.jar', '1.2.0-pre'],
  ['caelus-forge-1.20.2-3.0.0.2.jar', '3.0.0.2'],
  ['createaddition-1.20.1-20220709a.jar', '20220709a'],
  ['Lamp-1.20.1.jar', undefined],
])('finds in %s the version %s', (name, version) => {
  expect(versionIn(name, ['1.20.1'])).toBe(version);
});

it.each([
  ['v1.12.2', []],
  ['lamp-1.12.2+1.20.1.jar', ['1.20.1']],
  ['lamp-1.20.1-1.12.2.jar', ['1.20.1', '1.12.2']],
  ['[1.19] Lamp', ['1.19']],
])('finds in %s the games %j', (name, games) => {
  expect(gamesNamed(name)).toEqual(games);
});
