import { useState, type ReactNode } from 'react';
import type { Failure } from '../../shared/errors';
import type { GameInfo } from '../../shared/folder';
import { LAUNCHER_NAMES } from '../../shared/instance';
import { showDialog } from '../state/dialogs';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Failed } from '../ui/states';

interface Question {
  title: string;
  description?: string;
  body?: ReactNode;
  /** The words on the button that goes ahead. */
  verb: string;
  /** Going ahead does harm, so Enter cancels. */
  risky?: boolean;
}

export async function confirm({ title, description, body, verb, risky }: Question): Promise<boolean> {
  const agreed = await showDialog<boolean>((close) => (
    <Dialog
      title={title}
      description={description}
      size="small"
      onClose={close}
      footer={
        <>
          <Button data-autofocus={risky || undefined} onClick={() => close()}>
            Cancel
          </Button>
          <Button variant={risky ? 'danger' : 'primary'} data-autofocus onClick={() => close(true)}>
            {verb}
          </Button>
        </>
      }
    >
      {body}
    </Dialog>
  ));
  return agreed === true;
}

export function showFailure(title: string, failure: Failure): Promise<void> {
  return showDialog((close) => (
    <Dialog
      title={title}
      size="small"
      onClose={close}
      footer={
        <Button data-autofocus onClick={() => close()}>
          OK
        </Button>
      }
    >
      <Failed failure={failure} />
    </Dialog>
  ));
}

type NameQuestion = Question & { label: string; placeholder?: string };

function NameDialog({ question, close }: { question: NameQuestion; close: (name?: string) => void }) {
  const [name, setName] = useState('');
  return (
    <Dialog
      title={question.title}
      description={question.description}
      size="small"
      onClose={close}
      onSubmit={() => name.trim() && close(name.trim())}
      footer={
        <>
          <Button onClick={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!name.trim()}>
            {question.verb}
          </Button>
        </>
      }
    >
      <TextField
        label={question.label}
        placeholder={question.placeholder}
        maxLength={100}
        data-autofocus
        value={name}
        onChange={setName}
      />
    </Dialog>
  );
}

export const askName = (question: NameQuestion) =>
  showDialog<string>((close) => <NameDialog question={question} close={close} />);

export function managedWarning({ instance }: GameInfo): string | undefined {
  if (!instance?.managedPack) return undefined;
  const launcher = LAUNCHER_NAMES[instance.launcher];
  return `${launcher} manages this instance as the modpack “${instance.managedPack}”. The pack’s next update may undo your changes, and its servers may expect the mods as they are.`;
}

const warned = new Set<string>();

/** Asks before the first change to the mods of a managed pack. */
export async function mayChangeMods(game: GameInfo): Promise<boolean> {
  const description = managedWarning(game);
  if (!description || warned.has(game.dir)) return true;
  if (await confirm({ title: 'Change a managed modpack?', description, verb: 'Change it' })) warned.add(game.dir);
  return warned.has(game.dir);
}
