import { useEffect, useState } from 'react';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { useUpdates } from '../state/updates';

/** Enough for several screens of rows. */
const KEPT = 300;
const icons = new Map<string, Promise<string | undefined>>();

function fetchIcon(url: string): Promise<string | undefined> {
  const loading = icons.get(url) ?? call('readSourceIcon', { url }).catch(() => undefined);
  icons.set(url, loading);
  for (const oldest of [...icons.keys()].slice(0, -KEPT)) icons.delete(oldest);
  return loading;
}

function useLater(id: string | undefined, load: (id: string) => Promise<string | undefined>): string | undefined {
  const [loaded, setLoaded] = useState<{ id: string; src?: string }>();
  useEffect(() => {
    let wanted = true;
    if (id) void load(id).then((src) => wanted && setLoaded({ id, src }));
    return () => void (wanted = false);
  }, [id, load]);
  return loaded?.id === id ? loaded?.src : undefined;
}

/** An icon on a source's server as a data URL, once the engine has fetched it. */
export const useSourceIcon = (url: string | undefined) => useLater(url, fetchIcon);

let listed: { id: string; addresses: Promise<{ id: string; url: string }[]> } | undefined;

/** `wanted` is the folder, its number of mods and the mod's id. The sources are asked again when one of the first two changes. */
async function installedIcon(wanted: string): Promise<string | undefined> {
  const [dir, count, mod] = JSON.parse(wanted) as [string, number, string];
  const id = `${count} ${dir}`;
  if (listed?.id !== id) listed = { id, addresses: call('listSourceIcons', { dir }).catch(() => []) };
  const url = (await listed.addresses).find((one) => one.id === mod)?.url;
  return url && fetchIcon(url);
}

/** The source's icon for an installed mod whose jar has none. It waits for the update check, which matters more. */
export function useInstalledIcon(mod: string | undefined): string | undefined {
  const dir = useFolder((state) => state.dir);
  const count = useFolder((state) => state.view?.mods.length);
  const mayAsk = useUpdates((check) => {
    const done = check.state === 'checked' ? check.reviewed : check.state === 'checking' ? check.last : undefined;
    return done?.awaitingConsent === false;
  });
  return useLater(mod && dir && mayAsk ? JSON.stringify([dir, count, mod]) : undefined, installedIcon);
}
