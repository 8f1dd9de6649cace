import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { Instance } from '../../../shared/instance';
import type { Computer } from '../instances/computer';
import { namesIn } from '../instances/launcher-file';
import { attempt } from '../../system/files/probe';

type Eventually<T> = T | Promise<T>;

/** One launcher, or one family of them. None opens a file that holds accounts. */
export interface LauncherReader {
  /** Where it usually keeps its data. */
  roots(computer: Computer): string[];
  /** Nothing for a folder that is not this launcher's. */
  instancesIn(root: string): Eventually<Instance[]>;
  /** `dir` is a game folder, or the instance folder that holds one. */
  instanceAt(dir: string, computer: Computer): Eventually<Instance | undefined>;
}

export function eachFolder(parent: string, read: (dir: string) => Instance | undefined): Instance[] {
  return namesIn(parent).flatMap((name) => (name.startsWith('.') ? [] : (read(join(parent, name)) ?? [])));
}

export function unreadableLauncher(path: string): LoadstoneError {
  return new LoadstoneError('unreadable-launcher', `${path} is damaged, or is from a launcher that is too new.`, {
    remedy: "Choose the instance's folder yourself.",
  });
}

/** One spelling for a folder, whatever links and letter case lead to it. */
export const canonical = (dir: string): string => attempt(() => realpathSync.native(dir)) ?? resolve(dir);
