import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Task } from '../../shared/progress';
import { useTask } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Failed, ProgressLine } from '../ui/states';
import './pack-tools.css';

/** What a form shows in its place once its work is done. */
export interface Outcome {
  body: ReactNode;
  /** A further step, where the outcome is only a preview. */
  next?: { verb: string; risky?: boolean; work: Work };
}

type Work = (task: Task) => Promise<Outcome | void>;

interface TaskDialogProps {
  title: string;
  description: string;
  verb: string;
  /** The fields that must be filled in, by their labels. */
  needs?: Record<string, string>;
  work: Work;
  close: () => void;
  children: ReactNode;
}

/** A form that starts one piece of work, and then shows its progress, failure or outcome. */
export function TaskDialog({ title, description, verb, needs = {}, work, close, children }: TaskDialogProps) {
  const task = useTask();
  const [outcome, setOutcome] = useState<Outcome | void>();
  const failure = useRef<HTMLDivElement>(null);
  useEffect(() => void failure.current?.scrollIntoView({ block: 'nearest' }), [task.failure]);

  const missing = Object.keys(needs).filter((label) => !needs[label]?.trim());
  const ready = missing.length === 0;
  const step = outcome ? outcome.next : { verb, work, risky: false };
  const submit = () => {
    if (!step) close();
    else if (ready) task.run(async (running) => setOutcome(await step.work(running)));
  };
  const footer = (
    <>
      {task.busy && <ProgressLine label="Working" progress={task.progress} />}
      {!ready && <p className="muted small">Still needed: {missing.join(', ')}</p>}
      {outcome && !task.busy ? (
        <Button onClick={() => setOutcome(undefined)}>Back</Button>
      ) : (
        <Button onClick={task.busy ? task.cancel : () => close()}>Cancel</Button>
      )}
      <Button type="submit" variant={step?.risky ? 'danger' : 'primary'} disabled={!ready || task.busy}>
        {step?.verb ?? 'Done'}
      </Button>
    </>
  );

  return (
    <Dialog
      title={title}
      description={outcome ? undefined : description}
      busy={task.busy}
      onClose={close}
      onSubmit={submit}
      footer={footer}
    >
      {outcome ? outcome.body : children}
      {task.failure && (
        <div ref={failure}>
          <Failed failure={task.failure} />
        </div>
      )}
    </Dialog>
  );
}

/** A form's fields, with `bind(name)` giving the props of one. */
export function useFields<Fields extends object>(initial: Fields) {
  const [fields, setFields] = useState(initial);
  const bind = <Name extends keyof Fields>(name: Name) => ({
    value: fields[name],
    onChange: (value: Fields[Name]) => setFields((before) => ({ ...before, [name]: value })),
  });
  return [fields, bind] as const;
}

/** An empty field leaves the choice to the operation. */
export const given = (text: string) => text.trim() || undefined;
