// A change to a launcher's settings that can be taken back. The record lives in the file itself, where launchers keep
// keys that they do not know, so it follows an instance that is copied, moved or exported.
import * as z from 'zod/mini';
import { LoadstoneError } from '../../../shared/errors';
import type { IniFile } from './ini';
import { at, readJsonText } from './launcher-file';

const KEY = 'LoadstoneUndo';
const VERSION = 1;

const schema = z.object({
  dialect: z.string(),
  /** `line` and `value` are what was there before, if anything. */
  keys: z.array(
    z.object({ key: z.string(), wrote: z.string(), line: z.optional(z.string()), value: z.optional(z.string()) }),
  ),
});

export type UndoRecord = z.infer<typeof schema>;

export function readRecord(file: IniFile): UndoRecord | undefined {
  const json = readJsonText(Buffer.from(file.get(KEY) ?? '', 'base64url').toString());
  if (Number(at(json, 'version')) > VERSION) {
    throw new LoadstoneError('newer-format', "A newer Loadstone set this instance's pre-launch command.", {
      remedy: 'Update Loadstone, or change the command in the launcher.',
    });
  }
  return schema.safeParse(json).data;
}

export function setUndoably(file: IniFile, values: Record<string, string>): void {
  const keys = Object.entries(values).map(([key, wrote]) => ({
    key,
    wrote,
    line: file.line(key),
    value: file.get(key),
  }));
  for (const { key, wrote } of keys) file.set(key, wrote);
  file.set(KEY, Buffer.from(JSON.stringify({ version: VERSION, dialect: file.dialect, keys })).toString('base64url'));
}

/** Whether every value is still the one that was written. */
export const isUntouched = (file: IniFile, { keys }: UndoRecord): boolean =>
  keys.every(({ key, wrote }) => (file.get(key) ?? '') === wrote);

export function restore(file: IniFile, { dialect, keys }: UndoRecord): void {
  for (const { key, line, value } of keys) {
    // Prism converts an old file when it first saves it, after which the old line would be misread.
    if (value !== undefined && dialect !== file.dialect) file.set(key, value);
    else file.setLine(key, line);
  }
}

export const dropRecord = (file: IniFile): void => file.setLine(KEY, undefined);
