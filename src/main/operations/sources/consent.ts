import { listSources, markModrinthNoticeSeen, modrinthNotice, setSourceEnabled } from '../../sources/preferences';

/** The sources that are on from the start. The user turns each of the others on by adding it, or by giving its key. */
export const NEEDING_CONSENT = ['modrinth', 'forge'];

/** Nobody's server is contacted before the user has agreed. The sample pack talks only to its own servers. */
export function consentFor(isSample: boolean): { without: string[]; awaitingConsent: boolean } {
  if (isSample) {
    return {
      without: listSources().flatMap(({ id }) => (NEEDING_CONSENT.includes(id) ? [] : id)),
      awaitingConsent: false,
    };
  }
  const awaitingConsent = modrinthNotice() !== undefined;
  return { without: awaitingConsent ? NEEDING_CONSENT : [], awaitingConsent };
}

/** A yes leaves a source off that the user has turned off. */
export async function answerConsent(allow: boolean): Promise<void> {
  if (!allow) for (const id of NEEDING_CONSENT) await setSourceEnabled(id, false);
  await markModrinthNoticeSeen();
}
