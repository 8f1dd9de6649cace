import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { z } from 'zod';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { Task } from '../../../shared/progress';
import { decodeText } from '../../../shared/text';
import { hashFile } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import type { Environment } from '../../system/environment';
import { download, type Hashes } from '../../system/net/download';
import { Http, HttpError } from '../../system/net/http';
import { tryUrl } from '../../system/net/url';
import type { Subject } from '../source';
import { many } from '../tolerant';
import { isWeb, sameOrigin, webAddress } from '../web-address';
import { parseDocument } from '../../formats/indexes/document';

export const ALGORITHMS = ['sha512', 'sha256', 'sha1', 'md5'] as const;

/** The names in a web server's listing of a folder, be it a page of links or JSON. */
function namesInListing(text: string): string[] {
  try {
    return many(z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)])).parse(
      JSON.parse(text),
    );
  } catch {
    return [...text.matchAll(/href="(?:[^"?#]{0,2000}\/)?([^"/?#]{1,255})\/?"/gi)].flatMap(([, name = '']) => {
      try {
        return decodeURIComponent(name);
      } catch {
        return [];
      }
    });
  }
}

/** Where an index lies, in a folder or on a server. It decides what the index's own addresses may point at. */
export class Place {
  /** The one file that the user named, if they named a file. */
  readonly file?: URL;
  readonly folder: URL;
  readonly isLocal: boolean;

  constructor(
    private readonly env: Environment,
    location: string,
  ) {
    const web = webAddress(location);
    const url = web ? new URL(web) : pathToFileURL(location);
    this.isLocal = !web;
    this.file = /\.json$/i.test(url.pathname) ? url : undefined;
    this.folder = new URL(this.file ? '.' : url.pathname.replace(/\/*$/, '/'), url);
  }

  /** An address inside the index, from names that may hold anything. A last name of '' makes it a folder. */
  at(...names: string[]): URL {
    const path = names.map((name) => encodeURIComponent(name.replace(/^\.\.?$|[/\\\p{Cs}\0]/gu, '_'))).join('/');
    return new URL(`./${path}`, this.folder);
  }

  /** Follows an address in the document at `base`. Only a local document can name a local file, in its own index. */
  resolve(address: string, base: URL): URL | undefined {
    const url = tryUrl(address, base);
    if (!url || isWeb(url)) return url;
    const inside = url.href.startsWith(this.folder.href) && !/%2f|%5c/i.test(url.pathname);
    return this.isLocal && !isWeb(base) && inside ? url : undefined;
  }

  describe(url: URL): string {
    return isWeb(url) ? url.origin + url.pathname : fileURLToPath(url);
  }

  /** Gives nothing where there is no such file. */
  async bytes(url: URL, task: Task): Promise<Uint8Array | undefined> {
    if (!isWeb(url)) return readIfThere(fileURLToPath(url), LIMITS.responseBytes);
    try {
      return await new Http(this.env, task).bytes(url.href, { plainHttp: this.allowsPlainHttp(url) });
    } catch (error) {
      if (error instanceof HttpError && error.status === 404) return undefined;
      throw error;
    }
  }

  async json(url: URL, task: Task): Promise<unknown> {
    const bytes = await this.bytes(url, task);
    return bytes && parseDocument(bytes, this.describe(url));
  }

  /** The names in a folder, or nothing where a server does not tell. */
  async list(url: URL, task: Task): Promise<string[] | undefined> {
    try {
      const page = isWeb(url) ? await this.bytes(url, task) : undefined;
      const names = isWeb(url) ? page && namesInListing(decodeText(page).text) : await readdir(url);
      return names && [...new Set(names)].filter((name) => !name.startsWith('.')).sort();
    } catch (error) {
      if (error instanceof HttpError && error.status === 403) return undefined;
      if (codeOf(error) === 'ENOTDIR' && url.href !== this.folder.href) return undefined;
      throw explain(error);
    }
  }

  /** The path of a verified copy. Mirrors are tried in the order given, after a copy in the index's own folder. */
  async fetch(file: { urls: URL[]; hashes: Hashes; size?: number }, subject: Subject, task: Task): Promise<string> {
    const { hashes, size } = file;
    const mirrors = file.urls.filter(isWeb);
    const paths = file.urls.filter((url) => !isWeb(url)).map((url) => fileURLToPath(url));
    const path = paths.find((one) => existsSync(one)) ?? (mirrors.length === 0 ? paths[0] : undefined);
    if (path === undefined) {
      const plainHttp = mirrors.some((url) => this.allowsPlainHttp(url));
      const allowed = mirrors.filter((url) => !plainHttp || url.protocol === 'https:' || this.allowsPlainHttp(url));
      const urls = allowed.map(({ href }) => href);
      return download(new Http(this.env, task), { urls, hashes, size, plainHttp, ...subject });
    }
    for (const algorithm of ALGORITHMS.filter((one) => hashes[one])) {
      if ((await hashFile(path, algorithm)) === hashes[algorithm]) continue;
      throw new LoadstoneError('bad-checksum', `${path} is not the file that its index describes.`, {
        remedy: 'Put the right file there, or correct the hash in the index.',
      });
    }
    return path;
  }

  private allowsPlainHttp(url: URL): boolean {
    return url.protocol === 'http:' && sameOrigin(url.href, this.folder.href);
  }
}
