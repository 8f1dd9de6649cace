import type { InstallResult, PackConflict } from './pack';

/** What becomes of the two copies. */
export function conflictOutcome({ inUse, copy }: PackConflict): string {
  if (copy === undefined) return 'You removed it. It comes back, as the pack has changed it or needs it.';
  return inUse === 'pack'
    ? `The pack's is used. Yours is kept as ${copy}`
    : `Yours is used. The pack's is kept as ${copy}`;
}

export const conflictWarning = (conflict: PackConflict): string =>
  `You and the pack both changed ${conflict.path}. ${conflictOutcome(conflict)}`;

/** For a face that lists the conflicts itself. */
export function otherWarnings({ warnings, conflicts }: InstallResult): string[] {
  const listed = new Set(conflicts.map(conflictWarning));
  return warnings.filter((warning) => !listed.has(warning));
}
