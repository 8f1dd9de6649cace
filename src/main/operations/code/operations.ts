import { gameOperation } from '../declare';

export const codeOperations = {
  checkCode: gameOperation({
    fresh: true,
    async run(game, _args, { task }) {
      const { readFolder } = await import('../../game/folder/read-folder');
      const { checkDeep } = await import('../../game/code/deep-check');
      return checkDeep(await readFolder(game, task), task);
    },
  }),
};
