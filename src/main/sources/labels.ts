// A label is free text, such as `mc1.20.1-0.5.3-fabric`. These guesses decide which jar is worth fetching first.
import type { ModBranch } from '../../shared/settings';

/** Between the numbers, so that `2.0-beta.1` comes before `2.0`, and `2.0-hotfix` between that and `2.0.1`. */
const STAGES = new Map([
  ['snapshot', -5],
  ['alpha', -4],
  ['beta', -3],
  ['pre', -2],
  ['rc', -1],
  ['hotfix', 0.5],
  ['fix', 0.5],
]);

/** The label without the Minecraft version that it mentions, unless that would leave no number. */
export function withoutGame(label: string, minecraft: string): string {
  const text = label.slice(0, 200).toLowerCase();
  const unmarked = text.replace(/mc[.-]?\d+(\.(\d+|x))*/g, ' ');
  const without = (game: string) =>
    unmarked.replace(new RegExp(`(?<!\\d\\.?)${game.replace(/\W/g, '\\$&')}(?!\\.?\\d)`), ' ');
  const bare = without(minecraft);
  // For 1.20.1, many write 1.20 or 1.20.x.
  const withoutSeries = without(minecraft.split('.', 2).join('.'));
  if (bare === unmarked && /\d\.\d/.test(withoutSeries)) return withoutSeries;
  return [bare, unmarked].find((rest) => /\d/.test(rest)) ?? text;
}

function ranksOf(label: string, minecraft: string): number[] {
  const telling = withoutGame(label, minecraft);
  const parts = telling.match(/\d+|(?<![a-z])(?:snapshot|alpha|beta|pre|rc|hotfix|fix)(?![a-z])/g) ?? [];
  return parts.map((part) => STAGES.get(part) ?? Number(part));
}

export function compareLabels(a: string, b: string, minecraft: string): number {
  const [left, right] = [ranksOf(a, minecraft), ranksOf(b, minecraft)];
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const difference = (left[i] ?? 0) - (right[i] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

/** For an index that has no field for the branch. */
export function branchOfLabel(label: string): ModBranch {
  // "Alpha-Caves-1.0" has the word in its name, and "1.0+pre-built" in its build. "Beta 3" has no name.
  const stage = label
    .slice(0, 200)
    .replace(/\+.*/, '')
    .replace(/^\D*?(?=[a-z]*[^a-z\d]*\d)/i, '');
  if (/(?<![a-z])(alpha|snapshot|nightly|dev)(?![a-z])/i.test(stage)) return 'alpha';
  return /(?<![a-z])(beta|pre|rc)(?![a-z])/i.test(stage) ? 'beta' : 'stable';
}
