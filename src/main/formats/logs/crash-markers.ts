// What the game, a loader or Java writes only when it gives up. Errors alone say nothing: a healthy log has hundreds.
// They are plain words, which one regular expression finds in megabytes at little cost.

export const REPORT_HEADINGS = ['---- Minecraft Crash Report ----', '---- Crashed! ----', '---- Quilt Loader: '];

export const NATIVE_HEADINGS = ['A fatal error has been detected by the Java', 'insufficient memory for the Java'];

const GIVING_UP = [
  // The game.
  'Encountered an unexpected exception',
  'Failed to start the minecraft server',
  'eported exception thrown!',
  'Game crashed! Crash report',
  'This crash report has been saved',
  'Considering it to be crashed',
  'Unhandled game exception',
  // Fabric and Quilt.
  'A critical error occurred',
  'Incompatible mod set!',
  'Incompatible mods found!',
  'Mod resolution failed',
  'ModResolutionException',
  'FormattedException',
  'Minecraft has crashed!',
  'Could not execute entrypoint stage',
  'Uncaught exception in thread "main"',
  'Crashed! The full crash report',
  // Forge and NeoForge.
  'Crash report saved to',
  'Error during pre-loading phase',
  'unsupported mandatory dependencies',
  'Incompatibilities between mods',
  'Found duplicate mods',
  'Loading errors encountered',
  'Failed to complete lifecycle event',
  'Failed to create mod instance',
  'Failed to start FML',
  'unsupported Java Virtual Machine',
  // Forge up to 1.12.
  'Unable to launch',
  'Found a duplicate mod',
  'does not wish to run in',
  'requires mods [',
  'requires mod versions [',
  'MissingModsException',
  'display an error screen and halt',
  'Fatal errors were detected',
  'Extracted mod jars found',
  // Java.
  'Exception in thread "main"',
  'ThreadGroup:uncaughtException',
  'Error occurred during initialization of',
  'Could not create the Java Virtual Machine',
  'Could not find or load main class',
  'LinkageError occurred while loading main',
  'FATAL ERROR in native method',
  'Terminating app due to uncaught',
  'java.lang.OutOfMemoryError',
];

export const literally = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

export const anyOf = (texts: string[]): RegExp => new RegExp(texts.map(literally).join('|'));

/** Text without one holds no crash, unless it ends in a fatal error. Text with one may still hold none. */
export const CRASH_MARKER = anyOf([...REPORT_HEADINGS, ...NATIVE_HEADINGS, ...GIVING_UP]);

/** Forge up to 1.12 prints a report at every start, for the facts about the computer. */
export const NO_CRASH_REPORT = 'Description: Loading screen debug info';

/** A first look at the end of a log, which spares a healthy one the reading. */
export function mayEndInCrash(tail: string): boolean {
  const lastEntry = tail.slice(tail.lastIndexOf('\n[') + 1).slice(0, 200);
  const rest = tail.slice(Math.max(tail.indexOf(NO_CRASH_REPORT), 0));
  return /FATAL\]|\[main\/ERROR\]/.test(lastEntry) || CRASH_MARKER.test(rest);
}
