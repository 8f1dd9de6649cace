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
  if (isServerLog(log)) return false;
  if (REFUSED.test(log) || CRASHED_LOADING.test(log)) return false;
  return (LEGACY_FORGE.test(log) ? LEGACY_READY : SOUND_READY).test(log);
}

export const isServerLog = (log: string): boolean =>
  !log.includes('Setting user: ') && (SERVER.test(log) || SERVER_READY.test(log));

const JAR_LINES = [
  /Found \w+ file "?(.+?\.jar)"? (?:of type \w+ with \w+ |\[locator: )\{mods folder/gi,
  /Examining for coremod candidacy (.+\.(?:jar|zip))/gi,
  // Quilt's table of mods.
  /\| <mods>[\\/](?:[^|!\n]*[\\/])?([^|!\\/\n]+\.jar) +\|/g,
];

/** The names of the jars that a launch found in the mods folder, where its log lists them. */
export const jarsListed = (log: string): string[] =>
  JAR_LINES.flatMap((line) => [...log.matchAll(line)].map((found) => found[1] ?? ''));

/** `id version` of each mod that Fabric loaded, nested ones too. Up to 0.11 it wrote them on one line. */
export function modsListed(log: string): string[] {
  const [, line = '', below = ''] = /Loading \d+ mods?:(.*)((?:\r?\n[ \t].*)*)/.exec(log) ?? [];
  const found = [...line.matchAll(/([\w-]+)@([^\s,]+)/g), ...below.matchAll(/- ([\w-]+) (.+?)(?: via \S+)?$/gm)];
  return found.map(([, id, version]) => `${id} ${version}`);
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
