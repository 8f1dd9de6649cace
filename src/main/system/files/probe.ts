// For looking around, where a path that cannot be read is as good as none.
import { statSync, type Stats } from 'node:fs';

export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const statOf = (path: string): Stats | undefined => attempt(() => statSync(path, { throwIfNoEntry: false }));

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;
export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** Changes whenever the file does. The change time is in it because tools that copy files restore the other one. */
export const stampFrom = ({ size, mtimeMs, ctimeMs, ino }: Stats): string => `${size} ${mtimeMs} ${ctimeMs} ${ino}`;

export const stampOf = (path: string): string => stampFrom(statSync(path));
