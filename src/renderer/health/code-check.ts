import { useState } from 'react';
import type { FolderView } from '../../shared/folder';
import { call, type ResultOf } from '../state/bridge';
import { useTask } from '../state/use-task';

/** The folder is read again whenever the window gets the focus, so a result is kept by what the folder holds. */
const stampOf = ({ game, mods, health }: FolderView) =>
  JSON.stringify([game, mods.map(({ row, version, size }) => [row, version, size]), health.problems]);

/** The deep check of the folder on show. Its `health` lasts until the folder changes. */
export function useCodeCheck(view: FolderView) {
  const { run, failure, ...task } = useTask();
  const [found, setFound] = useState<{ stamp: string; health: ResultOf<'checkCode'> }>();
  const stamp = stampOf(view);
  const start = () =>
    run(async (task) => setFound({ stamp, health: await call('checkCode', { dir: view.game.dir }, task) }));
  return {
    ...task,
    start,
    failure: failure?.code === 'cancelled' ? undefined : failure,
    health: found?.stamp === stamp ? found.health : undefined,
  };
}
