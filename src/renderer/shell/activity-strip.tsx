import { X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { showToast, useActivity } from '../state/activity';
import { Button, IconButton } from '../ui/button';
import { ProgressLine } from '../ui/states';

const TOAST_MS = 8000;

export function ActivityStrip() {
  const job = useActivity((state) => state.jobs.at(-1));
  const toast = useActivity((state) => state.toast);
  const ref = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!toast || toast.notes?.length) return;
    const timer = setInterval(() => ref.current?.matches(':hover, :focus-within') || showToast(), TOAST_MS);
    return () => clearInterval(timer);
  }, [toast]);

  const act = () => {
    showToast();
    toast?.action?.run();
  };
  return (
    <div className="activity" ref={ref}>
      <div role="status" aria-label="Last change">
        {toast && (
          <div className="toast">
            <div className="grow">
              <p>{toast.text}</p>
              {toast.notes?.slice(0, 3).map((note) => (
                <p key={note} className="muted small">
                  {note}
                </p>
              ))}
            </div>
            {toast.action && (
              <Button size="small" onClick={act}>
                {toast.action.label}
              </Button>
            )}
            <IconButton icon={X} size="small" label="Dismiss" onClick={() => showToast()} />
          </div>
        )}
      </div>
      {job && (
        <div className="toast job">
          <ProgressLine label={job.label} progress={job.progress} />
          <Button size="small" onClick={() => job.controller.abort()}>
            Cancel
          </Button>
        </div>
      )}
    </div>
  );
}
