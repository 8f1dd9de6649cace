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
