// The Debian package: electron-builder's folder, packed by dpkg-deb. electron-builder's own target downloads its
// tools, so it cannot be tested offline. This one also needs no script to run as root when it is installed.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const APP = 'opt/Loadstone';
const FILES = {
  'usr/share/applications/loadstone.desktop': 'assets/linux/loadstone.desktop',
  'usr/share/icons/hicolor/scalable/apps/loadstone.svg': 'assets/icon.svg',
  'usr/share/icons/hicolor/128x128/apps/loadstone.png': 'assets/window-icon.png',
  'usr/share/doc/loadstone/copyright': 'LICENSE',
};

/** Debian 13 and Ubuntu 24.04 renamed two of them. Electron's other libraries come with GTK. */
const DEPENDS = ['libgtk-3-0t64 | libgtk-3-0', 'libasound2t64 | libasound2', 'libnss3', 'libgbm1', 'xdg-utils'];

export const debArchitecture = () => ({ x64: 'amd64' })[process.arch] ?? process.arch;

/** Makes everything readable by all and writable by root, whatever the umask was. Gives the size in KiB. */
function setModes(root) {
  let size = 0;
  for (const path of ['', ...fs.readdirSync(root, { recursive: true })].map((it) => join(root, it))) {
    const stats = fs.lstatSync(path);
    if (!stats.isSymbolicLink()) fs.chmodSync(path, stats.mode & 0o100 ? 0o755 : 0o644);
    size += stats.isFile() ? Math.ceil(stats.size / 1024) : 1;
  }
  // Chromium's sandbox falls back to this helper where user namespaces are restricted, as on Ubuntu 24.04.
  fs.chmodSync(join(root, APP, 'chrome-sandbox'), 0o4755);
  return size;
}

function control(version, size) {
  const { author, description, homepage } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  const fields = {
    Package: 'loadstone',
    // A tilde sorts 1.0.0-beta before 1.0.0.
    Version: version.replace('-', '~'),
    Architecture: debArchitecture(),
    Maintainer: author,
    'Installed-Size': size,
    Depends: DEPENDS.join(', '),
    Section: 'games',
    Priority: 'optional',
    ...(homepage && { Homepage: homepage }),
    Description: `Minecraft mod updates that you can check first and undo after\n ${description}`,
  };
  return Object.entries(fields)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join('');
}

/** Packs the folder `app` as the file `out`. xz is what every supported dpkg reads. */
export function buildDeb(app, out, { version, compression = 'xz' }) {
  const root = fs.mkdtempSync(join(tmpdir(), 'loadstone-deb-'));
  const place = (path) => (fs.mkdirSync(dirname(join(root, path)), { recursive: true }), join(root, path));
  try {
    fs.cpSync(app, place(APP), { recursive: true, verbatimSymlinks: true });
    for (const [path, source] of Object.entries(FILES)) fs.copyFileSync(source, place(path));
    // The script, unlike the program itself, needs no display.
    fs.symlinkSync(`/${APP}/resources/bin/loadstone`, place('usr/bin/loadstone'));
    const controlFile = place('DEBIAN/control');
    fs.writeFileSync(controlFile, control(version, setModes(root)));
    execFileSync('dpkg-deb', ['--root-owner-group', `-Z${compression}`, '--build', root, out]);
    return out;
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}
