import type { Failure } from './errors';

export interface SearchHit {
  /** What `install` takes: `modrinth:sodium`, `curseforge:238222`. */
  project: string;
  source: string;
  slug: string;
  name: string;
  summary: string;
  author?: string;
  downloads?: number;
  page: string;
  /** On the source's own server. The page asks the engine for it. */
  iconUrl?: string;
  /** Its author allows no downloads by other apps. */
  blocked?: boolean;
  installed?: boolean;
}

export interface SearchResult {
  hits: SearchHit[];
  /** The sources that were asked. */
  sources: string[];
  /** While this has entries, an empty list does not mean that there is no such mod. */
  failures: { source: string; failure: Failure }[];
  /** Whether a further page may have more. */
  more: boolean;
}
