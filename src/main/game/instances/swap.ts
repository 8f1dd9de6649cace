/** Where a new file is from, as far as launchers record that. A source's `Release` fits. */
export interface Origin {
  label?: string;
  branch?: string;
  /** ISO 8601. */
  date?: string;
  url?: string;
  modrinth?: { projectId: string; versionId: string };
  /** `file` is the API's own description of it. */
  curseforge?: { projectId: number; fileId: number; file?: unknown };
}

/** A jar, resource pack or shader that is added (no `from`), removed (no `to`), renamed (no `source`) or replaced. */
export interface Swap extends Pick<Origin, 'url' | 'modrinth'> {
  from?: string;
  to?: string;
  /** The absolute path of the new file's bytes. */
  source?: string;
  release?: Origin;
}

/** The file that takes another's place. */
export interface NewFile extends Origin {
  size: number;
  sha1: string;
  md5: string;
  fingerprint: number;
}
