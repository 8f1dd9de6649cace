import { markModrinthNoticeSeen, modrinthNotice } from '../sources/preferences';
import type { Output } from './output';

/** Whoever types a command that asks the sources has asked for that. They are told once what it sends. */
export async function tellConsent(output: Output): Promise<{ without: string[]; awaitingConsent: boolean }> {
  const notice = modrinthNotice();
  if (notice) {
    output.note(`${notice} To stop that, run: loadstone sources off modrinth`);
    // At worst the notice comes again.
    await markModrinthNoticeSeen().catch(() => undefined);
  }
  return { without: [], awaitingConsent: false };
}
