import { gameOperation } from '../declare';

const preLaunch = () => import('../../game/instances/pre-launch');

export const launcherOperations = {
  readPreLaunch: gameOperation({
    run: async (game, _args, { self }) => (await preLaunch()).preLaunchStatus(game, self),
  }),
  setPreLaunch: gameOperation({
    input: ({ z }) => ({ on: z.boolean() }),
    run: async (game, { on }, { self }) => (await preLaunch()).setPreLaunch(game, on, self),
  }),
};
