import {
  listSources,
  markModrinthNoticeSeen,
  modrinthNotice,
  setSourceEnabled,
  sourcesNeedingConsent,
} from '../../sources/preferences';

const SERVED_BY_THE_SAMPLE = ['modrinth', 'forge'];

/** Nobody's server is contacted before the user has agreed. The sample pack talks only to its own servers. */
export function consentFor(isSample: boolean): { without: string[]; awaitingConsent: boolean } {
  if (isSample) {
    return {
      without: listSources().flatMap(({ id }) => (SERVED_BY_THE_SAMPLE.includes(id) ? [] : id)),
      awaitingConsent: false,
    };
  }
  const awaitingConsent = modrinthNotice() !== undefined;
  return { without: awaitingConsent ? sourcesNeedingConsent() : [], awaitingConsent };
}

/** A yes leaves a source off that the user has turned off. */
export async function answerConsent(allow: boolean): Promise<void> {
  if (!allow) for (const id of sourcesNeedingConsent()) await setSourceEnabled(id, false);
  await markModrinthNoticeSeen();
}
