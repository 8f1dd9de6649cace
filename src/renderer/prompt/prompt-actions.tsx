import type { ReactNode } from 'react';
import type { AnswerList, Reply } from '../../shared/prompt';
import { Button } from '../ui/button';

/** Closes the prompt with these answers. */
export type Finish = (reply: Reply, answers?: AnswerList) => void;

/** The ways out that install nothing, and then the page's own buttons. */
export function PromptActions({ finish, children }: { finish: Finish; children?: ReactNode }) {
  return (
    <div className="prompt-actions">
      <Button variant="quiet" title="Start the game, and ask nothing more today" onClick={() => finish('tomorrow')}>
        Remind me tomorrow
      </Button>
      <Button title="Start the game, and ask again next time" onClick={() => finish('dismiss')}>
        Just play
      </Button>
      {children}
    </div>
  );
}
