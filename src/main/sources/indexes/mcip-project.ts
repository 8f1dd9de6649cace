// One MCIP (later MODIP) document: a project with all of its versions, or a list of such projects.
import { z } from 'zod';
import type { Side } from '../../../shared/platform';
import { branchOfLabel } from '../labels';
import { loadersFor } from '../source';
import { many, maybe, moment, text } from '../tolerant';
import { badIndex, readAs } from '../../formats/indexes/document';
import { notesFromHtml } from '../../formats/notes/html-notes';
import type { IndexRelease, Package, Reading } from './index-source';
import { allowsMinecraft } from '../../formats/indexes/ranges';

const SCHEMA_VERSION = 1;
const NAMED_PRIORITIES = new Map([
  ['high', 1],
  ['medium', 2],
  ['low', 3],
]);

const mirror = z.union([
  text.transform((url) => ({ url, priority: undefined })),
  z.object({ url: text, priority: maybe(text) }),
]);
const installation = maybe(z.object({ method: text, directory: maybe(text) }));
const dependencies = many(
  z.object({
    id: text,
    version: many(text),
    required: maybe(z.boolean()),
    allowed: maybe(z.boolean()),
    src: maybe(text),
  }),
);
const file = z.object({
  name: text,
  sha256: maybe(z.string().trim().toLowerCase()),
  rel: many(text),
  // The drafts called this field by three names.
  downloads: many(mirror),
  download: many(mirror),
  downloadURLs: many(mirror),
  frameworks: many(text),
  allowed: maybe(z.boolean()),
  dependencies,
  installation,
});
const version = z.object({
  id: maybe(text),
  name: maybe(text),
  semver: maybe(text),
  releaseDate: moment,
  changelog: maybe(z.string()),
  allowed: maybe(z.boolean()),
  dependencies,
  installation,
  files: many(file),
});
const project = z.object({
  schemaVersion: maybe(z.coerce.number()),
  id: text,
  name: maybe(text),
  versions: many(version),
});

const condition = z.object({ environment: z.record(z.string(), z.unknown()) });
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The document as one side sees it: `conditions` override their siblings, and a field may be a condition itself. */
function forSide(value: unknown, side: Side, depth = 0): unknown {
  if (!isObject(value) || depth > 16) return value;
  if (Array.isArray(value)) return value.map((entry) => forSide(entry, side, depth + 1));
  const chosen = (part: unknown) =>
    isObject(part) && 'environment' in part ? condition.safeParse(part).data?.environment : undefined;
  const own = chosen(value);
  if (own) return forSide(own[side], side, depth + 1);
  const overrides = chosen(value.conditions)?.[side];
  const fields = Object.entries({ ...value, conditions: undefined, ...(isObject(overrides) ? overrides : {}) });
  return Object.fromEntries(fields.map(([name, field]) => [name, forSide(field, side, depth + 1)]));
}

/** 1 or "high" is tried first. Mirrors without a priority keep their order. */
const rankOf = ({ priority = 'medium' }: z.infer<typeof mirror>) =>
  NAMED_PRIORITIES.get(priority.toLowerCase()) ?? (Number(priority) || 0);

const loaderOf = (framework: string) => framework.toLowerCase().replace(/^framework-|-loader$/g, '');

function releasesOf({ place, target }: Reading, base: URL, given: z.infer<typeof version>): IndexRelease[] {
  // An id may be as opaque as a hash, and then the name tells more.
  const names = [given.id, given.name];
  const label = given.semver || names.find((name) => /\d\.\d/.test(name ?? '')) || names.find(Boolean);
  if (!label) return [];
  const primaries = given.files.filter(({ rel }) => rel.length === 0 || rel.includes('primary'));
  return primaries.map((one) => {
    const all = [...given.dependencies, ...one.dependencies];
    const required = all.filter(({ required, allowed }) => required !== false && allowed !== false);
    const frameworks = required.filter(({ id }) => id.startsWith('framework-'));
    const games = required.filter(({ id }) => id === 'minecraft');
    const loaders = [...one.frameworks, ...frameworks.map(({ id }) => id)].map(loaderOf);
    const { method = 'placeInDirectory', directory = 'mods' } = one.installation ?? given.installation ?? {};
    const mirrors = [...one.downloads, ...one.download, ...one.downloadURLs].sort((a, b) => rankOf(a) - rankOf(b));
    return {
      label,
      branch: branchOfLabel(label),
      date: given.releaseDate,
      fileName: one.name,
      hashes: one.sha256 ? { sha256: one.sha256 } : {},
      urls: mirrors.flatMap(({ url }) => place.resolve(url, base) ?? []),
      needs: required
        .filter((need) => !frameworks.includes(need) && !games.includes(need))
        .map(({ id, src }) => ({ project: id, url: src ? place.resolve(src, base)?.href : undefined })),
      suits:
        given.allowed !== false &&
        one.allowed !== false &&
        method === 'placeInDirectory' &&
        /^(\.\/)?mods\/?$/.test(directory) &&
        games.every((game) => allowsMinecraft(game.version, target.platform.minecraft)) &&
        (loaders.length === 0 || loaders.some((loader) => loadersFor(target.platform).includes(loader))),
      changelog: () => notesFromHtml(given.changelog ?? ''),
    };
  });
}

export async function readMcipDocument(reading: Reading, url: URL): Promise<Package[]> {
  const where = reading.place.describe(url);
  const json = await reading.place.json(url, reading.task);
  if (json === undefined) throw badIndex(where, 'is not there.');
  return reading.each([forSide(json, reading.target.side)].flat(), (entry) => {
    const { schemaVersion = SCHEMA_VERSION, id, name, versions } = readAs(project, entry, where);
    if (schemaVersion > SCHEMA_VERSION) {
      throw badIndex(
        where,
        `follows version ${schemaVersion} of the format; this Loadstone reads version ${SCHEMA_VERSION}.`,
      );
    }
    return [{ names: name ? [id, name] : [id], releases: versions.flatMap((one) => releasesOf(reading, url, one)) }];
  });
}
