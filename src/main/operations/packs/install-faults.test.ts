import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { atEveryFileOperation } from '../../testing/faults';
import { fabricJar } from '../../testing/jars';
import { mrpack, mrpackEntry, serveFiles } from '../../testing/packs';
import { gameFolder, scratchDir } from '../../testing/scratch';

it.each(['kill', 'EIO', 'ENOSPC'])(
  'a pack install leaves the old or the new folder after %s at any file operation',
  async (fault) => {
    const glow = fabricJar('glow', '2.0');
    const { url } = await serveFiles({ glow });
    const overrides = { 'overrides/options.txt': 'new', 'overrides/config/glow/a.json': '{}' };
    const operations = await atEveryFileOperation({
      template: gameFolder({ 'mods/glow-1.jar': fabricJar('glow', '1.0'), 'options.txt': 'old' }),
      args: ['pack', 'install', mrpack([mrpackEntry('mods/glow-2.jar', `${url}/glow`, glow)], overrides)],
      fault,
      // A full disk stays full.
      lasts: fault === 'ENOSPC',
      // A killed process leaves its temporary folder behind.
      env: { TMPDIR: scratchDir() },
      atOnce(dir, _, where) {
        const copies = readdirSync(join(dir, 'mods')).filter((name) => name.endsWith('.jar'));
        expect(copies.length, where).toBeLessThan(2);
      },
    });
    expect(operations).toBeGreaterThan(20);
  },
  300_000,
);
