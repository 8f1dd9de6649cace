import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { toFailure, type Failure } from '../../shared/errors';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { Failed } from '../ui/states';
import { WebLink } from '../ui/web-link';
import { awaitDrop, claimDropped, useAwaited } from './awaited-downloads';

interface BlockedDownloadProps {
  name: string;
  page: string | undefined;
  sha1: string;
  /** The file has turned up and its hash holds, so a new check will find it. */
  onTaken: () => void;
  why?: string;
}

const BLOCKED = 'Its author allows no downloads by other apps.';

async function choose(): Promise<void> {
  const paths = await call('choosePaths', {
    title: 'Choose the file that you downloaded',
    kind: 'files',
    extensions: ['jar', 'zip'],
  });
  await claimDropped(paths, true);
}

/** Waits for a file that the user has to download: in Downloads, dropped on the window, or chosen. */
export function BlockedDownload({ name, page, sha1, onTaken, why = BLOCKED }: BlockedDownloadProps) {
  const refused = useAwaited((state) => state.refused);
  const [failure, setFailure] = useState<Failure>();
  const taken = useRef(onTaken);
  useEffect(() => void (taken.current = onTaken));
  useEffect(() => awaitDrop(sha1), [sha1]);
  useEffect(() => {
    const watching = new AbortController();
    const { signal } = watching;
    call('awaitDownload', { sha1 }, { signal }).then(
      () => signal.aborted || taken.current(),
      (error) => signal.aborted || setFailure(toFailure(error)),
    );
    return () => watching.abort();
  }, [sha1]);

  if (failure) return <Failed title={`Your download of ${name} could not be taken`} failure={failure} />;
  const actions = (
    <Button size="small" onClick={() => void choose()}>
      Choose the file…
    </Button>
  );
  return (
    <Notice tone="accent" icon={Download} title={`${name} has to be downloaded by you`} actions={actions}>
      <p>
        {why} <WebLink href={page}>Get it from its page</WebLink>. Loadstone takes it from your Downloads folder, or
        when you drop it here, and then checks it like any other.
      </p>
      {refused && <p role="alert">{refused} is not that file: its hash differs.</p>}
    </Notice>
  );
}
