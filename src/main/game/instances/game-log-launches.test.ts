import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { gameFolder } from '../../testing/scratch';
import { lastLaunch, lastStart } from './game-log-launches';

const log = (...lines) => lines.map((line, i) => `[10:0${i}:00] [main/INFO]: ${line}\n`).join('');
const FABRIC = 'Loading Minecraft 1.20.1 with Fabric Loader 0.15.0';
const FORGE = 'ModLauncher running: args [--fml.forgeVersion, 47.2.0]';
const LEGACY = 'Forge Mod Loader version 14.23.5.2860 for Minecraft 1.12.2 loading';
const SOUND = 'Sound engine started';

describe('the last start', () => {
  it.each([
    [true, [FABRIC, SOUND]],
    [true, [FABRIC, SOUND, 'Description: Ticking entity']],
    [true, [FORGE, 'Starting minecraft server version 1.20.1', 'Done (3,198s)! For help, type "help"']],
    [true, [LEGACY, SOUND, 'Forge Mod Loader has successfully loaded 5 mods']],
    [false, [FABRIC, 'Incompatible mods found!']],
    [false, [FABRIC, SOUND, 'Description: Rendering overlay']],
    [false, [FORGE, 'Missing or unsupported mandatory dependencies:', SOUND]],
    [false, [LEGACY, SOUND]],
    [false, [LEGACY, 'Starting minecraft server version 1.12.2', 'Forge Mod Loader has successfully loaded 5 mods']],
  ])('is %s for %j', (started, lines) => {
    expect(lastLaunch(gameFolder({ 'logs/latest.log': log(...lines) }))?.started).toBe(started);
  });

  it('is dated by the first line, not by the last', () => {
    const text = `[23:50:00] [main/INFO]: ${FABRIC}\n[00:20:00] [main/INFO]: ${SOUND}\n`;
    const dir = gameFolder({ 'logs/latest.log': text });
    utimesSync(join(dir, 'logs/latest.log'), 1_700_001_800, 1_700_001_800);
    expect(lastStart(dir)?.at).toBe(1_700_000_000_000);
  });

  it('is found in the archives behind failed launches, a log begun at midnight and a damaged one', () => {
    const dir = gameFolder({
      'logs/latest.log': log(FABRIC),
      'logs/2024-03-06-2.log.gz': 'damaged',
      'logs/2024-03-06-1.log.gz': gzipSync(log('Saving chunks')),
      'logs/2024-03-05-10.log.gz': gzipSync(log(FABRIC, SOUND)),
      'logs/2024-03-05-9.log.gz': gzipSync(log(FABRIC, SOUND)),
    });
    expect(lastStart(dir)).toMatchObject({ log: 'logs/2024-03-05-10.log.gz', at: new Date(2024, 2, 5, 10).getTime() });
  });

  it('is unknown in a folder with no log', () => {
    expect(lastStart(gameFolder())).toBeUndefined();
  });
});
