import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import './button.css';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'plain' | 'quiet' | 'danger';
  size?: 'small' | 'regular' | 'large';
  icon?: LucideIcon;
}

/** A disabled button stays focusable, so that the keyboard's place is not lost while it is briefly unavailable. */
export function Button({ variant = 'plain', size = 'regular', icon: Icon, disabled, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      {...rest}
      className={`button ${variant} ${size}-size ${rest.className ?? ''}`}
      aria-disabled={disabled || undefined}
      onClick={disabled ? (event) => event.preventDefault() : rest.onClick}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return <Button variant="quiet" aria-label={label} title={label} {...rest} className="icon-only" />;
}
