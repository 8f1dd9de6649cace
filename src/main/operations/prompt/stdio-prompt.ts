import type { Answer } from '../../../shared/prompt';
import { askInWindow } from '../../system/prompt/forked-prompt';
import { notesFromHtml } from '../../formats/notes/html-notes';
import { ANSWER_BYTES, readWireRequest } from '../../formats/essential/prompt-wire-format';

/** The prompt as a Java loader runs it. Whatever goes wrong, the loader gets its one byte. */
export async function runStdioPrompt(say: (message: string) => void): Promise<void> {
  let answer: Answer = 'dismiss';
  try {
    const { title, description, closeAtOnce } = await readWireRequest(process.stdin);
    // A loader sends no versions, which tells the page to show the text and nothing else.
    const item = {
      key: 'update',
      name: title || 'Update',
      notes: [{ version: '', text: await notesFromHtml(description) }],
      alongWith: [],
    };
    const answers = await askInWindow({ title, items: [item] }, say, { closeAtOnce });
    const reply = answers.find(([key]) => key === item.key)?.[1];
    if (reply === 'accept' || reply === 'decline') answer = reply;
  } finally {
    process.stdout.write(Uint8Array.of(ANSWER_BYTES[answer]));
  }
}
