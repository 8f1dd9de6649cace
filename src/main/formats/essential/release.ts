import { compareEssential } from '../../../shared/versions/essential';

/** One build of a component. */
export interface Release {
  /** A pinned jar need not state one. */
  version?: string;
  versionId?: string;
  /** MD5, in lower case. */
  checksum: string;
}

/** A release as the API names it. */
export interface Published extends Release {
  version: string;
}

/** The release that a container brings along. */
export interface Pin extends Release {
  /** An entry of the container where it starts with `/`, else a URL. */
  location: string;
  /** The jar in the mods folder, and the way from there to the nested jar that declares the pin. */
  container: { file: string; entries: string[] };
}

/** A release without a version is older than any that has one. */
export function isAbove(version: string | undefined, other: string | undefined): boolean {
  return version !== undefined && (other === undefined || compareEssential(version, other) > 0);
}
