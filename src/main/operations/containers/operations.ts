import { operation } from '../declare';
import type { Inputs } from '../inputs';

const container = () => import('./container');

const pinIn = ({ z, chosen, word }: Inputs) => z.strictObject({ jar: chosen, version: word.optional() });

export const containerOperations = {
  buildContainer: operation({
    input(inputs) {
      const { chosen, word } = inputs;
      const [pin, optional] = [pinIn(inputs).optional(), word.optional()];
      const names = { slug: word, displayName: optional, branch: optional, platform: optional };
      return { stage0: chosen, out: chosen, ...names, pin, stage2: pin };
    },
    run: async (options) => (await container()).buildContainer(options),
  }),
  repinContainer: operation({
    input(inputs) {
      const { chosen, word } = inputs;
      const pin = pinIn(inputs).nullish();
      return { container: chosen, out: chosen.optional(), branch: word.optional(), pin, stage2: pin };
    },
    run: async (options) => (await container()).repinContainer(options),
  }),
  verifyContainer: operation({
    input: ({ chosen, word }) => ({ path: chosen, platform: word.optional() }),
    run: async ({ path, platform }) => (await import('./verify-container')).verifyContainer(path, platform),
  }),
};
