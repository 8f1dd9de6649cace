import { existsSync } from 'node:fs';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { INDEX_FORMATS, type IndexFormat } from '../../../shared/updates';
import type { Environment } from '../../system/environment';
import type { Source, Target } from '../source';
import { indexSource, startReading, type IndexReader } from './index-source';
import { readMcip } from './mcip';
import { readMcipDocument } from './mcip-project';
import { readMdn } from './mdn';
import { readMinepkg } from './minepkg';
import { Place } from './place';

const READERS: Record<IndexFormat, IndexReader> = { mdn: readMdn, mcip: readMcip, minepkg: readMinepkg };

export function openIndex(
  about: { id: string; name: string },
  { format, location }: { format: IndexFormat; location: string },
  target: Target,
): Source {
  const readAddress = format === 'mcip' ? readMcipDocument : undefined;
  return indexSource(about, new Place(target.env, location), target, READERS[format], readAddress);
}

/** Fails where a location plainly is no such index, so that a typing mistake does not pass for "no updates". */
export async function probeIndex(env: Environment, format: IndexFormat, location: string, task: Task): Promise<void> {
  const place = new Place(env, location);
  const refuse = (message: string, remedy: string) => new LoadstoneError('bad-index', message, { remedy });
  if (place.isLocal && format === 'minepkg') {
    throw refuse('A minepkg index is a server, not a folder.', 'Give the address of its API, up to and with /v1.');
  }
  if (place.isLocal && !existsSync(location)) {
    throw refuse(`There is nothing at ${location}.`, 'Give a folder, or an address that starts with https://.');
  }
  const target: Target = { env, side: 'client', platform: { loader: 'fabric', minecraft: '1.20.1' } };
  const { reading, failures } = startReading(place, target, ['fabric'], task);
  if ((await READERS[format](reading)).length > 0) return;
  if (failures[0]) throw new LoadstoneError(failures[0].code, failures[0].message, failures[0]);
  // A server is asked for packages by name, and need not have the one that was tried.
  if (place.isLocal) {
    throw refuse(`${location} holds no ${INDEX_FORMATS[format]} packages.`, 'Check the folder and the format.');
  }
}
