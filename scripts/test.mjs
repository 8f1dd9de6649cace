// Usage: node scripts/test.mjs [suite] [arguments for its runner]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildDeb } from './packaging/deb.mjs';
import { buildDirectory, inspectableCopy } from './packaging/directory.mjs';
import { ensureElectron } from './setup/display.mjs';
import { installAndBuild } from './setup/packages.mjs';
import { finish, playwright, vitest } from './setup/suites.mjs';
import { ensureSystem, findProgram } from './setup/system.mjs';
import { runRunners } from './windows/runners.mjs';
import { withWine } from './windows/wine.mjs';

const SUITES = {
  all(args) {
    if (args.length > 0) {
      console.error('To run some tests only: npx vitest run FILE, or npm run test:e2e -- FILE');
      process.exit(2);
    }
    installAndBuild();
    const headless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
    ensureSystem('electron', 'jdk', ...(headless ? ['display'] : []));
    ensureElectron();
    return [vitest(), playwright(['--project=app'])];
  },

  /** On what was built last, for a quick turn-around. */
  e2e(args) {
    ensureElectron();
    return [playwright(['--project=app', ...args])];
  },

  async packaged(args) {
    installAndBuild();
    const app = await buildDirectory(ensureElectron());
    const copy = await inspectableCopy(app);
    const env = { LOADSTONE_E2E_PACKAGED: app, LOADSTONE_E2E_APP: copy.executable };
    const result = playwright(['--project=app', '--project=packaged', ...args], env);
    copy.remove();
    return [result];
  },

  /** These packages are never compressed or kept, so the stand-in may be in them. */
  async deb(args) {
    if (process.platform !== 'linux' || process.getuid() !== 0 || !findProgram('dpkg')) {
      console.error('This installs a package, in a throwaway view of the system. Run it as root on Debian or Ubuntu.');
      process.exit(1);
    }
    installAndBuild();
    ensureSystem('deb');
    const app = dirname(await buildDirectory(ensureElectron()));
    const dir = mkdtempSync(join(tmpdir(), 'loadstone-debs-'));
    try {
      const build = (version) => buildDeb(app, join(dir, `${version}.deb`), { version, compression: 'none' });
      const env = {
        LOADSTONE_E2E_DEBS: JSON.stringify(['0.0.1-test', '0.0.1'].map(build)),
        LOADSTONE_E2E_INSTALLERS: dir,
      };
      const within = ['unshare', '--mount', 'scripts/packaging/throwaway-system', mkdtempSync(join(dir, 'layers-'))];
      return [playwright(['--project=deb', '--project=installers', '--grep-invert=AppImage', ...args], env, within)];
    } finally {
      rmSync(dir, { recursive: true, force: true });
    }
  },

  /** On what `npm run package` made. It installs for real, so it is for the release workflow's computers. */
  installers(args) {
    return [playwright(['--project=installers', ...args])];
  },

  install(args) {
    installAndBuild();
    ensureSystem('git');
    ensureElectron();
    return [playwright(['--project=install', ...args])];
  },

  chromium(args) {
    installAndBuild();
    ensureSystem('chromium');
    ensureElectron();
    return [playwright(['--project=chromium', ...args], { LOADSTONE_E2E_CHROMIUM: findProgram('chromium') })];
  },

  conformance(args) {
    installAndBuild();
    ensureSystem('jdk', 'nginx');
    return [vitest(['--config=scripts/conformance/vitest.config.mjs', ...args])];
  },

  /** `--every-case` runs the runners whole. Other arguments choose among our own checks, and leave the runners out. */
  windows(args) {
    installAndBuild('cli');
    const chosen = args.filter((arg) => arg !== '--every-case');
    const checks = (env) => vitest(['--config=scripts/windows/vitest.config.mjs', ...chosen], env);
    if (process.platform === 'win32') return [checks()];
    return withWine((env, temp) => [
      checks({ ...env, TMPDIR: temp }),
      ...(chosen.length > 0 ? [] : runRunners(env, temp, { everyCase: args.length > 0 })),
    ]);
  },
};

const [suite = 'all', ...args] = process.argv.slice(2);
finish(...(await SUITES[suite](args)));
