import { once } from 'node:events';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LoadstoneError, explain } from '../../../shared/errors';
import type { PublishedRelease } from '../../../shared/pack';
import { decodeText } from '../../../shared/text';
import { countOf } from '../../../shared/wording';
import { operations } from '../../operations/catalogue';
import { examples, withJson } from '../options';
import { styled, table, type Line, type Output } from '../output';
import { perform } from '../perform';

interface PublishFlags {
  platform?: string[];
  release?: string;
  branch?: string;
  notes?: string;
  diffs: boolean;
  promote?: string | true;
  static?: string;
  baseUrl?: string;
}

const usage = (message: string) => new LoadstoneError('usage', message, { remedy: 'Add --help to see examples.' });

function releaseLines(releases: PublishedRelease[]): Line[] {
  if (releases.length === 0) return ['There are no releases.'];
  const diffs = (from: string[]) => styled('dim', from.length > 0 ? `diffs from ${from.join(', ')}` : '');
  return table(
    releases.map((it) => [it.slug, styled('bold', it.version), it.branch, it.platform, diffs(it.diffsFrom)]),
  );
}

async function readNotes(path: string, output: Output): Promise<string> {
  const bytes = (await import('../../system/files/read')).readIfThere(path);
  if (!bytes) throw explain({ code: 'ENOENT' }, path);
  const { text, encoding } = decodeText(bytes);
  if (encoding === 'windows-1252')
    output.warn(`${path} is not UTF-8, and was read as Western European. Check its accents.`);
  return text.replace(/\r\n?/g, '\n');
}

async function changeReleases(
  dir: string,
  slug: string | undefined,
  jar: string | undefined,
  flags: PublishFlags,
  output: Output,
) {
  const { release: version, branch, diffs, platform: platforms = [], promote } = flags;
  if (promote !== undefined) {
    if (slug === undefined || jar !== undefined) throw usage('--promote takes a slug and no jar.');
    return perform(
      operations.promoteRelease,
      { dir, slug, version, from: promote === true ? undefined : promote, to: branch },
      output,
    );
  }
  if (slug !== undefined && jar !== undefined) {
    if (platforms.length === 0) throw usage('A release needs --platform, like --platform fabric_1.20.1.');
    const notes = flags.notes === undefined ? undefined : await readNotes(flags.notes, output);
    return perform(operations.publishRelease, { dir, slug, jar, version, branch, platforms, notes, diffs }, output);
  }
  if (version ?? branch ?? flags.notes ?? flags.platform) throw usage('A release needs a slug and a jar.');
  if (slug !== undefined) (await import('../../formats/essential/names')).checkSlug(slug);
  return (await perform(operations.listReleases, { dir }, output)).filter((it) => it.slug === (slug ?? it.slug));
}

export function addPublishCommand(pack: Command, output: Output): void {
  const command = withJson(pack.command('publish'))
    .description('add a release to a folder for "serve", promote one, list them, or write the API as plain files')
    .argument('<dir>', 'the release folder')
    .argument('[slug]', 'publisher:mod')
    .argument('[jar]', 'the release to add')
    .option(
      '--platform <loader_minecraft>',
      'what the jar is for, like fabric_1.20.1; repeatable',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option('--release <version>', "its version (default: the jar's own; with --promote, the newest)")
    .option('--branch <name>', 'the branch that gets it (default: stable)')
    .option('--notes <file>', 'its release notes, in Markdown')
    .option('--no-diffs', 'keep the jar byte for byte, and make no diffs')
    .addOption(
      new Option('--promote [from]', 'move a release from this branch (default: beta)').conflicts([
        'notes',
        'platform',
      ]),
    )
    .option('--static <out>', 'then write the whole API there, for nginx or a CDN')
    .option('--base-url <url>', 'the address at which players reach the static files')
    .action(async (dir: string, slug: string | undefined, jar: string | undefined, flags: PublishFlags) => {
      const { static: out, baseUrl } = flags;
      if ((out === undefined) !== (baseUrl === undefined)) throw usage('--static and --base-url go together.');
      const releases = await changeReleases(dir, slug, jar, flags, output);
      const site =
        out && baseUrl ? await perform(operations.writeStaticSite, { dir, out, baseUrl }, output) : undefined;
      output.result({ releases, static: site }, () => [
        ...releaseLines(releases),
        ...(site ? [`Wrote the API to ${site.archive ?? site.out}: ${countOf(site.files, 'file')}.`] : []),
        ...(site?.archive
          ? ['Unpack it on the web server: its paths have a colon, which Windows does not allow.']
          : []),
      ]);
    });
  examples(command, {
    'loadstone pack publish releases acme:lantern lantern.jar --platform fabric_1.20.1 --branch beta --notes notes.md':
      'a new beta, with diffs from the releases before it',
    'loadstone pack publish releases acme:lantern --promote': 'move the newest beta to stable',
    'loadstone pack publish releases --static site --base-url https://updates.example.org': 'the API as plain files',
  });
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number up to 65535.');
  return Number(text);
}

export function addServeCommand(program: Command, output: Output): void {
  const command = withJson(program.command('serve'))
    .description('serve updates for container mods from a folder of jars and notes')
    .argument('<dir>', 'holds <publisher>/<mod>/<branch>/<version>/<platform>.jar, with notes.md beside it')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', 'the port; 0 takes any free one', portNumber, 8377)
    .option('--public-url <url>', 'the address at which players reach it, behind a proxy')
    .action(async (dir: string, { host, port, publicUrl }: { host: string; port: number; publicUrl?: string }) => {
      const [{ serveFolder }, { listReleases }] = await Promise.all([
        import('../../operations/server/server'),
        import('../../operations/server/publish'),
      ]);
      const releases = await listReleases(dir);
      const stopped = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
      const server = await serveFolder(dir, { host, port, publicUrl, onError: (error) => output.failure(error) });
      const url = publicUrl ?? server.url;
      output.result({ url: server.url, releases }, () => [
        `Serving ${countOf(releases.length, 'release')} at ${server.url}. Ctrl+C stops it.`,
        `Games use it with ESSENTIAL_DOWNLOAD_URL=${url} or -Dessential.download.url=${url}`,
      ]);
      if (releases.length === 0) output.warn('A release is <publisher>/<mod>/<branch>/<version>/<platform>.jar.');
      await stopped;
      await server.close();
    });
  examples(command, {
    'loadstone serve releases': 'for this computer only',
    'loadstone serve releases --host 0.0.0.0': 'for your network too',
  });
}
