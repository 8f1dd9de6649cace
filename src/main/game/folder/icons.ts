import { join, posix } from 'node:path';
import type { GameInfo, IconRef } from '../../../shared/folder';
import { LIMITS } from '../../../shared/limits';
import { imageOf } from '../../formats/metadata/image';
import { withZip, type Zip } from '../../formats/zip/zip-reader';
import { attempt } from '../../system/files/probe';
import { safePath } from '../../system/files/safe-path';

/** A small file can unpack to gigabytes of pixels. */
const MOST_PIXELS = 4096 * 4096;
const MOST_TRIES = 4;

/** An image in the jar's root, in `META-INF`, or at the top of a namespace or of its textures. */
const NEAR_THE_TOP = /^(?:META-INF\/|assets\/([^/]+)\/(?:textures\/)?)?([^/]+)\.(?:png|jpe?g|gif)$/i;
/** The project templates' own pictures, which many jars still carry. */
const TEMPLATES = ['modid', 'examplemod'];

const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** Many mods name no icon, or one that has moved. The likeliest of what the jar holds comes first. */
function candidatesIn(zip: Zip, entry: string, modId = ''): string[] {
  const [declared, own] = [plain(posix.parse(entry).name), plain(modId)];
  const images = zip.names().flatMap((name) => {
    const [, namespace, stem] = NEAR_THE_TOP.exec(name) ?? [];
    return stem && !TEMPLATES.includes(namespace ?? stem) ? { name, namespace, stem: plain(stem) } : [];
  });
  const isLone = images.filter(({ name }) => !name.includes('/')).length === 1;
  const namespaces = new Set(images.flatMap(({ namespace }) => namespace ?? []));
  const rankOf = ({ name, namespace, stem }: (typeof images)[number]) => {
    // Among several namespaces, another's icon is that of a library.
    if (namespace && namespaces.size > 1 && plain(namespace) !== own) return -1;
    const isInRoot = !name.includes('/');
    const signs = [
      stem === declared,
      /^(mod)?icon$/.test(stem),
      /^(mod)?logo$/.test(stem),
      stem === own && !name.includes('/textures/'),
      isInRoot && /icon|logo|^pack$/.test(stem),
      isInRoot && isLone,
    ];
    return signs.indexOf(true);
  };
  return images
    .filter((it) => rankOf(it) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(({ name }) => name);
}

function dataUrlOf(zip: Zip, entry: string): string | undefined {
  const bytes = attempt(() => zip.read(entry, LIMITS.iconBytes));
  const image = bytes && imageOf(bytes);
  return image && image.pixels <= MOST_PIXELS ? `data:${image.type};base64,${bytes.toString('base64')}` : undefined;
}

/** A mod's icon as a data URL: a PNG, JPEG or GIF within the limits. What is wrong with the jar is already on its row. */
export function readIcon({ dir }: Pick<GameInfo, 'dir'>, { file, entry, modId }: IconRef): string | undefined {
  const path = join(dir, safePath(file));
  return attempt(() =>
    withZip(path, (zip) => {
      const declared = dataUrlOf(zip, entry.replace(/^\.?\//, ''));
      if (declared) return declared;
      for (const name of candidatesIn(zip, entry, modId).slice(0, MOST_TRIES)) {
        const found = dataUrlOf(zip, name);
        if (found) return found;
      }
      return undefined;
    }),
  );
}
