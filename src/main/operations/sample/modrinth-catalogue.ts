// Turns releases, described briefly, into the objects that Modrinth's API gives out.
import { createHash } from 'node:crypto';

export interface ServedFile {
  name: string;
  content: Uint8Array;
  primary?: boolean;
  /** Like `sources-jar`. */
  type?: string;
  /** In place of the address at which the server itself gives out the file. */
  url?: string;
}

export interface ServedRelease {
  /** Modrinth's `version_number`: free text, which need not match the version inside the jar. */
  version: string;
  /** The primary file, named `<slug>-<version>.jar`. */
  jar?: Uint8Array;
  files?: ServedFile[];
  changelog?: string | null;
  /** `release` unless given. */
  type?: string;
  /** `listed` unless given. */
  status?: string;
  /** ISO 8601. Unless given, each release is a week younger than the one before it. */
  date?: string;
  /** Fabric 1.20.1 unless given. */
  loaders?: string[];
  gameVersions?: string[];
  /** The slugs of the projects that it requires. */
  requires?: string[];
}

export interface ServedProject {
  slug: string;
  title?: string;
  /** Oldest first. */
  releases: ServedRelease[];
}

const WEEK = 7 * 24 * 60 * 60 * 1000;
const FIRST_RELEASE = Date.UTC(2024, 0, 8);

const digest = (algorithm: string, content: Uint8Array | string) => createHash(algorithm).update(content).digest('hex');
const idOf = (text: string) => digest('sha1', text).slice(0, 8);

function describeRelease(slug: string, release: ServedRelease, position: number, origin: string) {
  const id = idOf(`${slug}/${position}`);
  const main = release.jar ? [{ name: `${slug}-${release.version}.jar`, content: release.jar, primary: true }] : [];
  const files: ServedFile[] = [...main, ...(release.files ?? [])];
  const pathOf = (file: ServedFile) => `/data/${idOf(slug)}/versions/${id}/${encodeURIComponent(file.name)}`;
  const version = {
    id,
    project_id: idOf(slug),
    name: `${slug} ${release.version}`,
    version_number: release.version,
    version_type: release.type ?? 'release',
    status: release.status ?? 'listed',
    date_published: release.date ?? new Date(FIRST_RELEASE + position * WEEK).toISOString(),
    changelog: release.changelog ?? null,
    loaders: release.loaders ?? ['fabric'],
    game_versions: release.gameVersions ?? ['1.20.1'],
    dependencies: (release.requires ?? []).map((other) => ({
      dependency_type: 'required',
      project_id: idOf(other),
      version_id: null,
      file_name: null,
    })),
    files: files.map((file) => ({
      url: file.url ?? origin + pathOf(file),
      filename: file.name,
      size: file.content.length,
      hashes: { sha1: digest('sha1', file.content), sha512: digest('sha512', file.content) },
      primary: file.primary ?? false,
      file_type: file.type ?? null,
    })),
  };
  return { version, downloads: files.map((file) => [pathOf(file), file.content] as const) };
}

export type ServedVersion = ReturnType<typeof describeRelease>['version'];

export const isListed = ({ status }: ServedVersion): boolean => !['unlisted', 'draft'].includes(status);

export function catalogueOf(served: readonly ServedProject[], origin: string) {
  const described = served.flatMap(({ slug, releases }) =>
    releases.map((release, position) => describeRelease(slug, release, position, origin)),
  );
  const versions = described
    .map(({ version }) => version)
    .sort((a, b) => Date.parse(a.date_published) - Date.parse(b.date_published));
  const projects = served.map(({ slug, title = slug }) => {
    const id = idOf(slug);
    const own = versions.filter((version) => version.project_id === id && isListed(version));
    return { id, slug, title, project_type: 'mod', status: 'approved', versions: own.map((version) => version.id) };
  });
  return { projects, versions, downloads: new Map(described.flatMap(({ downloads }) => downloads)) };
}

export type Catalogue = ReturnType<typeof catalogueOf>;
