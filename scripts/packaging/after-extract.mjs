import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** An electron-builder hook, so the stand-in stays out of an installer however the build was started. */
export default function afterExtract({ appOutDir, targets, packager }) {
  // Only the stand-in has its default app as a folder.
  const defaultApp = join(appOutDir, 'resources', 'app');
  const official = packager.info.framework.version === packager.info.metadata.devDependencies.electron;
  if (official && !existsSync(defaultApp)) return;
  if (targets.some((target) => target.name !== 'dir')) {
    throw new Error('A release needs the official Electron. The stand-in runtime can only make a test folder (--dir).');
  }
  rmSync(defaultApp, { recursive: true, force: true });
  // This fuse is newer than the stand-in.
  delete packager.config.electronFuses.grantFileProtocolExtraPrivileges;
}
