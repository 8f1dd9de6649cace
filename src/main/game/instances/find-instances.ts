import { resolve } from 'node:path';
import { toFailure, type Failure } from '../../../shared/errors';
import type { Instance, Launcher } from '../../../shared/instance';
import { describeComputer } from './computer';
import type { Environment } from '../../system/environment';
import { isFolder } from '../../system/files/probe';
import { READERS } from '../launchers/all';
import { canonical } from '../launchers/reader';

export interface FindOptions {
  /** More folders in which a launcher keeps its data, such as a portable one's. */
  roots?: string[];
  env?: Environment;
  system?: NodeJS.Platform;
}

export interface FoundInstances {
  instances: Instance[];
  failures: { launcher: Launcher; failure: Failure }[];
}

/** Every game folder that a launcher on this computer knows, each once, by name. */
export async function findInstances({ roots = [], env, system }: FindOptions = {}): Promise<FoundInstances> {
  const computer = describeComputer(env, system);
  const byFolder = new Map<string, Instance>();
  const failures: FoundInstances['failures'] = [];
  for (const [launcher, reader] of Object.entries(READERS)) {
    for (const root of new Set([...reader.roots(computer), ...roots].map((dir) => resolve(dir)).filter(isFolder))) {
      try {
        for (const instance of await reader.instancesIn(root)) {
          // These two keep a list apart from the folders, which can outlive one.
          const gone = ['official', 'modrinth'].includes(launcher) && !isFolder(instance.gameDir);
          const folder = canonical(instance.gameDir);
          if (!gone && !byFolder.has(folder)) byFolder.set(folder, instance);
        }
      } catch (error) {
        failures.push({ launcher: launcher as Launcher, failure: toFailure(error) });
      }
    }
  }
  const instances = [...byFolder.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return { instances, failures };
}
