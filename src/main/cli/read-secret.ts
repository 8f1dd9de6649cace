import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { LoadstoneError } from '../../shared/errors';
import { canAsk } from './confirm';

/** The first line of standard input. A terminal asks for it, and does not show what is typed. */
export async function readSecret(question: string): Promise<string> {
  const terminal = canAsk();
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: unseen, terminal });
  if (terminal) process.stderr.write(question);
  const line = await new Promise<string>((resolve) => lines.once('line', resolve).once('close', () => resolve('')));
  lines.close();
  if (terminal) process.stderr.write('\n');
  if (line.trim()) return line;
  throw new LoadstoneError('usage', 'No key was given.', { remedy: 'Type it when asked, or pipe it in.' });
}
