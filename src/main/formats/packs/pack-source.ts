import { createWriteStream, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LoadstoneError, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { PackFormat } from '../../../shared/pack';
import { decodeText } from '../../../shared/text';
import { readIfThere } from '../../system/files/read';
import { safePath } from '../../system/files/safe-path';
import { isFile, isFolder } from '../../system/files/probe';
import { HttpError, type Http } from '../../system/net/http';
import { segment, tryUrl } from '../../system/net/url';
import { isInside } from '../../system/files/paths';
import { badPack } from './pack';

const MANIFESTS = ['pack.toml', 'minepkg.toml'];

/** Where a pack is read from: a folder or a web server. Paths start at the folder of its main file, and stay in it. */
export class PackSource {
  readonly format: PackFormat;
  /** The name of the main file. */
  readonly main: string;
  /** Absent for a pack on the web. */
  readonly dir: string | undefined;
  /** The manifests whose code page had to be guessed. */
  readonly guessed = new Set<string>();
  private readonly url: URL | undefined;
  private count = 0;

  constructor(
    location: string,
    readonly http: Http,
    /** A folder that lasts as long as the installation. */
    readonly scratch: string,
  ) {
    this.url = /^https?:\/\//i.test(location) ? tryUrl(location) : undefined;
    const path = this.url?.pathname ?? findMain(resolve(location));
    this.main = basename(path);
    this.dir = this.url ? undefined : realpathSync(dirname(path));
    const format = this.main === 'minepkg.toml' ? 'minepkg' : 'packwiz';
    this.format = /\.toml$/i.test(this.main) ? format : 'mrpack';
  }

  /** The user chose plain http for this server, and for no other. */
  allowsPlainHttp(urls: string[]): boolean {
    return this.url?.protocol === 'http:' && urls.every((url) => tryUrl(url)?.origin === this.url?.origin);
  }

  /** A manifest, or nothing where there is none. */
  async bytes(path: string): Promise<Buffer | undefined> {
    const bytes = await this.read(path);
    if (bytes) this.noteEncoding(path, bytes);
    return bytes;
  }

  noteEncoding(path: string, bytes: Uint8Array): void {
    if (decodeText(bytes).encoding === 'windows-1252') this.guessed.add(path);
  }

  private async read(path: string): Promise<Buffer | undefined> {
    if (!this.url)
      return isFile(join(this.dir ?? '', path)) ? readIfThere(this.local(path), LIMITS.responseBytes) : undefined;
    try {
      return await this.http.bytes(this.address(path), { plainHttp: true });
    } catch (error) {
      if (error instanceof HttpError && error.status === 404) return undefined;
      throw error;
    }
  }

  async required(path: string): Promise<Buffer> {
    const bytes = await this.bytes(path);
    if (!bytes) throw missing(path);
    return bytes;
  }

  /** The absolute path of a file of any size. */
  async file(path: string): Promise<string> {
    if (!this.url) return this.local(path);
    const { chunks } = await this.http.open(this.address(path), { plainHttp: true, limit: LIMITS.jarBytes });
    const copy = this.scratchFile();
    await pipeline(chunks, createWriteStream(copy));
    return copy;
  }

  /** Moves bytes out of memory. */
  keep(bytes: Uint8Array): string {
    const path = this.scratchFile();
    try {
      writeFileSync(path, bytes);
    } catch (error) {
      throw explain(error, this.scratch);
    }
    return path;
  }

  private scratchFile(): string {
    return join(this.scratch, String(this.count++));
  }

  private address(path: string): string {
    if (path === this.main && this.url) return this.url.href;
    return new URL(`./${safePath(path).split('/').map(segment).join('/')}`, this.url).href;
  }

  private local(path: string): string {
    const dir = this.dir ?? '';
    if (path === this.main) return join(dir, path);
    if (!isFile(join(dir, safePath(path)))) throw missing(path);
    const real = realpathSync(join(dir, path));
    if (isInside(dir, real)) return real;
    throw new LoadstoneError('unsafe-path', `${path} in the pack is a link to a file outside it.`, {
      remedy: 'Nothing was written. Put the file itself into the pack.',
    });
  }
}

const missing = (path: string) => badPack(`The pack lists ${path}, but does not have it.`);

function findMain(path: string): string {
  const main = isFolder(path) ? MANIFESTS.map((name) => join(path, name)) : [path];
  const found = main.find(isFile);
  if (found !== undefined) return found;
  throw new LoadstoneError('not-found', `There is no pack at ${path}.`, {
    remedy:
      'Give a .mrpack, a CurseForge pack zip, a pack.toml, a minepkg.toml, or the folder that holds one of the last two.',
  });
}
