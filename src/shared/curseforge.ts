/** A file as CurseForge's API describes it. Launchers keep these fields, under much the same names, in their lists. */
export interface CurseForgeFile {
  id: number;
  modId: number;
  displayName: string;
  fileName: string;
  /** ISO 8601. */
  fileDate?: string;
  fileLength?: number;
  /** 1 release, 2 beta, 3 alpha. */
  releaseType?: number;
  fileStatus?: number;
  isAvailable: boolean;
  isServerPack?: boolean;
  /** Absent where the author allows no downloads by other apps. */
  downloadUrl?: string;
  /** Minecraft versions, loaders and sides, all in one list. */
  gameVersions: string[];
  /** `algo` is 1 for SHA-1 and 2 for MD5. */
  hashes: { algo: number; value: string }[];
  /** `relationType` is 3 for a required project. */
  dependencies: { modId: number; relationType: number }[];
  fileFingerprint?: number;
  modules: { name: string; fingerprint: number }[];
}

/** What a launcher's list needs in order to show a jar as a file of CurseForge. */
export interface CurseForgeOrigin {
  projectId: number;
  fileId: number;
  /** Of the project. */
  slug?: string;
  name?: string;
  page?: string;
  file: CurseForgeFile;
}
