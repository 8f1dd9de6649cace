import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { READERS } from '../../src/main/game/launchers/all';
import { readVersion } from '../../src/main/game/launchers/official-version';
import { openGame } from '../../src/main/game/instances/open-game';
import { setPreLaunch } from '../../src/main/game/instances/pre-launch';
import { homeWith } from '../../src/main/testing/launchers';
import { formatPlatform } from '../../src/shared/platform';

const CORPUS = '../shared/corpus/launchers';

// Launcher, platform, loader version and Java.
const EXPECTED = {
  'atlauncher-legacy-1.7.10': ['Gammelcraft', 'atlauncher forge_1.7.10 10.13.3.1395'],
  'atlauncher-trimmed': ['Vanilla Peak ModPack', 'atlauncher fabric_1.21.10 0.17.3 21'],
  'curseforge-wynncraft': ['Wynncraft Modpack', 'curseforge forge_1.12.2 14.23.5.2860'],
  gdlauncher: ['Magiculture: Back to Nature', 'gdlauncher forge_1.20.1 47.3.22'],
  'multimc-fabulously-optimized': ['Fabulously Optimized 14.0.0-beta.6', 'multimc fabric_26.2 0.19.3'],
  'prism-1.19.2': ['1.19.2_gud', 'prism fabric_1.19.2 0.14.11 19'],
  // With no launcher around it, nothing in this old file tells Prism from MultiMC.
  'prism-babric': ['babric b1.7.3', 'multimc fabric_b1.7.3 0.16.7'],
  'prism-bloodmoon': ['Bloodmoon Industrial II', 'prism neoforge_1.20.1 47.1.102'],
  'prism-steam-deck': ['Minecraft Steam Deck Edition 1.21', 'prism fabric_1.21 0.15.11 21'],
  'vanilla-forge-1.18': ['SoulHunters', 'official forge_1.18.2 40.2.17'],
  'vanilla-vivecraft': ['forge', 'official forge_1.12.2 14.23.5.2854'],
};

function copyOf(name) {
  const { home, env } = homeWith();
  cpSync(join(CORPUS, name), join(home, name), { recursive: true });
  return { dir: join(home, name), env };
}

async function read(name) {
  const { dir, env } = copyOf(name);
  if (name.startsWith('vanilla')) return (await READERS.official.instancesIn(dir))[0];
  return (await openGame({ gameDir: dir, env })).instance;
}

describe("the corpus of launchers' files", () => {
  it('is covered completely', () => expect(readdirSync(CORPUS).sort()).toEqual(Object.keys(EXPECTED)));

  it.each(Object.entries(EXPECTED))('%s is read', async (folder, expected) => {
    const { name, launcher, platform, loaderVersion, java } = await read(folder);
    expect([name, [launcher, formatPlatform(platform), loaderVersion, java].join(' ').trim()]).toEqual(expected);
  });

  it('gives up its details', async () => {
    expect((await read('prism-babric')).properties).toEqual({ 'apple.awt.application.appearance': 'system' });
    expect((await read('vanilla-forge-1.18')).gameDir).toBe('C:\\Users\\USER\\AppData\\Roaming\\.somelauncher');
    expect((await read('vanilla-vivecraft')).sharedWith).toEqual(['(VR) Cruel World Survival Cruel World War']);
    expect(formatPlatform(readVersion(CORPUS, 'vivecraft-1.12.2-jrbudda-11-r6-forge').platform)).toBe('forge_1.12.2');
    const managed = [];
    for (const folder of Object.keys(EXPECTED)) managed.push((await read(folder)).managedPack);
    expect(managed.filter(Boolean)).toEqual(['Sky Factory']);
  });

  it.each(Object.keys(EXPECTED).filter((name) => /^(prism|multimc)/.test(name)))(
    '%s is the same after the pre-launch switch goes on and off',
    async (name) => {
      const { dir, env } = copyOf(name);
      const game = await openGame({ gameDir: dir, env });
      expect((await setPreLaunch(game, true, ['/opt/Load stone/loadstone'])).on).toBe(true);
      await setPreLaunch(game, false, ['/opt/Load stone/loadstone']);
      expect(readFileSync(join(dir, 'instance.cfg'))).toEqual(readFileSync(join(CORPUS, name, 'instance.cfg')));
    },
  );
});
