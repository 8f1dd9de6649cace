import { Globe } from 'lucide-react';
import { CONSENT } from '../../shared/consent';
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
export function ModrinthNotice({ title = CONSENT.title, onAnswered }: ModrinthNoticeProps) {
  const answer = (allow: boolean) =>
    void runJob('Saving your answer', async () => {
      await call('answerModrinthNotice', { allow });
      checkEverything();
      onAnswered?.();
    });
  return (
    <Notice tone="accent" icon={Globe} title={title}>
      <p>{CONSENT.text}</p>
      <div className="row notice-buttons">
        <Button variant="primary" size="small" onClick={() => answer(true)}>
          {CONSENT.yes}
        </Button>
        <Button size="small" onClick={() => answer(false)}>
          {CONSENT.no}
        </Button>
      </div>
    </Notice>
  );
}
