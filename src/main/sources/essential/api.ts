// The Essential mods API, for one component on one platform.
import * as z from 'zod/mini';
import { LoadstoneError } from '../../../shared/errors';
import type { ReleaseNote } from '../../../shared/updates';
import type { Environment } from '../../system/environment';
import { notAnAnswer } from '../../system/net/failures';
import type { Http } from '../../system/net/http';
import { segment, tryUrl } from '../../system/net/url';
import { LOADER_SLUG, dashed } from '../../formats/essential/layout';
import { isAbove, type Published } from '../../formats/essential/release';

const DEFAULT_URL = 'https://api.essential.gg/mods';
const MOST_NOTES = 50;

const optional = <T extends z.ZodMiniType>(schema: T) => z.catch(z.optional(schema), undefined);
const md5 = z.string().check(z.regex(/^[\da-f]{32}$/i), z.toLowerCase());
const name = z.string().check(z.regex(/^\P{Cc}{1,200}$/u));
const entry = z.object({ id: optional(name), version: name, checksum: md5, date: optional(z.string()) });
const link = z.object({ url: z.string(), checksum: optional(md5), size: optional(z.number()) });
const changelog = z.object({ summary: optional(z.string()) });

export type Link = z.infer<typeof link>;

export class EssentialApi {
  /** The user chose a plain http server, so its links may be plain as well. */
  readonly plainHttp: boolean;
  private readonly root: string;

  constructor(
    readonly http: Http,
    { properties, env }: { properties: Record<string, string>; env: Environment },
    private readonly slug: string,
    private readonly platform: string,
  ) {
    const base = (properties['essential.download.url'] || env.ESSENTIAL_DOWNLOAD_URL || DEFAULT_URL).trim();
    this.plainHttp = /^http:/i.test(base);
    this.root = `${base.replace(/\/+$/, '')}/v1/${slug.split(':').map(segment).join(':')}/versions`;
  }

  /** Whether an address is on the server that updates come from. A container's word alone does not allow plain http. */
  isOwnAddress(url: string): boolean {
    const origin = tryUrl(url)?.origin;
    return origin !== undefined && origin === tryUrl(this.root)?.origin;
  }

  /** Nothing where the branch has no release for this platform. A version's name works as a branch. */
  async latest(branch: string): Promise<Published | undefined> {
    const found = await this.get(z.nullable(entry), branch, ...this.onPlatform);
    return found ? { version: found.version, versionId: found.id, checksum: found.checksum } : undefined;
  }

  download(version: string): Promise<Link> {
    return this.get(link, version, ...this.onPlatform, 'download');
  }

  diff(from: string, to: string): Promise<Link> {
    return this.get(link, from, 'diff', to, ...this.onPlatform);
  }

  /** Newest first. Only Loadstone's own server lists a branch's releases; elsewhere this is empty. */
  async history(branch: string): Promise<(Published & { date?: string })[]> {
    const listed = await this.get(z.array(entry), branch, ...this.onPlatform, 'history').catch(unlessCancelled);
    return (listed ?? []).map(({ id, ...release }) => ({ ...release, versionId: id }));
  }

  /** Newest first. A missing changelog is an empty note, never a failure. */
  async notes(branch: string, installed: string | undefined, latest: Published): Promise<ReleaseNote[]> {
    const noteOn = async (version: string, id: string | undefined, date?: string): Promise<ReleaseNote> => {
      const asked = this.slug === LOADER_SLUG ? version : (id ?? version);
      const answer = await this.get(changelog, asked, 'changelog').catch(unlessCancelled);
      return { version, date, text: answer?.summary ?? '' };
    };
    const [newest, history] = await Promise.all([noteOn(latest.version, latest.versionId), this.history(branch)]);
    const between = history.filter(
      ({ version }) => installed !== undefined && isAbove(version, installed) && isAbove(latest.version, version),
    );
    const older = await Promise.all(
      between.slice(0, MOST_NOTES).map((it) => noteOn(it.version, it.versionId, it.date)),
    );
    return [{ ...newest, date: history.find(({ version }) => version === latest.version)?.date }, ...older];
  }

  private get onPlatform(): string[] {
    return ['platforms', dashed(this.platform)];
  }

  private async get<T>(schema: z.ZodMiniType<T>, ...path: string[]): Promise<T> {
    const url = [this.root, ...path.map(segment)].join('/');
    const answer = schema.safeParse(await this.http.json(url, { plainHttp: this.plainHttp }));
    if (answer.success) return answer.data;
    throw notAnAnswer(new URL(url), '');
  }
}

/** For `.catch`, where a failure has a way round it. */
export function unlessCancelled(error: unknown): undefined {
  if (error instanceof LoadstoneError && error.code === 'cancelled') throw error;
  return undefined;
}
