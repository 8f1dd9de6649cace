import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { gameFolder, writeFiles } from '../../../testing/scratch';
import { watchFolder } from './watch-folder';

it('follows folders that appear, vanish and come back after it has started', async () => {
  const dir = gameFolder();
  const changed = vi.fn();
  const stop = watchFolder(dir, changed);
  onTestFinished(stop);
  const settings = 'essential/mods/acme_lantern/essential-loader.properties';
  for (const change of [
    () => writeFiles(dir, { [settings]: 'branch=beta' }),
    () => writeFiles(dir, { [settings]: 'branch=stable' }),
    () => rmSync(join(dir, 'mods'), { recursive: true }),
    () => writeFiles(dir, { 'mods/a.jar': '' }),
    () => writeFiles(dir, { 'mods/a.jar': 'other' }),
    () => writeFiles(dir, { 'loadstone.json': '{}' }),
  ]) {
    changed.mockClear();
    change();
    await vi.waitFor(() => expect(changed).toHaveBeenCalled(), 10_000);
  }
  // Windows cannot remove the scratch folder while it is watched.
  stop();
});
