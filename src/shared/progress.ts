export interface Progress {
  /** What it is about: a mod's key, or a word for the whole job. */
  subject: string;
  /** In a player's words: "Downloading Sodium". */
  label: string;
  unit: 'bytes' | 'items';
  done: number;
  total?: number;
}

/** How a caller watches and cancels a long operation. */
export interface Task {
  signal?: AbortSignal;
  /** How long a server may keep us waiting, where that is less than usual. */
  patienceMs?: number;
  onProgress?: (progress: Progress) => void;
}
