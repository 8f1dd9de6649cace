import { operation } from '../declare';
import type { Inputs } from '../inputs';

const container = () => import('./container');

const pinIn = ({ z, chosen, word }: Inputs) => z.strictObject({ jar: chosen, version: word.optional() });

export const containerOperations = {
  buildContainer: operation({
    input(inputs) {
      const { chosen, word } = inputs;
      const [pin, optional] = [pinIn(inputs).optional(), word.optional()];
      return { stage0: chosen, out: chosen, slug: word, displayName: optional, branch: optional, pin, stage2: pin };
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
    input: ({ chosen }) => ({ path: chosen }),
    run: async ({ path }) => (await import('./verify-container')).verifyContainer(path),
  }),
};
