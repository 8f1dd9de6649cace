// How far a launch got, from the lines that Minecraft and the loaders write in every language.

/** A dedicated server takes players. Some locales write the seconds with a comma. */
const SERVER_READY = /\bDone \([\d.,]+s\)! For help/;
const SOUND_READY = /\bSound engine started|Error starting SoundSystem/;
/** Up to 1.12 the sound starts before the mods are through, so the loader's own word is needed. */
const LEGACY_FORGE = /Forge Mod Loader version /;
const LEGACY_READY = /Forge Mod Loader has successfully loaded \d+ mod/;
const SERVER = /Starting minecraft server version|Bar Step: ServerAboutToStart/;
const LEGACY_SERVER_READY = /Bar Finished: ServerStarted/;

/** Forge and NeoForge show their errors in the game's own window, with the sound on. */
const REFUSED =
  /Cowardly refusing to send event|Missing or unsupported mandatory dependencies|Incompatibilities between mods|Found duplicate mods|Error during pre-loading phase|Failed to create mod instance|Failed to complete lifecycle event|crash-[\d_.-]+-fml\.txt|Description: Mod loading (?:error has|failures have) occurred/;
/** The loading screen goes on for a while after the sound starts. */
const CRASHED_LOADING = /Description: (?:Initializing game|Rendering overlay)/;

const LAUNCH =
  /Loading (?:for game )?Minecraft |ModLauncher running: |Forge Mod Loader version |Loading tweak class name |Starting FancyModLoader|Setting user: |Starting minecraft server version/;

/** Whether the log begins with a launch. A game that runs past midnight goes on in a new log that does not. */
export const holdsLaunch = (log: string): boolean => LAUNCH.test(log);

/** Whether the game got as far as its title screen, or a server as far as taking players. */
export function reachedGame(log: string): boolean {
  if (SERVER_READY.test(log) || LEGACY_SERVER_READY.test(log)) return true;
  if (SERVER.test(log) && !log.includes('Setting user: ')) return false;
  if (REFUSED.test(log) || CRASHED_LOADING.test(log)) return false;
  return (LEGACY_FORGE.test(log) ? LEGACY_READY : SOUND_READY).test(log);
}

const DAY = 86_400_000;
const CLOCK = /^\[(?:[^\s\]]{1,20} )?(\d\d):(\d\d):(\d\d)/gm;

/** The first line's time of day, and how long after it the last line came, both in milliseconds. */
export function clockOf(log: string): { first: number; lasted: number } | undefined {
  let first: number | undefined;
  let last = 0;
  let days = 0;
  for (const [, hours, minutes, seconds] of log.matchAll(CLOCK)) {
    const time = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    // Threads write slightly out of order, and the clocks go back an hour in autumn: neither is a new day.
    if (last - time > DAY / 12) days++;
    first ??= time;
    last = time;
  }
  return first === undefined ? undefined : { first, lasted: Math.max(0, days * DAY + last - first) };
}
