// A component's settings file. The game reads it as strict ISO-8859-1 properties, and misreads what editors and
// people commonly make of it. We read what was meant, and can rewrite the file so that the game reads that too.
import {
  editProperties,
  escapeNonAscii,
  formatProperty,
  scanProperties,
  type Property,
} from '../../../shared/properties';
import { MODE_NAMES, modeFromWord, type Mode } from '../../../shared/settings';
import { decodeText } from '../../../shared/text';
import type { Edit } from '../../system/files/edit';

export const SETTINGS_PATH = /^essential\/(.*\/)?(essential-loader|stage2\.[^/]+)\.properties$/;

/** The keys that record what a player said to an update. */
export const ANSWER_KEYS = ['pendingUpdateVersion', 'pendingUpdateResolution', 'overridePinnedVersion'] as const;
const KEYS = ['autoUpdate', 'branch', ...ANSWER_KEYS] as const;

export type SettingsKey = (typeof KEYS)[number];
export type SettingsValues = Partial<Record<SettingsKey, string>>;
/** `null` removes a key. */
export type KeyChanges = Partial<Record<SettingsKey, string | null>>;

/** The change that gives a file the answers in `values`, and no others. */
export const answersOf = (values: SettingsValues): KeyChanges =>
  Object.fromEntries(ANSWER_KEYS.map((key) => [key, values[key] ?? null]));

export const NO_ANSWERS = answersOf({});

export const MODE_VALUES: Record<Mode, string> = { automatic: 'true', ask: 'with-prompt', off: 'false' };

/** To the game, whatever it does not know means off. */
export function modeInGame(value: string): Mode {
  return (Object.keys(MODE_VALUES) as Mode[]).find((mode) => MODE_VALUES[mode] === value.toLowerCase()) ?? 'off';
}

export interface SettingsFile {
  /** As the game reads `repaired`. */
  values: SettingsValues;
  /** The file with every misreading corrected, one character for each byte. */
  repaired: string;
  /** What the game gets wrong, as clauses. */
  misread: string[];
  /** What we cannot tell the meaning of, as sentences. The game's reading stands. */
  unclear: string[];
}

function knownKey(key: string): SettingsKey | undefined {
  const plain = key.replace(/[\s_.'"\u200b-]/g, '').toLowerCase();
  return KEYS.find((known) => known.toLowerCase() === plain);
}

/** Takes away what people put around a value: spaces, quotes, a comment. */
function bare(value: string): string {
  const trimmed = value
    .replace(/\s(#|\/\/)[^]*/, '')
    .replaceAll('\u200b', '')
    .trim()
    .replace(/[;,]$/, '');
  return (/^["'“‘„](.*)["'”’“]$/.exec(trimmed)?.[1] ?? trimmed).trim();
}

/** The value in the game's spelling, or nothing where there is no telling. */
function meaningOf(key: SettingsKey, value: string): string | undefined {
  if (key !== 'autoUpdate' && key !== 'pendingUpdateResolution') return bare(value);
  const mode = modeFromWord(bare(value));
  return mode && (key === 'autoUpdate' || mode !== 'ask') ? MODE_VALUES[mode] : undefined;
}

function inGame(key: SettingsKey, value: string): string {
  if (key === 'autoUpdate') return MODE_VALUES[modeInGame(value)];
  return key === 'pendingUpdateResolution' ? String(value.toLowerCase() === 'true') : value;
}

/** The file as a person sees it, and in bytes that the game can read, with the same lines in both. */
function decode(bytes: Buffer): { text: string; raw: string; misread: string[] } {
  const { text, encoding } = decodeText(bytes);
  if (encoding === 'utf-8' || encoding === 'windows-1252') return { text, raw: bytes.toString('latin1'), misread: [] };
  const isComment = (line: string) => /^[ \t\f]*[#!]/.test(line);
  const raw = text.replace(/[^\r\n]+/g, (line) =>
    isComment(line) ? Buffer.from(line).toString('latin1') : escapeNonAscii(line),
  );
  const fault = encoding === 'utf-8-bom' ? 'a byte-order mark hides its first line' : 'it is saved as UTF-16';
  return { text, raw, misread: [fault] };
}

export function readSettingsFile(bytes: Buffer = Buffer.alloc(0)): SettingsFile {
  const { text, raw, misread } = decode(bytes);
  const unclear: string[] = [];
  const seen = scanProperties(text);
  const lines = scanProperties(raw).map((property, i) => {
    const { key, value } = seen[i] ?? property;
    const known = knownKey(key);
    return { property, known, value, meant: known && meaningOf(known, value) };
  });
  const rewrites = new Map<Property, string>();

  for (const key of KEYS) {
    const all = lines.filter((line) => line.known === key);
    const conflict = new Set(all.map((line) => line.meant)).size > 1;
    const counted = all.filter((line) => line.property.key === key).at(-1) ?? (conflict ? undefined : all.at(-1));
    if (conflict) {
      const numbers = all.map((line) => line.property.line).join(' and ');
      const outcome = counted ? `line ${counted.property.line} counts` : 'none of them counts';
      unclear.push(`Lines ${numbers} give different values for ${key}; ${outcome}.`);
    }
    if (!counted) continue;
    const { property, value, meant } = counted;
    if (meant === undefined) {
      const choices = key === 'autoUpdate' ? 'true, with-prompt or false' : 'true or false';
      const outcome =
        property.key !== key ? 'is ignored' : `counts as ${key === 'autoUpdate' ? MODE_NAMES.off : 'false'}`;
      unclear.push(`Line ${property.line} sets ${key} to "${value}", which ${outcome}. Write ${choices}.`);
    } else if (property.key !== key || meant === '' || inGame(key, property.value) !== meant) {
      rewrites.set(property, meant === '' ? '' : formatProperty(key, meant));
      const fault = property.key === key ? `is not read as ${key}=${meant}` : `spells ${key} as ${property.key}`;
      misread.push(`line ${property.line} ${meant === '' ? `leaves ${key} empty` : fault}`);
    }
  }
  for (const { property } of lines.filter((line) => line.property.malformed && !rewrites.has(line.property))) {
    const source = raw.slice(property.start, property.end);
    rewrites.set(
      property,
      source.replace(/\\(u[\da-fA-F]{4}|[^])/g, (escape) => (escape === '\\u' ? '\\\\u' : escape)),
    );
    misread.push(`line ${property.line} has a \\u that makes the game refuse the whole file`);
  }

  let repaired = raw;
  for (const [{ start, end }, line] of [...rewrites].sort(([a], [b]) => b.start - a.start)) {
    repaired = repaired.slice(0, start) + line + repaired.slice(end);
  }
  const values: SettingsValues = {};
  for (const { key, value } of scanProperties(repaired)) {
    const known = KEYS.find((it) => it === key);
    if (known) values[known] = inGame(known, value);
  }
  return { values, repaired, misread, unclear };
}

/** Repairs a file and changes keys in it. Other spellings of a changed key go, so that nothing contradicts it. */
export function withKeys(bytes: Buffer | undefined, changes: KeyChanges): Buffer | undefined {
  let text = readSettingsFile(bytes).repaired;
  const lines = scanProperties(text);
  for (const line of [...lines].reverse()) {
    const key = knownKey(line.key);
    const isSuperseded = line.key !== key || lines.some((later) => later.key === key && later.start > line.start);
    if (key && changes[key] !== undefined && isSuperseded) text = text.slice(0, line.start) + text.slice(line.next);
  }
  text = editProperties(text, changes);
  return bytes === undefined && text === '' ? undefined : Buffer.from(text, 'latin1');
}

export const settingsEdit = (path: string, changes: KeyChanges): Edit => ({
  action: 'rewrite',
  path,
  change: (current) => withKeys(current, changes),
});
