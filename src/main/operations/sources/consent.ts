import { listSources, modrinthNotice } from '../../sources/preferences';

/** No hash goes to Modrinth before the user has agreed. The sample pack talks only to its own servers. */
export function consentFor(isSample: boolean): { without: string[]; awaitingConsent: boolean } {
  if (isSample) return { without: listSources().flatMap(({ id, index }) => (index ? id : [])), awaitingConsent: false };
  const awaitingConsent = modrinthNotice() !== undefined;
  return { without: awaitingConsent ? ['modrinth'] : [], awaitingConsent };
}
