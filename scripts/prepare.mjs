// npm runs this before it packs Loadstone or installs it from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { installAndBuild } from './setup/packages.mjs';

/**
 * For `npm install --global <git URL>`, npm runs an inner `npm install` in a temporary clone. That one inherits
 * `--global`, so it puts a link to the clone where the package belongs, and the installation vanishes with the clone.
 */
function undoLinkToClone() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !prefix || !basename(process.cwd()).startsWith('git-clone')) return;
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'loadstone');
  if (!existsSync(target) || !lstatSync(target).isSymbolicLink() || realpathSync(target) !== realpathSync('.')) return;
  unlinkSync(target);
  mkdirSync(target);
}

// The inner install sets this. npm runs this script again once that is over, and one build is enough.
if (!process.env._PACOTE_NO_PREPARE_) {
  undoLinkToClone();
  installAndBuild();
}
