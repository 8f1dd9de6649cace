// Gets a release's bytes into the cache, verified: from its container, by a diff, or whole.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { cachedHashes, hashFile } from '../../system/files/hash';
import { naming, withZip, type Zip } from '../../formats/zip/zip-reader';
import { addToCache, download } from '../../system/net/download';
import { unlessCancelled, type EssentialApi } from '../../sources/essential/api';
import type { Component } from '../../game/essential/components';
import type { Pin, Published, Release } from '../../formats/essential/release';

/** A release whose verified jar is at an absolute path. */
export interface Obtained {
  release: Release;
  path: string;
}

/** Below this, hashing a jar again is quicker than looking its hash up. */
const WORTH_CACHING_BYTES = 2 * 1024 * 1024;

async function md5Of(path: string): Promise<string> {
  const known = statSync(path).size > WORTH_CACHING_BYTES && (await cachedHashes([path], 'md5')).get(path);
  return known || hashFile(path, 'md5');
}

export function opensAsJar(path: string): boolean {
  try {
    return withZip(path, () => true);
  } catch {
    return false;
  }
}

/** The installed jar, provided that it is what its sidecar says. */
export async function intactJar(gameDir: string, { installed, info }: Component): Promise<Obtained | undefined> {
  const { current } = installed;
  if (!current) return undefined;
  const path = join(gameDir, current.file);
  const checksum = await md5Of(path);
  // A mod may do without a sidecar; the loader may not.
  const holds = current.checksum === undefined ? !info.isLoader && opensAsJar(path) : current.checksum === checksum;
  return holds ? { release: { version: current.version, versionId: current.versionId, checksum }, path } : undefined;
}

export async function obtainPin(gameDir: string, api: EssentialApi, component: Component, pin: Pin): Promise<Obtained> {
  const { location, container } = pin;
  const hashes = { md5: pin.checksum };
  if (!location.startsWith('/')) {
    const plainHttp = api.isOwnAddress(location);
    const wanted = { urls: [location], hashes, subject: component.slug, name: component.name, plainHttp };
    return { release: pin, path: await download(api.http, wanted) };
  }
  const read = (zip: Zip) =>
    container.entries
      .reduce<Zip | undefined>((outer, entry) => outer?.nested(entry), zip)
      ?.read(location.slice(1), LIMITS.entryBytes);
  const bytes = naming(container.file, () => withZip(join(gameDir, container.file), read));
  if (!bytes) {
    throw new LoadstoneError('broken-container', `${container.file} pins ${location}, but does not hold it.`, {
      remedy: 'Get a new copy from its author.',
    });
  }
  return { release: pin, path: await addToCache([bytes], hashes, `The jar pinned in ${container.file}`) };
}

async function patch(
  api: EssentialApi,
  { slug, name }: Component,
  base: Obtained,
  release: Published,
): Promise<string | undefined> {
  if (base.release.version === undefined || base.release.version === release.version) return undefined;
  const { url, checksum, size } = await api.diff(base.release.version, release.version);
  const { plainHttp } = api;
  const diffPath = await download(api.http, {
    urls: [url],
    hashes: { md5: checksum },
    size,
    subject: slug,
    name,
    plainHttp,
    afresh: true,
  });
  const { applyDiff } = await import('../../formats/zip/jar-diff');
  const bytes = withZip(base.path, (old) => withZip(diffPath, (diff) => applyDiff(old, diff)));
  return addToCache([bytes], { md5: release.checksum }, name);
}

/** Fetches a release. A diff from `base` is tried first, and whatever goes wrong with it costs only time. */
export async function obtainRelease(
  api: EssentialApi,
  component: Component,
  release: Published,
  base?: Obtained,
): Promise<Obtained> {
  const patched =
    base && !component.info.isLoader && (await patch(api, component, base, release).catch(unlessCancelled));
  if (patched) return { release, path: patched };
  const { url, size } = await api.download(release.version);
  const { slug: subject, name } = component;
  const wanted = { urls: [url], hashes: { md5: release.checksum }, size, subject, name, plainHttp: api.plainHttp };
  const path = await download(api.http, { ...wanted, afresh: true });
  naming(`The download of ${name}`, () => withZip(path, () => undefined));
  return { release, path };
}
