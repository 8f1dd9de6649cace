import {
  WHOLE_PROMPT,
  type AnswerList,
  type Ask,
  type Follow,
  type PromptRequest,
  type Reply,
} from '../../shared/prompt';
import { askInWindow, canShowWindow } from '../system/prompt/forked-prompt';
import { canAsk } from './confirm';
import type { Output } from './output';
import { promptInTerminal } from './terminal-prompt';

export const canAskUser = (): boolean => canAsk() || canShowWindow();

/** Asks in the forked window, then on the terminal about whatever that left open. With neither, there is no answer. */
export const askUser =
  (output: Output): Ask =>
  async (first, followFirst) => {
    let request = first;
    let isWithdrawn = false;
    let listener: Parameters<Follow>[0] | undefined;
    followFirst?.((next) => {
      [request, isWithdrawn] = [next ?? request, !next];
      listener?.(next);
    });
    const follow: Follow = (given) => {
      listener = given;
      if (isWithdrawn) given(undefined);
    };

    const answers = await output.withoutBar(async () => {
      const given: AnswerList = await askInWindow(request, (message) => output.note(message), { follow });
      if (given.some(([key]) => key === WHOLE_PROMPT) || isWithdrawn || !canAsk()) return given;
      const open = (all: PromptRequest) => ({
        ...all,
        items: all.items.filter((it) => !given.some(([key]) => key === it.key)),
      });
      const followOpen: Follow = (told) => follow((next) => told(next && open(next)));
      return [...given, ...(await promptInTerminal(open(request), followOpen))];
    });
    listener = undefined;

    // Consent is about the version that was on the screen, and the plan may have moved on in that moment.
    const stands = ([key, reply, version]: AnswerList[number]) =>
      key === WHOLE_PROMPT ||
      reply !== 'accept' ||
      request.items.some((item) => item.key === key && item.to === version);
    const replies = Object.fromEntries(answers.filter(stands).map(([key, reply]) => [key, reply]));
    // With no prototype, a mod called "constructor" that got no answer reads as having none.
    return Object.setPrototypeOf(replies, null) as Record<string, Reply>;
  };
