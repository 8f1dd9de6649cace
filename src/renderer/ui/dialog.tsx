import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { IconButton } from './button';
import './dialog.css';

interface DialogProps {
  title: string;
  description?: ReactNode;
  size?: 'small' | 'regular' | 'large';
  /** While work is under way, Escape and the close button do nothing: the work has its own Cancel. */
  busy?: boolean;
  onClose: () => void;
  /** Enter in a field, or the button of type `submit`. */
  onSubmit?: () => void;
  footer: ReactNode;
  children?: ReactNode;
}

/** A modal dialog. The element marked `data-autofocus` gets the focus, and the opener gets it back. */
export function Dialog({
  title,
  description,
  size = 'regular',
  busy,
  onClose,
  onSubmit,
  footer,
  children,
}: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    (dialog?.querySelector<HTMLElement>('[data-autofocus]') ?? dialog)?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={ref}
      tabIndex={-1}
      className={`dialog ${size}-size`}
      aria-labelledby={id}
      aria-describedby={description ? `${id}-about` : undefined}
      // Chromium closes a dialog on a second Escape whatever its `cancel` handler says, so the key is taken first.
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        event.stopPropagation();
        if (!busy) onClose();
      }}
      onCancel={(event) => {
        event.preventDefault();
        if (!busy) onClose();
      }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!busy) onSubmit?.();
        }}
      >
        <div className="dialog-head">
          <h2 id={id}>{title}</h2>
          {description && (
            <p id={`${id}-about`} className="muted">
              {description}
            </p>
          )}
        </div>
        {children && <div className="dialog-body">{children}</div>}
        <div className="dialog-foot">{footer}</div>
        <IconButton icon={X} label="Close dialog" size="small" disabled={busy} onClick={onClose} />
      </form>
    </dialog>
  );
}
