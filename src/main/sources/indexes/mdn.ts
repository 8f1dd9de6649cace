// MinecraftMDN: `<package>/package.json`, with one `<package>/<version>.json` beside it for each release.
import { z } from 'zod';
import { decodeText } from '../../../shared/text';
import type { Hashes } from '../../system/net/download';
import { loadersFor, plainName } from '../source';
import { many, maybe, moment, text } from '../tolerant';
import { badIndex, readAs } from '../../formats/indexes/document';
import { notesFromHtml } from '../../formats/notes/html-notes';
import type { IndexRelease, Package, Reading } from './index-source';
import { ALGORITHMS } from './place';
import { allowsMinecraft } from '../../formats/indexes/ranges';

const word = z.string().trim().toLowerCase();
const side = maybe(word);
const sided = z.object({
  hashes: maybe(z.record(z.string(), maybe(word))),
  size: maybe(z.number().positive()),
  filename: maybe(text),
});

const packageFile = z.object({ id: text, type: maybe(word), name: maybe(text), versions: many(text) });

const versionFile = sided.extend({
  id: text,
  releaseType: maybe(word),
  installType: maybe(word),
  changelog: maybe(text),
  side,
  releaseTime: moment,
  relationships: many(z.object({ type: word, id: text, version: many(text), side })),
  artifacts: many(z.object({ type: word, id: text, side })),
  client: maybe(sided),
  server: maybe(sided),
});

/** The packages that stand for a loader. `fabric` is not one: it is Fabric API. */
const LOADERS = new Map([
  ['fabricloader', 'fabric'],
  ['quiltloader', 'quilt'],
  ['forge', 'forge'],
  ['neoforge', 'neoforge'],
]);

function hashesIn(given: Record<string, string | undefined> = {}): Hashes {
  const named = new Map(Object.entries(given).map(([name, hash]) => [plainName(name), hash]));
  return Object.fromEntries(ALGORITHMS.filter((name) => named.get(name)).map((name) => [name, named.get(name)]));
}

async function readVersion({ place, target, task }: Reading, name: string, url: URL): Promise<IndexRelease[]> {
  const json = await place.json(url, task);
  if (json === undefined) throw badIndex(place.describe(url), 'is listed, but is not there.');
  const version = readAs(versionFile, json, place.describe(url));
  const here = (part: { side?: string }) => part.side !== (target.side === 'client' ? 'server' : 'client');
  const own = version[target.side];
  const required = version.relationships.filter((one) => one.type === 'required' && here(one));
  const games = required.filter(({ id }) => plainName(id) === 'minecraft');
  const loaders = required.flatMap(({ id }) => LOADERS.get(plainName(id)) ?? []);
  const notes = version.changelog ? place.resolve(version.changelog, url) : undefined;
  const type = version.releaseType || 'release';
  return [
    {
      label: version.id,
      branch: type === 'release' ? 'stable' : type === 'beta' ? 'beta' : 'alpha',
      date: version.releaseTime,
      fileName: own?.filename || version.filename || `${name}-${version.id}.jar`,
      size: own?.size ?? version.size,
      hashes: hashesIn(own?.hashes ?? version.hashes),
      urls: version.artifacts.flatMap(
        (one) => (one.type === 'direct' && here(one) && place.resolve(one.id, url)) || [],
      ),
      needs: required.filter((one) => !games.includes(one)).map(({ id }) => ({ project: id })),
      suits:
        here(version) &&
        (version.installType || 'mods') === 'mods' &&
        games.every((game) => allowsMinecraft(game.version, target.platform.minecraft)) &&
        (loaders.length === 0 || loaders.some((loader) => loadersFor(target.platform).includes(loader))),
      async changelog(later) {
        const bytes = notes && (await place.bytes(notes, later));
        return bytes ? notesFromHtml(decodeText(bytes).text) : '';
      },
    },
  ];
}

async function readPackage(reading: Reading, folder: string): Promise<Package[]> {
  const { place, task } = reading;
  const url = place.at(folder, 'package.json');
  const json = await place.json(url, task);
  if (json === undefined) return [];
  const { id, type, versions } = readAs(packageFile, json, place.describe(url));
  if (type && type !== 'mod') return [];
  // The format has no list of versions. On a server that does not list its folders, `versions` stands in for one.
  const files =
    versions.length > 0 ? versions.map((one) => `${one}.json`) : await place.list(place.at(folder, ''), task);
  if (!files) throw badIndex(place.describe(url), 'needs a "versions" list, as the server does not list its folder.');
  const versionFiles = files.filter((file) => /\.json$/i.test(file) && file !== 'package.json');
  const releases = await reading.each(versionFiles, (file) => readVersion(reading, id, place.at(folder, file)));
  return [{ names: [id, folder], releases }];
}

export async function readMdn(reading: Reading): Promise<Package[]> {
  const { place, task, wanted } = reading;
  const listed = (await place.list(place.folder, task)) ?? [];
  if (place.isLocal) {
    return reading.each(listed, async (name) =>
      (await place.list(place.at(name, ''), task)) ? readPackage(reading, name) : [],
    );
  }
  // A server's front page may be no listing at all, so one that names none of the mods proves nothing.
  const plain = new Set(wanted.map(plainName));
  const present = listed.filter((name) => plain.has(plainName(name)));
  return reading.each(present.length > 0 ? present : [...new Set(wanted)], (name) => readPackage(reading, name));
}
