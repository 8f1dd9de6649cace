import { join } from 'node:path';
import { scratchDir, writeFiles } from './scratch';

/** A home folder with `files` in it, and the environment that leads there on any system. */
export function homeWith(files = {}) {
  const home = writeFiles(scratchDir(), files);
  return { home, env: { HOME: home, USERPROFILE: home, APPDATA: join(home, 'AppData/Roaming') } };
}

/** The files of an instance of the Prism family in the folder `dir`. */
export function prismInstance(dir, settings = 'name=Survival\n', game = 'minecraft') {
  const components = [
    { uid: 'net.minecraft', version: '1.20.1' },
    { uid: 'net.minecraftforge', version: '47.2.0', disabled: true },
    { uid: 'net.fabricmc.fabric-loader', cachedVersion: '0.15.11' },
  ];
  return {
    [`${dir}/instance.cfg`]: settings,
    [`${dir}/mmc-pack.json`]: JSON.stringify({ components }),
    [`${dir}/${game}/options.txt`]: '',
  };
}

/** A text as people's editors save it, by the name of the form. */
export const savedForms = (text) => ({
  'UTF-8': Buffer.from(text),
  'a byte-order mark': Buffer.from(`\ufeff${text}`),
  'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'a code page': Buffer.from(text, 'latin1'),
  'CRLF and trailing spaces': Buffer.from(text.replaceAll('\n', '  \r\n')),
  'no last line break': Buffer.from(text.trimEnd()),
});
