import { CONSENT } from '../../shared/consent';
import { answerConsent, consentFor } from '../operations/sources/consent';
import { canAsk, confirm } from './confirm';
import type { Output } from './output';

/** Asks once whether Modrinth may be used. Anything but a yes leaves the question to the first prompt. */
export async function seekConsent(output: Output): Promise<void> {
  if (!consentFor(false).awaitingConsent) return;
  if (canAsk() && !output.json) {
    output.note(CONSENT.text);
    if (await confirm(CONSENT.title)) return answerConsent(true);
  }
  output.note('Before the next start, Loadstone will ask whether it may look for updates on Modrinth.');
}
