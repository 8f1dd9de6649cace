// The Essential mods API as answers to paths. The server and the static site both ask here, so they cannot differ.
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { decodeText } from '../../../shared/text';
import { hashFile } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { dashed } from '../../formats/essential/layout';
import { fitsInUrl } from '../../formats/essential/names';
import { tryUrl } from '../../system/net/url';
import { isPatchable } from '../../formats/zip/jar-diff';
import { withZip } from '../../formats/zip/zip-reader';
import { attempt, stampOf } from '../../system/files/probe';
import { canBeAskedFor, fitSummary } from './java-client';
import { offeredOn, type Catalogue, type Release } from './release-folder';

export type Reply = { json: unknown } | { file: string };

export const filePath = ({ slug, version }: Release, file: string): string[] => [
  'files',
  ...slug.split(':'),
  version,
  basename(file),
];

/** The mod that a path is about. */
export function slugIn([root, first = '', second = '']: string[]): string {
  return root === 'files' ? `${first}:${second}` : first;
}

function readNotes(file: string | undefined): string {
  const bytes = file === undefined ? undefined : readIfThere(file);
  return bytes ? fitSummary(decodeText(bytes).text.replace(/\r\n?/g, '\n').trim()) : '';
}

export class ApiRoutes {
  private readonly checksums = new Map<string, { stamp: string; md5: Promise<string> }>();
  private readonly patchable = new Map<string, { stamp: string; is: boolean }>();

  /** `path` is decoded. Gives nothing for a path that the API does not have. */
  async answer(found: Catalogue, path: string[], baseUrl: string): Promise<Reply | undefined> {
    const releases = found.releases.filter(canBeAskedFor);
    const catalogue = { ...found, releases, branches: found.branches.filter(fitsInUrl) };
    const ofVersion = (version?: string) => releases.filter((it) => it.version === version);
    if (path[0] === 'files' && path.length === 5) {
      const files = ofVersion(path[3]).flatMap((it) => [it.file, ...it.diffs.values()]);
      const file = files.find((it) => basename(it) === path[4]);
      return file === undefined ? undefined : { file };
    }

    const [root, , versions, name = '', ...rest] = path;
    if (root !== 'v1' || versions !== 'versions' || releases.length === 0) return undefined;
    const is = (...shape: string[]) =>
      shape.length === rest.length && shape.every((part, i) => part === '*' || part === rest[i]);
    const only = (list: Release[], platform = '') => list.filter((it) => dashed(it.platform) === dashed(platform));
    const link = async (release: Release | undefined, file: string | undefined) => {
      if (!release || file === undefined) return undefined;
      const { checksum, size } = await this.describe(file);
      return {
        json: { url: `${baseUrl}/${filePath(release, file).map(encodeURIComponent).join('/')}`, checksum, size },
      };
    };

    if (is('changelog')) {
      const builds = ofVersion(name);
      return builds.length > 0
        ? { json: { summary: readNotes(builds.find((it) => it.notesFile)?.notesFile) } }
        : undefined;
    }
    if (is('platforms', '*', 'download')) {
      const [release] = only(ofVersion(name), rest[1]);
      return link(release, release?.file);
    }
    if (is('diff', '*', 'platforms', '*')) {
      const [release] = only(ofVersion(rest[1]), rest[3]);
      const diff = release?.diffs.get(name);
      // The folder may hold diffs that were put there by hand, or by a Loadstone that checked less.
      const jars = release && diff ? [release, ...only(ofVersion(name), rest[3])] : [];
      return jars.every(({ file }) => this.canPatch(file)) ? link(release, diff) : undefined;
    }

    const isBranch = catalogue.branches.includes(name);
    if (!isBranch && ofVersion(name).length === 0) return undefined;
    const offered = only(isBranch ? offeredOn(catalogue, name) : ofVersion(name), rest[1]);
    if (is('platforms', '*')) return { json: offered[0] ? await this.entry(offered[0]) : null };
    if (!is('platforms', '*', 'history')) return undefined;
    const history = [];
    for (const release of offered) history.push(await this.entry(release));
    return { json: history };
  }

  private canPatch(file: string): boolean {
    const stamp = stampOf(file);
    let known = this.patchable.get(file);
    if (known?.stamp !== stamp) known = { stamp, is: attempt(() => withZip(file, isPatchable)) ?? false };
    this.patchable.set(file, known);
    return known.is;
  }

  private async entry({ version, file }: Release) {
    const { checksum, date } = await this.describe(file);
    return { id: version, version, checksum, date };
  }

  /** A file is hashed once, however many players ask at the same time, and again when it changes. */
  private async describe(file: string) {
    const { size, mtime } = await stat(file);
    const stamp = stampOf(file);
    let known = this.checksums.get(file);
    if (known?.stamp !== stamp) {
      known = { stamp, md5: hashFile(file, 'md5') };
      known.md5.catch(() => this.checksums.delete(file));
      this.checksums.set(file, known);
    }
    return { checksum: await known.md5, size, date: mtime.toISOString() };
  }
}

/** An address with no trailing slash, to which a path can be added. */
export function checkBaseUrl(text: string): string {
  const url = tryUrl(text);
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash) return url.href.replace(/\/+$/, '');
  throw new LoadstoneError('usage', `"${text}" is not an address that players can download from.`, {
    remedy: 'Give a web address with no "?" or "#", like https://updates.example.org/mods.',
  });
}
