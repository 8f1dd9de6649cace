import { gameOperation, operation } from '../declare';

const preferences = () => import('../../sources/preferences');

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
};
