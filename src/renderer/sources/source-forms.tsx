import { useState, type ReactNode } from 'react';
import type { Task } from '../../shared/progress';
import { TaskDialog, useFields, type Outcome } from '../pack-tools/task-dialog';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { CheckField, TextField } from '../ui/fields';
import { Warnings } from '../ui/labels';
import { WebLink } from '../ui/web-link';

interface FormProps {
  close: () => void;
  /** Gives what to show if there is anything to know, and else closes the form. */
  saved: (result: { notes: string[] }) => Outcome | void;
}

function KeyForm({ close, saved }: FormProps) {
  const [key, setKey] = useState('');
  const [isShared, setShared] = useState(false);
  const save = async (task: Task) => saved(await call('saveCurseForgeKey', { key, seal: !isShared }, task));
  const hint = (
    <>
      Get one at <WebLink href="https://console.curseforge.com/">console.curseforge.com</WebLink>. An author’s upload
      token does not work.
    </>
  );
  return (
    <TaskDialog
      title="CurseForge key"
      description="CurseForge answers only with a key. Loadstone sends yours to CurseForge alone, with the fingerprints of your mods and your Minecraft version."
      verb="Save"
      needs={{ Key: key }}
      work={save}
      close={close}
    >
      <TextField
        label="Key"
        type="password"
        autoComplete="off"
        data-autofocus
        maxLength={512}
        hint={hint}
        value={key}
        onChange={setKey}
      />
      <CheckField
        label="Let the command line and the check before the game use it too"
        checked={isShared}
        onChange={setShared}
      />
      <p className="muted small">
        {isShared
          ? 'It is then kept unencrypted, in a file in Loadstone’s own folder that only you can read.'
          : 'It is kept in the system’s secret storage where there is one, which only this window can open.'}
      </p>
    </TaskDialog>
  );
}

interface Link {
  repository: string;
  mod: string;
}

function RepositoryForm({ close, saved, link }: FormProps & { link: Link }) {
  const [fields, bind] = useFields(link);
  return (
    <TaskDialog
      title="Take a mod from GitHub"
      description="Whoever owns the repository can offer you any file, so add only one that you trust."
      verb="Add"
      needs={{ Repository: fields.repository, 'Mod id': fields.mod }}
      work={async (task) => saved(await call('addRepository', fields, task))}
      close={close}
    >
      <TextField
        label="Repository"
        hint="OWNER/REPO, or its address."
        data-autofocus
        maxLength={300}
        {...bind('repository')}
      />
      <TextField label="Mod id" hint="As the mod’s details show it." maxLength={256} {...bind('mod')} />
    </TaskDialog>
  );
}

/** Gives whether anything was saved. */
async function showForm(draw: (props: FormProps) => ReactNode): Promise<boolean> {
  let isSaved = false;
  await showDialog((close) =>
    draw({
      close: () => close(),
      saved({ notes }) {
        isSaved = true;
        return notes.length > 0 ? { body: <Warnings warnings={notes} /> } : close();
      },
    }),
  );
  return isSaved;
}

export const askForKey = () => showForm((props) => <KeyForm {...props} />);

export const askForRepository = ({ repository, mod }: Link = { repository: '', mod: '' }) =>
  showForm((props) => <RepositoryForm {...props} link={{ repository, mod }} />);
