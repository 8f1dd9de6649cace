import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Changed } from '../../../shared/api';
import { publicInfo, type FolderView } from '../../../shared/folder';
import { gameOperation } from '../declare';

const toggle = () => import('./toggle');

const withoutSecrets = (view: FolderView): FolderView => ({ ...view, game: publicInfo(view.game) });

export const modOperations = {
  readFolder: gameOperation({
    fresh: true,
    async run(game, _args, { task, partial }) {
      const { readFolderView } = await import('../../game/folder/view');
      const onPartial = (view: FolderView) => partial(withoutSecrets(view));
      return withoutSecrets(await readFolderView(game, { ...task, onPartial }));
    },
  }),
  readIcon: gameOperation({
    input: ({ z, gameFile }) => ({
      icon: z.strictObject({ file: gameFile, entry: z.string().max(4096), modId: z.string().max(256).optional() }),
    }),
    run: async (game, { icon }) => (await import('../../game/folder/icons')).readIcon(game, icon),
  }),
  locate: gameOperation({
    input: ({ gameFile }) => ({ file: gameFile.optional() }),
    run(game, { file }) {
      // A file manager shows the folder that holds a path.
      const mods = join(game.dir, 'mods');
      return file ? join(game.dir, file) : existsSync(mods) ? mods : game.dir;
    },
  }),
  previewToggle: gameOperation({
    input: ({ z, gameFiles }) => ({ files: gameFiles, enabled: z.boolean() }),
    run: async (game, { files, enabled }) => (await toggle()).previewToggle(game, files, enabled),
  }),
  setEnabled: gameOperation({
    input: ({ z, gameFiles }) => ({ files: gameFiles, enabled: z.boolean() }),
    run: async (game, { files, enabled }): Promise<Changed> => ({
      entry: await (await toggle()).setEnabled(game, files, enabled),
    }),
  }),
  removeMods: gameOperation({
    input: ({ gameFiles }) => ({ files: gameFiles }),
    run: async (game, { files }): Promise<Changed> => ({ entry: await (await toggle()).removeMods(game, files) }),
  }),
};
