import { operation } from '../declare';

const publish = () => import('./publish');

export const serverOperations = {
  listReleases: operation({
    input: ({ chosen }) => ({ dir: chosen }),
    run: async ({ dir }) => (await publish()).listReleases(dir),
  }),
  publishRelease: operation({
    input: ({ z, chosen, word, words }) => ({
      dir: chosen,
      slug: word,
      jar: chosen,
      version: word.optional(),
      platforms: words.min(1),
      branch: word.optional(),
      notes: z.string().max(1_000_000).optional(),
      diffs: z.boolean().optional(),
    }),
    run: async (options, { task }) => (await publish()).publishRelease(options, task),
  }),
  promoteRelease: operation({
    input: ({ chosen, word }) => ({
      dir: chosen,
      slug: word,
      version: word.optional(),
      from: word.optional(),
      to: word.optional(),
    }),
    run: async (options) => (await publish()).promoteRelease(options),
  }),
  /** Runs until it is cancelled. Its address comes as a partial result. */
  serveReleases: operation({
    input: ({ z, chosen }) => ({ dir: chosen, port: z.int().min(0).max(65535), toNetwork: z.boolean() }),
    async run({ dir, port, toNetwork }, { task: { signal }, partial, log }): Promise<{ url: string }> {
      const { serveFolder } = await import('./server');
      const host = toNetwork ? '0.0.0.0' : undefined;
      const server = await serveFolder(dir, { host, port, onError: ({ message }) => log(message) });
      const url = toNetwork ? server.url.replace('0.0.0.0', (await import('node:os')).hostname()) : server.url;
      partial({ url });
      if (signal && !signal.aborted) await new Promise((stopped) => signal.addEventListener('abort', stopped));
      await server.close();
      return { url };
    },
  }),
  writeStaticSite: operation({
    input: ({ chosen, word }) => ({ dir: chosen, out: chosen, baseUrl: word }),
    run: async (options, { task }) => (await import('./static-site')).writeStaticSite(options, task),
  }),
};
