import type { Answer, Ask } from '../../shared/prompt';
import { askInWindow } from '../system/prompt/forked-prompt';
import { canAsk } from './confirm';
import type { Output } from './output';
import { askInTerminal } from './terminal-prompt';

/** Asks in the forked window, then on the terminal about whatever that left open. With neither, there is no answer. */
export const askUser =
  (output: Output): Ask =>
  async (request) => {
    output.clearBar();
    const answers = request.items.length > 0 ? await askInWindow(request, (message) => output.note(message)) : [];
    const open = request.items.filter((item) => !answers.some(([key]) => key === item.key));
    if (open.length > 0 && canAsk()) answers.push(...(await askInTerminal(open)));
    // With no prototype, a mod called "constructor" that got no answer reads as having none.
    return Object.setPrototypeOf(Object.fromEntries(answers), null) as Record<string, Answer>;
  };
