import { gameOperation, operation } from '../declare';

const preferences = () => import('../../sources/preferences');
const ownDownloads = () => import('../../sources/own-download');
const repositories = () => import('./repositories');

/** The sources that must not be contacted for this folder. */
const barred = async (isSample: boolean) => (await import('./consent')).consentFor(isSample).without;

const SHA1 = /^[\da-f]{40}$/;

export const sourceOperations = {
  readSources: operation({ run: async () => (await preferences()).listSources() }),
  /** Whether Modrinth may be sent the hashes of this folder's mods. */
  readModrinthUse: gameOperation({
    async run({ dir }, _args, { isSample }) {
      const { consentFor } = await import('./consent');
      if (consentFor(isSample(dir)).awaitingConsent) return 'unanswered';
      return (await preferences()).isSourceEnabled('modrinth') ? 'allowed' : 'off';
    },
  }),
  enableSource: operation({
    input: ({ z }) => ({ id: z.string().max(4096), enabled: z.boolean() }),
    run: async ({ id, enabled }) => (await preferences()).setSourceEnabled(id, enabled),
  }),
  answerModrinthNotice: operation({
    input: ({ z }) => ({ allow: z.boolean() }),
    run: async ({ allow }) => (await import('./consent')).answerConsent(allow),
  }),
  addIndex: operation({
    input: ({ z, place, word }) => ({
      format: z.enum(['mdn', 'mcip', 'minepkg']),
      location: place,
      name: word.optional(),
    }),
    run: async (index, { task }) => (await preferences()).addIndex(process.env, index, task),
  }),
  removeIndex: operation({
    input: ({ z }) => ({ id: z.string().max(4096) }),
    run: async ({ id }) => (await preferences()).removeIndex(id),
  }),
  addRepository: operation({
    input: ({ word }) => ({ repository: word, mod: word }),
    run: async (link, { task }) => (await repositories()).addRepository(link, task),
  }),
  suggestRepositories: gameOperation({
    run: async (game, _args, { task }) => (await repositories()).suggestRepositories(game, task),
  }),
  saveCurseForgeKey: operation({
    input: ({ z }) => ({ key: z.string().max(4096), seal: z.boolean() }),
    run: async ({ key, seal }, { task }) => (await import('./key')).saveKey(key, seal, task),
  }),
  forgetCurseForgeKey: operation({ run: async () => (await import('../../sources/curseforge/key')).keyFile.forget() }),
  /** Keeps files that the user downloaded, for the plans that cannot. With `awaited`, only those with such a hash. */
  takeDownloads: operation({
    input: ({ z, chosen }) => ({ paths: z.array(chosen), awaited: z.array(z.string().regex(SHA1)).optional() }),
    async run({ paths, awaited }) {
      const taken = [];
      for (const path of paths) {
        const sha1 = await (await ownDownloads()).takeDownload(path, awaited);
        if (sha1) taken.push({ path, sha1 });
      }
      return taken;
    },
  }),
  /** Ends when the file was taken, or has appeared in Downloads. */
  awaitDownload: operation({
    input: ({ z }) => ({ sha1: z.string().regex(SHA1) }),
    run: async (awaited, { task }) => (await ownDownloads()).waitForOwnDownload(process.env, awaited, task),
  }),
  searchMods: gameOperation({
    input: ({ z }) => ({
      query: z.string().max(200),
      page: z.int().min(1).max(200).optional(),
      limit: z.int().min(1).max(50).optional(),
      source: z.enum(['modrinth', 'curseforge']).optional(),
    }),
    // Whoever searches has asked for the request, and it tells nothing about the folder.
    run: async (game, request, { task, isSample }) =>
      (await import('./search')).searchMods(game, request, isSample(game.dir) ? await barred(true) : [], task),
  }),
  listSourceIcons: gameOperation({
    run: async (game, _args, { task, isSample }) =>
      (await import('./installed-icons')).installedIcons(game, await barred(isSample(game.dir)), task),
  }),
  readSourceIcon: operation({
    input: ({ z }) => ({ url: z.string().max(2048) }),
    run: async ({ url }, { task }) => (await import('../../sources/icons')).fetchIcon(process.env, url, task),
  }),
};
