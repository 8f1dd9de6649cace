import { create } from 'zustand';
import { LoadstoneError, toFailure } from '../../shared/errors';
import { copyText } from '../shell/jobs';
import { showFailure } from '../shell/questions';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { SelectField, TextField } from '../ui/fields';
import { Notice } from '../ui/labels';
import { ReleaseFolderField, useReleaseFolder } from './publish-forms';
import { TaskDialog, useFields } from './task-dialog';

/** The server outlives its dialog, so that an author can publish and start games while it runs. */
const useServer = create<{ running?: { url: string; stop: () => Promise<void> } }>(() => ({}));

async function startServer(args: { dir: string; port: number; toNetwork: boolean }): Promise<void> {
  await useServer.getState().running?.stop();
  const controller = new AbortController();
  await new Promise<void>((started, failed) => {
    let isUp = false;
    const onPartial = ({ url }: { url: string }) => {
      isUp = true;
      useServer.setState({ running: { url, stop: () => (controller.abort(), ended) } });
      started();
    };
    const ended: Promise<void> = call('serveReleases', args, { signal: controller.signal, onPartial })
      .then(
        () => undefined,
        (error: Error) => void (isUp ? showFailure('The update server has stopped', toFailure(error)) : failed(error)),
      )
      .finally(() => useServer.setState({ running: undefined }));
  });
}

export function RunningServer() {
  const { running } = useServer();
  if (!running) return null;
  const argument = `-Dessential.download.url=${running.url}`;
  const actions = (
    <>
      <Button size="small" onClick={() => void copyText(argument)}>
        Copy the argument
      </Button>
      <Button size="small" onClick={() => void running.stop()}>
        Stop serving
      </Button>
    </>
  );
  return (
    <Notice tone="good" role="status" title={`Serving releases at ${running.url}`} actions={actions}>
      <p>It stops when you close Loadstone. Give a game this Java argument:</p>
      <p>
        <code>{argument}</code>
      </p>
    </Notice>
  );
}

const AUDIENCES = [
  ['computer', 'This computer only'],
  ['network', 'Everyone on my network'],
] as const;

export function ServeForm({ close }: { close: () => void }) {
  const { dir } = useReleaseFolder();
  const [form, bind] = useFields({ port: '8377', audience: 'computer' });
  return (
    <TaskDialog
      title="Serve releases"
      description="Answers games from your release folder, for as long as Loadstone is open."
      verb="Serve"
      needs={{ 'Release folder': dir, Port: form.port }}
      close={close}
      work={async () => {
        const port = /^\d+$/.test(form.port.trim()) ? Number(form.port) : Infinity;
        if (port > 65535) throw new LoadstoneError('usage', 'A port is a number up to 65535.');
        await startServer({ dir, port, toNetwork: form.audience === 'network' });
        close();
      }}
    >
      <ReleaseFolderField />
      <div className="field-row wide-first">
        <SelectField label="Who can reach it" options={AUDIENCES} {...bind('audience')} />
        <TextField label="Port" {...bind('port')} />
      </div>
    </TaskDialog>
  );
}
