import { useEffect, useState, type ComponentProps } from 'react';
import type { IconRef } from '../../shared/folder';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { ModIcon } from '../ui/mod-icon';

/** Enough for several screens of rows, without holding a thousand images. */
const KEPT = 300;
const icons = new Map<string, Promise<string | undefined>>();

function loadIcon(id: string, dir: string, icon: IconRef): Promise<string | undefined> {
  const loading = icons.get(id) ?? call('readIcon', { dir, icon }).catch(() => undefined);
  icons.delete(id);
  icons.set(id, loading);
  const [oldest = ''] = icons.keys();
  if (icons.size > KEPT) icons.delete(oldest);
  return loading;
}

/** The icon of a mod in the folder on show, read when it is first drawn. `src` is for a mod that is not there yet. */
export function FolderIcon({ icon, src, ...rest }: { icon?: IconRef } & ComponentProps<typeof ModIcon>) {
  const dir = useFolder((state) => state.dir);
  const [loaded, setLoaded] = useState<{ id: string; src?: string }>();
  const id = JSON.stringify([dir, icon]);

  useEffect(() => {
    let wanted = true;
    if (dir && icon) void loadIcon(id, dir, icon).then((src) => wanted && setLoaded({ id, src }));
    return () => void (wanted = false);
  }, [id, dir, icon]);

  return <ModIcon {...rest} src={loaded?.id === id ? loaded.src : src} />;
}
