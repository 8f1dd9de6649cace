// What a file name or a label says about the loader and the Minecraft that it was built for. It may be wrong.

const LOADER_WORDS = new Map([
  ['fabric', 'fabric'],
  ['fabricmc', 'fabric'],
  ['legacyfabric', 'fabric'],
  ['quilt', 'quilt'],
  ['forge', 'forge'],
  ['lexforge', 'forge'],
  ['neoforge', 'neoforge'],
  ['neoforged', 'neoforge'],
  ['neo', 'neoforge'],
]);
/** They come and go between the releases of one build. */
const PASSING_WORDS =
  /^(alpha|beta|pre|rc|release|snapshot|hotfix|fix|build|final|mc|minecraft|for|jar|zip|disabled|.)$/;

export const wordsIn = (name: string): string[] =>
  name
    .slice(0, 300)
    .toLowerCase()
    .replace(/neo[-_ ]forge/g, 'neoforge')
    // A commit's hash is no word.
    .replace(/\b(?=[a-f]*\d)[\da-f]{7,40}\b/g, ' ')
    .match(/[a-z]+/g) ?? [];

export const loadersIn = (name: string): string[] => wordsIn(name).flatMap((word) => LOADER_WORDS.get(word) ?? []);

/** The words that tell one variant from another: `lamp` and `lite` in `lamp-lite-fabric-1.2-beta.jar`. */
export const variantWords = (name: string): string[] =>
  wordsIn(name).filter((word) => !LOADER_WORDS.has(word) && !PASSING_WORDS.test(word));

const GAME = /(?<![\d.])(?:1\.(?:[7-9]|1\d|2[01])|(?<=mc[-_]?)(?:1|2[6-9]|3\d)\.\d+)(?:\.(?:\d+|x))?(?!\.?\d)/g;

/** The numbers that look like a version of Minecraft. A mod's own version can look like one too. */
export const gamesIn = (name: string): string[] => name.slice(0, 300).toLowerCase().match(GAME) ?? [];

const compareGames = (a: string, b: string) => a.localeCompare(b, 'en', { numeric: true });

export const GAME_FIT = { exact: 0, series: 1, unnamed: 2, other: 3 } as const;

/** How well a name suits this Minecraft; less is better. */
export function gameFit(name: string, minecraft: string): number {
  const exactly = new RegExp(`(?<!\\d\\.?)${minecraft.replace(/\W/g, '\\$&')}(?!\\.?[\\dx])`, 'i');
  if (exactly.test(name)) return GAME_FIT.exact;
  const games = gamesIn(name);
  if (games.length === 0) return GAME_FIT.unnamed;
  const series = minecraft.split('.', 2).join('.');
  const spans = (from: string, to = '') =>
    name.includes(`${from}-${to}`) && compareGames(from, minecraft) < 0 && compareGames(minecraft, to) < 0;
  const covers = games.some((game, i) => game.replace(/\.x$/, '') === series || spans(game, games[i + 1]));
  return covers ? GAME_FIT.series : GAME_FIT.other;
}

/** A label without loaders and these Minecraft versions, so that the builds of one version are alike. */
export function bareLabel(label: string, games: string[]): string {
  const parts: string[] =
    label
      .slice(0, 200)
      .toLowerCase()
      .replace(/neo[-_ ]forge/g, 'neoforge')
      .match(/[a-z]+|\d+(\.\d+)*/g) ?? [];
  const kept = parts.filter((part) => !LOADER_WORDS.has(part) && !/^(mc|v)$/.test(part));
  const withoutGames = kept.filter((part) => !games.includes(part));
  return (withoutGames.some((part) => /\d/.test(part)) ? withoutGames : kept).join(' ');
}

/** Whether the name is for these loaders and no other. Its first word is the mod's own, as in "Forge Config API Port". */
export function isNamedFor(name: string, loaders: string[]): boolean {
  const named = loadersIn(name.replace(/^[a-z]+/i, ''));
  return named.length > 0 && named.every((loader) => loaders.includes(loader));
}

/** The Minecraft versions in a name. Its only number is the mod's own version, unless it is marked as the game's. */
export function gamesNamed(name: string): string[] {
  const games = gamesIn(name).filter((game) => !game.endsWith('.0'));
  const numbers = name.slice(0, 300).match(/\d+(\.(\d+|x\b))+/g) ?? [];
  const isMarked = (game: string) =>
    ['mc', 'mc-', 'minecraft ', '+', '['].some((mark) => name.toLowerCase().includes(mark + game));
  if (games.some(isMarked)) return games.slice(games.findIndex(isMarked));
  return numbers.length > 1 ? games : [];
}

const LOADER = new RegExp(`(?<![a-z])(neo[-_ ]forge|${[...LOADER_WORDS.keys()].join('|')})(?![a-z])`, 'gi');

const withoutVersion = (text: string, pattern: string) =>
  text.replace(new RegExp(`(mc[-_]?)?(?<!\\d\\.?)${pattern}(?!\\.?\\d)`, 'i'), ' ');
const escaped = (text: string) => text.replace(/\W/g, '\\$&');

/** How a version starts, the surest form first. */
const VERSION_STARTS = [/(?<![a-z\d]|\d\.)v?\d+\.\d/i, /\d+\.\d/, /(?<![a-z\d])[vrb]?\d+[a-z]?(?![a-z\d])/i];

/** The mod's own version in a file name or a tag: `15.2.0` in `jei-1.20.1-forge-15.2.0.jar`. */
export function versionIn(name: string, games: string[]): string | undefined {
  const named = name
    .slice(0, 300)
    .replace(/\.(jar|zip)$/i, '')
    .replace(LOADER, ' ');
  const bare = named.replace(/(?<![a-z])mc[-_]?\d+(\.(\d+|x))+/gi, ' ');
  const withoutGames = games.map((game) => `${escaped(game)}(\\.x)?`).reduce(withoutVersion, bare);
  // A file for 1.20.1 may be named for 1.20, 1.20.x or 1.20.2.
  const series = new Set(games.map((game) => `${escaped(game.split('.', 2).join('.'))}(\\.(\\d+|x))?`));
  const withoutSeries = [...series].reduce(withoutVersion, bare);
  const rest = withoutGames === named && /\d\.\d/.test(withoutSeries) ? withoutSeries : withoutGames;
  const start = VERSION_STARTS.map((form) => rest.search(form)).find((at) => at >= 0);
  if (start === undefined) return undefined;
  const parts = rest
    .slice(start)
    .replace(/^v/i, '')
    .split(/[\s()[\]]+/);
  return parts
    .map((part) => part.replace(/^[-_+.]+|[-_+.]+$/g, ''))
    .filter(Boolean)
    .join('-');
}
