import { create } from 'zustand';
import { call } from '../state/bridge';
import { useDialogs } from '../state/dialogs';

interface Awaited {
  /** The SHA-1 of each file that a notice on show waits for. */
  hashes: string[];
  /** The name of a file that was handed over last, and is none of them. */
  refused?: string;
}

export const useAwaited = create<Awaited>(() => ({ hashes: [] }));

/** Until the function that it gives is called, a drop of this file is taken, even on an open dialog. */
export function awaitDrop(sha1: string): () => void {
  const listening = new AbortController();
  const allow = (event: DragEvent) => event.dataTransfer?.types.includes('Files') && event.preventDefault();
  for (const name of ['dragenter', 'dragover'] as const) window.addEventListener(name, allow, listening);
  useAwaited.setState(({ hashes }) => ({ hashes: [...hashes, sha1] }));
  return () => {
    listening.abort();
    useAwaited.setState(({ hashes }) => ({
      hashes: hashes.filter((_, i) => i !== hashes.indexOf(sha1)),
      refused: undefined,
    }));
  };
}

/** Takes the files that are waited for, and gives the others. */
export async function claimDropped(
  paths: string[],
  isMeant = useDialogs.getState().open.length > 0,
): Promise<string[]> {
  const awaited = useAwaited.getState().hashes;
  if (awaited.length === 0 || paths.length === 0) return paths;
  const taken = await call('takeDownloads', { paths, awaited }).catch(() => []);
  const others = paths.filter((path) => !taken.some((one) => one.path === path));
  useAwaited.setState({ refused: isMeant ? others[0]?.split(/[\\/]/).at(-1) : undefined });
  return others;
}
