/** How a mod gets its updates: one vocabulary for container mods and ordinary ones. */
export const MODE_NAMES = { automatic: 'Automatic', ask: 'Ask me', off: 'Off' } as const;

export type Mode = keyof typeof MODE_NAMES;

/** Container mods also take any other name. */
export const CONTAINER_BRANCHES = ['stable', 'beta', 'staging'] as const;
/** From safest to boldest; each includes those before it. */
export const MOD_BRANCHES = ['stable', 'beta', 'alpha'] as const;

export type ModBranch = (typeof MOD_BRANCHES)[number];

export interface Setting<Value> {
  /** The value in force. */
  value: Value;
  source: 'property' | 'variable' | 'file' | 'branch-file' | 'container' | 'launcher' | 'default';
  /** Names the source: `-Dacme_lantern.branch`, `ACME_LANTERN_BRANCH`, a file's path in the game folder. */
  origin?: string;
  /** Whether the source beats the settings file, so that a change there has no effect. */
  outranksFile: boolean;
  /** What the settings file says, if anything. */
  inFile?: Value;
}

/** A field that is absent stays as it is; `null` returns it to the default. */
export interface SettingsChange {
  mode?: Mode | null;
  branch?: string | null;
  /** Offers skipped versions again. */
  unskip?: boolean;
}

/** Changes by mod key. */
export type SettingsChanges = Record<string, SettingsChange>;

const MODE_WORDS: Record<Mode, readonly string[]> = {
  automatic: ['true', 'automatic', 'auto', 'yes', 'on', '1', 'enabled'],
  ask: ['with-prompt', 'with_prompt', 'with prompt', 'withprompt', 'prompt', 'ask', 'ask me', 'ask-me'],
  off: ['false', 'off', 'no', '0', 'disabled', 'never'],
};

/** The mode that a person means by a word. */
export function modeFromWord(word: string): Mode | undefined {
  const plain = word.trim().toLowerCase();
  return (Object.keys(MODE_WORDS) as Mode[]).find((mode) => MODE_WORDS[mode].includes(plain));
}
