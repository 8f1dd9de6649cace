import { useCallback } from 'react';
import type { Task } from '../../shared/progress';
import { runChange } from '../shell/jobs';
import { call, type ArgumentsOf } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Warnings } from '../ui/labels';
import { Failed, ProgressLine } from '../ui/states';
import { VerdictNotice } from '../updates/verdict-notice';
import { ChangeItems } from './change-items';

interface Question {
  title: string;
  description: string;
  verb: string;
  what: ArgumentsOf<'previewUndo'>;
}

function UndoDialog({ question, close }: { question: Question; close: () => void }) {
  const { title, description, verb, what } = question;
  const loaded = useLoaded(useCallback((task: Task) => call('previewUndo', what, task), [what]));
  const { value: preview, failure } = loaded;
  const go = () => {
    if (!preview || failure) return;
    close();
    void runChange(what.dir, 'Going back', (task) => call('undo', { ...what, force: preview.isHeld }, task));
  };
  const footer = (
    <>
      <Button data-autofocus onClick={close}>
        Cancel
      </Button>
      <Button variant={preview?.isHeld ? 'danger' : 'primary'} disabled={!preview || !!failure} onClick={go}>
        {preview?.isHeld ? `${verb} anyway` : verb}
      </Button>
    </>
  );
  const along = (key: string) => preview?.alongWith.includes(key) && <span className="muted">Must move with it</span>;
  return (
    <Dialog title={title} description={description} onClose={close} footer={footer}>
      {failure && <Failed failure={failure} onRetry={loaded.reload} />}
      {!failure && !preview && <ProgressLine label="Checking what must move" progress={loaded.progress} />}
      {!failure && preview && (
        <>
          <VerdictNotice verdict={preview.verdict} />
          <ChangeItems items={preview.items} extra={({ key }) => along(key)} />
          <Warnings warnings={preview.notes} />
        </>
      )}
    </Dialog>
  );
}

const ask = (question: Question) => showDialog((close) => <UndoDialog question={question} close={() => close()} />);

/** Without `id`, it is the latest change of that mod. */
export const askToUndoMod = (dir: string, { key, name }: { key: string; name: string }, id?: number) =>
  ask({
    title: `Undo only ${name}`,
    description: 'The rest of the change stays. A version that you undo is skipped from now on.',
    verb: 'Undo',
    what: { dir, id, only: [key] },
  });

export const askToGoBack = (dir: string) =>
  ask({
    title: 'Go back to what last worked',
    description: 'Your mods return to how they were at that start. Worlds and configs stay, and you can undo this.',
    verb: 'Go back',
    what: { dir, lastGood: true },
  });
