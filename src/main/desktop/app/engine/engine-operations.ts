import { operations } from '../../../operations/catalogue';
import { operation } from '../../../operations/declare';
import type { Inputs } from '../../../operations/inputs';

const library = () => import('./library');

const listed = ({ dir }: Inputs) => ({ dir });

/** What runs in the engine's thread: every operation, and the window's own list of folders. */
export const engineOperations = {
  ...operations,
  listGames: operation({ run: async () => (await library()).listGames() }),
  /** Takes a game folder or a launcher's, and gives the game folder to show. */
  addFolder: operation({
    input: ({ chosen }) => ({ path: chosen }),
    run: async ({ path }) => (await library()).addFolder(path),
  }),
  forgetFolder: operation({ input: listed, run: async ({ dir }) => (await library()).forgetFolder(dir) }),
  forgetLauncher: operation({ input: listed, run: async ({ dir }) => (await library()).forgetLauncher(dir) }),
  openSample: operation({ run: async () => (await library()).openSample() }),
  setPlatform: operation({
    input: ({ dir, word }) => ({ dir, platform: word.nullable() }),
    run: async ({ dir, platform }) => (await library()).setPlatform(dir, platform),
  }),
  /** Makes it the remembered and watched folder, and settles a change that a crash interrupted. */
  openFolder: operation({
    input: listed,
    run: async ({ dir }, { log }) => (await import('./open-folder')).openFolder(dir, log),
  }),
};

export type EngineOperations = typeof engineOperations;
export type EngineOperation = keyof EngineOperations;
