import { useEffect, useState, type ComponentProps } from 'react';
import type { IconRef } from '../../shared/folder';
import { useInstalledIcon } from '../sources/source-icons';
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

interface FolderIconProps extends ComponentProps<typeof ModIcon> {
  icon?: IconRef;
  /** To ask its source, where the jar has no icon. */
  modId?: string;
}

/** The icon of a mod in the folder on show, read when it is first drawn. `src` is for a mod that is not there yet. */
export function FolderIcon({ icon, src, modId, ...rest }: FolderIconProps) {
  const dir = useFolder((state) => state.dir);
  const [loaded, setLoaded] = useState<{ id: string; src?: string }>();
  const id = JSON.stringify([dir, icon]);

  useEffect(() => {
    let wanted = true;
    if (dir && icon) void loadIcon(id, dir, icon).then((src) => wanted && setLoaded({ id, src }));
    return () => void (wanted = false);
  }, [id, dir, icon]);

  const own = loaded?.id === id ? loaded.src : src;
  const fromSource = useInstalledIcon(!own && (!icon || loaded?.id === id) ? modId : undefined);
  return <ModIcon {...rest} src={own ?? fromSource} />;
}
