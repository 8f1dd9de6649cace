// loadstone.json: the settings of ordinary mods, and presets. It lies in the game folder so that it travels with a
// pack, and people edit it, so it may have comments, trailing commas, and keys and words in any case.
import { join } from 'node:path';
import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import { LoadstoneError, failureText, newerFormat, toFailure, type Failure } from '../../../shared/errors';
import type { GameInfo, ModRow } from '../../../shared/folder';
import type { Problem } from '../../../shared/problem';
import { MOD_BRANCHES, modeFromWord, type Mode, type Setting } from '../../../shared/settings';
import { checkNesting } from '../../../shared/nesting';
import { decodeText } from '../../../shared/text';
import { readIfThere } from '../../system/files/read';
import { MOD_SETTINGS_FILE } from './settings-paths';

export { MOD_SETTINGS_FILE };
export const MOD_SETTINGS_VERSION = 1;

export interface Entry {
  mode?: Mode;
  branch?: string;
  skip: string[];
}

export interface ModSettingsFile {
  text: string;
  root: Node | undefined;
  mods: Map<string, Entry>;
  presets: Map<string, Map<string, Entry>>;
  /** Sentences about values that mean nothing to us. */
  unclear: string[];
}

/** An object's members, in the order of the text. */
export function membersOf(node: Node | undefined): { key: string; value: Node }[] {
  return (node?.type === 'object' ? (node.children ?? []) : []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? { key: String(key.value), value } : [],
  );
}

export const looseKey = (key: string): string => key.trim().toLowerCase();

/** The member that counts for a key: the last, in any case. */
export const memberOf = (node: Node | undefined, key: string) =>
  membersOf(node)
    .filter((member) => looseKey(member.key) === looseKey(key))
    .at(-1);

/** Throws where the file cannot be trusted at all. */
export function parseModSettings(bytes: Buffer | undefined): ModSettingsFile {
  const { text } = decodeText(bytes ?? Buffer.alloc(0));
  const lineOf = (offset: number) => text.slice(0, offset).split(/\r\n?|\n/).length;
  checkNesting(text, MOD_SETTINGS_FILE);
  const errors: ParseError[] = [];
  // Most folders have no such file, and need not load the parser.
  const root = text ? parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) : undefined;
  const broken = (offset: number, fault: string) =>
    new LoadstoneError('damaged-file', `${MOD_SETTINGS_FILE} cannot be read: line ${lineOf(offset)} ${fault}.`, {
      remedy: 'Correct that line. Until then, no ordinary mod is updated.',
    });
  if (errors[0]) throw broken(errors[0].offset, 'is not valid JSON');
  if (Number(memberOf(root, 'version')?.value.value) > MOD_SETTINGS_VERSION) throw newerFormat(MOD_SETTINGS_FILE);

  const objectAt = (node: Node | undefined) => {
    if (node && node.type !== 'object') throw broken(node.offset, 'needs an object in { }');
    return membersOf(node);
  };
  // A version such as 1.10 must not become the number 1.1.
  const wordOf = (node: Node) =>
    node.type === 'string' ? String(node.value).trim() : text.slice(node.offset, node.offset + node.length);
  const unclear: string[] = [];
  const complain = (node: Node, sentence: string) => unclear.push(`Line ${lineOf(node.offset)}: ${sentence}`);

  const entryOf = (key: string, node: Node): Entry => {
    const entry: Entry = { skip: [] };
    for (const { key: field, value } of objectAt(node).filter(({ value }) => value.type !== 'null')) {
      const word = wordOf(value);
      if (looseKey(field) === 'skip')
        entry.skip = (value.type === 'array' ? (value.children ?? []) : [value]).map(wordOf);
      else if (looseKey(field) === 'autoupdate') {
        entry.mode = modeFromWord(word) ?? 'off';
        if (!modeFromWord(word)) complain(value, `"${word}" counts as off. Write automatic, ask or off.`);
      } else if (looseKey(field) === 'branch') {
        // A preset also holds container mods, whose branches have any name.
        entry.branch = key.includes(':') ? word : MOD_BRANCHES.find((branch) => branch === word.toLowerCase());
        if (!entry.branch) complain(value, `"${word}" counts as stable. Write stable, beta or alpha.`);
      } else complain(value, `"${field}" is ignored. A mod has autoUpdate, branch and skip.`);
    }
    return entry;
  };
  const entriesOf = (node: Node | undefined) =>
    new Map(objectAt(node).map(({ key, value }) => [looseKey(key), entryOf(key, value)]));

  for (const { key, value } of objectAt(root)) {
    if (!['version', 'mods', 'presets'].includes(looseKey(key)))
      complain(value, `"${key}" is ignored. Mods go under "mods".`);
  }
  const presets = objectAt(memberOf(root, 'presets')?.value).map(({ key, value }) => [key, entriesOf(value)] as const);
  return { text, root, mods: entriesOf(memberOf(root, 'mods')?.value), presets: new Map(presets), unclear };
}

export interface ModSettings {
  of(key: string): NonNullable<ModRow['settings']>;
  presets: string[];
  problems: Problem[];
  /** Why the file could not be read at all. */
  failure?: Failure;
}

function setting<Value>(inFile: Value | undefined, fallback: Value): Setting<Value> {
  if (inFile === undefined) return { value: fallback, source: 'default', outranksFile: false };
  return { value: inFile, source: 'file', origin: MOD_SETTINGS_FILE, outranksFile: false, inFile };
}

function describe({ mode, branch, skip }: Entry = { skip: [] }): NonNullable<ModRow['settings']> {
  return { mode: setting(mode, 'ask'), branch: setting(branch, 'stable'), file: MOD_SETTINGS_FILE, skipped: skip };
}

function warning(code: string, message: string): Problem {
  return { severity: 'warning', code, mod: null, other: null, message, files: [] };
}

export function readModSettings({ dir }: Pick<GameInfo, 'dir'>): ModSettings {
  try {
    const { mods, presets, unclear } = parseModSettings(readIfThere(join(dir, MOD_SETTINGS_FILE)));
    const problems = unclear.map((sentence) => warning('settings-unclear', `${MOD_SETTINGS_FILE}: ${sentence}`));
    return { of: (key) => describe(mods.get(looseKey(key))), presets: [...presets.keys()], problems };
  } catch (error) {
    // The file may hold any mod back on purpose, so without it all are held.
    const failure = toFailure(error);
    const problems = [warning('settings-unreadable', failureText(failure))];
    return { of: () => describe({ mode: 'off', skip: [] }), presets: [], problems, failure };
  }
}
