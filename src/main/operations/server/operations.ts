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
  writeStaticSite: operation({
    input: ({ chosen, word }) => ({ dir: chosen, out: chosen, baseUrl: word }),
    run: async (options, { task }) => (await import('./static-site')).writeStaticSite(options, task),
  }),
};
