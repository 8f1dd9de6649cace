import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import './menu.css';

export function Menu({ trigger, children }: { trigger: ReactNode; children: ReactNode }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

export function MenuItem({ onSelect, children }: { onSelect: () => void; children: ReactNode }) {
  const select = (event: Event) => {
    // A dialog that the item opens gives the focus back to whatever has it now, and the item is about to go.
    const menu = (event.target as Element).closest('[role=menu]');
    document.getElementById(menu?.getAttribute('aria-labelledby') ?? '')?.focus();
    onSelect();
  };
  return (
    <DropdownMenu.Item className="menu-item truncate" onSelect={select}>
      {children}
    </DropdownMenu.Item>
  );
}

export const MenuSeparator = () => <DropdownMenu.Separator className="menu-separator" />;
