// Read by hand, as tolerantly as the other sources' answers: zod took 165 ms for the versions of 300 mods, which
// every start of the game would wait for.
import { notUnderstood } from '../service';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const text = (value: unknown) => (typeof value === 'string' ? value : undefined);
const number = (value: unknown) => (typeof value === 'number' ? value : undefined);
const entries = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const texts = (value: unknown) => entries(value).filter((one) => typeof one === 'string');

/** Without the entries that do not fit. A single value counts as a list of one. */
export function each<T>(value: unknown, read: (fields: Fields) => T | undefined): T[] {
  return entries(value)
    .map((one) => (isFields(one) ? read(one) : undefined))
    .filter((one) => one !== undefined);
}

/** For the frame of an answer. Where that is wrong, an error must not read as "nothing found". */
export function expectList(answer: unknown): unknown[] {
  if (Array.isArray(answer)) return answer;
  throw notUnderstood('Modrinth');
}

export function expectFields(answer: unknown, keys = /^/): Fields {
  if (isFields(answer) && Object.keys(answer).every((key) => keys.test(key))) return answer;
  throw notUnderstood('Modrinth');
}

function readFile({ url, filename, hashes, size, primary, file_type: type }: Fields) {
  if (typeof url !== 'string' || typeof filename !== 'string' || !isFields(hashes)) return undefined;
  return {
    url,
    filename,
    size: number(size),
    hashes: { sha1: text(hashes.sha1)?.toLowerCase(), sha512: text(hashes.sha512)?.toLowerCase() },
    primary: primary === true,
    file_type: text(type),
  };
}

const readDependency = (given: Fields) => ({
  dependency_type: text(given.dependency_type),
  project_id: text(given.project_id),
  version_id: text(given.version_id),
});

export function readVersion(given: Fields) {
  const { id, project_id, version_number } = given;
  if (typeof id !== 'string' || typeof project_id !== 'string' || typeof version_number !== 'string') return undefined;
  const published = Date.parse(text(given.date_published) ?? '');
  return {
    id,
    project_id,
    version_number,
    version_type: text(given.version_type),
    status: text(given.status),
    date_published: Number.isNaN(published) ? undefined : new Date(published).toISOString(),
    changelog: text(given.changelog),
    loaders: texts(given.loaders),
    game_versions: texts(given.game_versions),
    files: each(given.files, readFile),
    dependencies: each(given.dependencies, readDependency),
  };
}

/** A search calls the id `project_id`. */
export function readProject(given: Fields) {
  const id = text(given.id) ?? text(given.project_id);
  if (id === undefined) return undefined;
  return {
    id,
    slug: text(given.slug),
    title: text(given.title),
    description: text(given.description),
    author: text(given.author),
    downloads: number(given.downloads),
    icon_url: text(given.icon_url),
    client_side: text(given.client_side),
    server_side: text(given.server_side),
    versions: texts(given.versions),
  };
}

export type Version = NonNullable<ReturnType<typeof readVersion>>;
export type VersionFile = Version['files'][number];
export type Project = NonNullable<ReturnType<typeof readProject>>;
