import type { ModRow } from '../../shared/folder';

export const FILTERS = {
  all: 'All mods',
  waiting: 'With updates',
  problems: 'With problems',
  enabled: 'Enabled',
  disabled: 'Disabled',
  off: 'Updates off',
  testing: 'Not on stable',
} as const;

export const ORDERS = { name: 'By name', attention: 'Problems first', size: 'Largest first' } as const;

export interface Arrangement {
  search: string;
  filter: keyof typeof FILTERS;
  order: keyof typeof ORDERS;
}

/** What the other screens know about a mod. */
export interface ModStatus {
  problem?: 'error' | 'warning';
  /** The version that is waiting. */
  waiting?: string;
}

const TESTS: Record<Arrangement['filter'], (mod: ModRow, status: ModStatus) => boolean> = {
  all: () => true,
  waiting: (_, status) => status.waiting !== undefined,
  problems: (_, status) => status.problem !== undefined,
  enabled: (mod) => mod.enabled,
  disabled: (mod) => !mod.enabled,
  off: (mod) => mod.settings?.mode.value === 'off',
  testing: (mod) => (mod.settings?.branch.value ?? 'stable') !== 'stable',
};

const plain = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** The rows to show. Every word of the search must be found, whatever its case and accents. */
export function arrange(
  mods: ModRow[],
  statusOf: (mod: ModRow) => ModStatus,
  { search, filter, order }: Arrangement,
): ModRow[] {
  const words = plain(search).split(/\s+/).filter(Boolean);
  const found = (mod: ModRow) => {
    const text = plain([mod.name, mod.id, mod.file.split('/').at(-1), ...mod.authors].join('\n'));
    return words.every((word) => text.includes(word));
  };
  const weight = (mod: ModRow) => {
    if (order !== 'attention') return order === 'size' ? mod.size : 0;
    const { problem, waiting } = statusOf(mod);
    return problem === 'error' ? 3 : problem ? 2 : Number(waiting !== undefined);
  };
  return mods
    .filter((mod) => TESTS[filter](mod, statusOf(mod)) && (words.length === 0 || found(mod)))
    .sort((a, b) => weight(b) - weight(a) || collator.compare(a.name, b.name));
}
