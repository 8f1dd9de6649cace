import { codeOf } from '../../../shared/errors';
import { fitOf, isBetter, type Fit, type Fitting } from '../../rules/plan/release-file';
import { gamesIn, loadersIn, variantWords } from '../../sources/name-clues';
import type { Release } from '../../sources/source';
import type { Candidate } from './plan-mod';

const MOST_FILES = 5;

const cluesIn = ({ fileName }: Release) => [gamesIn(fileName), loadersIn(fileName), variantWords(fileName)].join('/');

/** Fetches a release's files, the likeliest first, until one fits. Where none does, it gives the least unfit. */
export async function bestFileOf(
  release: Release,
  fitting: Fitting,
  load: (file: Release) => Promise<Candidate>,
): Promise<Candidate> {
  const others = (release.others ?? []).slice(0, MOST_FILES - 1);
  let best: { candidate: Candidate; fit: Fit; file: Release } | undefined;
  let damage: { error: unknown; file: Release } | undefined;
  for (const file of [release, ...others]) {
    if (best?.fit.fits && !best.fit.seemsForeign) {
      // Loose ranges prove little, so a file that its name does not set apart gets a look too.
      if (best.fit.looseness === 0) break;
      if (cluesIn(file) !== cluesIn(best.file)) continue;
    }
    // A stand-in for a damaged file must not be one that is named for another Minecraft.
    const games = gamesIn(damage?.file.fileName ?? '');
    if (games.length > 0 && gamesIn(file.fileName).some((game) => !games.includes(game))) continue;
    try {
      const candidate = await load(file);
      const fit = fitOf(candidate.jar, fitting);
      if (!best || isBetter(fit, best.fit)) best = { candidate, fit, file };
    } catch (error) {
      if (codeOf(error) === 'cancelled' || (codeOf(error) !== 'bad-checksum' && !best?.fit.fits)) throw error;
      damage ??= { error, file };
    }
  }
  if (!best || (damage && !best.fit.fits)) throw damage?.error;
  return best.candidate;
}
