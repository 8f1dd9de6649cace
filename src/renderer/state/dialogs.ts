import type { ReactNode } from 'react';
import { create } from 'zustand';

export const useDialogs = create<{ open: { id: number; element: ReactNode }[] }>(() => ({ open: [] }));

let lastId = 0;

/** Shows a dialog above any other, and gives what it was closed with. */
export function showDialog<Result = void>(
  draw: (close: (result?: Result) => void) => ReactNode,
): Promise<Result | undefined> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const element = draw((result) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      resolve(result);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { id, element }] }));
  });
}
