import { Globe } from 'lucide-react';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { runJob } from '../shell/jobs';
import { checkEverything } from '../state/updates';

interface ModrinthNoticeProps {
  title?: string;
  onAnswered?: () => void;
}

/** Stands in for Modrinth's results until the user has said whether it may be asked. */
export function ModrinthNotice({ title = 'Look for updates on Modrinth?', onAnswered }: ModrinthNoticeProps) {
  const answer = (allow: boolean) =>
    void runJob('Saving your answer', async () => {
      await call('answerModrinthNotice', { allow });
      checkEverything();
      onAnswered?.();
    });
  return (
    <Notice tone="accent" icon={Globe} title={title}>
      <p>
        To recognise your mods, Loadstone sends Modrinth a fingerprint (a hash) of each mod file, with your Minecraft
        version and mod loader. None has been sent yet. You can change your mind under Update sources.
      </p>
      <div className="row notice-buttons">
        <Button variant="primary" size="small" onClick={() => answer(true)}>
          Use Modrinth
        </Button>
        <Button size="small" onClick={() => answer(false)}>
          Don’t use it
        </Button>
      </div>
    </Notice>
  );
}
