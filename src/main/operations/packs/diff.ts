// What changed between two states of a pack, as release notes.
import { LoadstoneError } from '../../../shared/errors';
import type { ModChange, PackDiff } from '../../../shared/pack';
import { describePlatform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import { namesIn } from '../../system/files/read';
import { readHistory } from '../../game/history/history';
import type { Game } from '../../game/instances/game';
import { openGame } from '../../game/instances/open-game';
import { readState, stateBefore, type State } from './mods-state';

/** `@7` is the game folder just after change 7 of its history. */
const historyPoint = (point: string) => /^@(\d+)$/.exec(point)?.[1];

/** A pack's source lists its mods without holding them, and notes made from it would be wrong without a word. */
function checkGameFolder({ dir, instance }: Game): void {
  const names = namesIn(dir);
  if (instance || names.length === 0 || names.includes('options.txt')) return;
  if (names.includes('mods') && !names.includes('pack.toml') && !names.includes('minepkg.toml')) return;
  throw new LoadstoneError('no-game-folder', `${dir} is not a game folder.`, {
    remedy: 'Give a folder with its jars in "mods". To compare packs, install each into a new folder first.',
  });
}

async function stateAt(game: Game, point: string | undefined, task: Task): Promise<State> {
  if (point === undefined) return readState(game, task);
  if (historyPoint(point) === undefined) {
    const other = await openGame({ gameDir: point, env: game.env });
    checkGameFolder(other);
    // A bare copy of `mods` is read as the same game would read it.
    return readState({ ...other, platform: other.platform ?? game.platform }, task);
  }
  const [id, history] = [Number(historyPoint(point)), readHistory(game)];
  const [oldest, newest] = [(history.at(-1)?.id ?? 1) - 1, history[0]?.id ?? 0];
  if (id < oldest || id > newest) {
    throw new LoadstoneError('no-such-change', `The history of ${game.name} has no point ${point}.`, {
      remedy: `It goes from @${oldest} to @${newest}. "loadstone history" lists the changes.`,
    });
  }
  const state = await readState(game, task);
  return stateBefore(
    state,
    history.filter((entry) => entry.id > id),
  );
}

/** Text from a jar stays on its line, and becomes no link, image, tag or mention. */
function asText(text: string): string {
  const oneLine = text.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
  // No escape stops GitHub from linking an address or a mention, but a code span does.
  if (/@|:\/\/|www\./i.test(oneLine)) return `\`${oneLine.replaceAll('`', "'")}\``;
  return oneLine.replace(/[\\`*_[\]<>|~&#$]/g, '\\$&');
}

function toMarkdown({ added, updated, removed, platform }: Omit<PackDiff, 'markdown'>): string {
  const line = ({ name, from, to }: ModChange) =>
    `- **${asText(name)}** ${[from, to].flatMap((it) => (it ? asText(it) : [])).join(' → ')}`.trim();
  const sections = Object.entries({ Added: added, Updated: updated, Removed: removed })
    .filter(([, changes]) => changes.length > 0)
    .map(([title, changes]) => `## ${title}\n\n${changes.map(line).join('\n')}`);
  if (platform) sections.unshift(`Now for ${asText(platform.to)}, in place of ${asText(platform.from)}.`);
  return `${sections.join('\n\n') || 'No mods changed.'}\n`;
}

/** Each point is a folder or `@<change>`. Without `to`, it is the game folder as it is now. A disabled mod is absent. */
export async function diffPack(game: Game, points: { from: string; to?: string }, task: Task = {}): Promise<PackDiff> {
  const before = await stateAt(game, points.from, task);
  const after = await stateAt({ ...game, platform: game.platform ?? before.platform }, points.to, task);
  const loaded = ({ mods }: State) =>
    [...mods.values()].filter((it) => it.enabled).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const isIn = ({ mods }: State, key: string) => mods.get(key)?.enabled;
  const [was, is] = [before, after].map(({ platform }) => platform && describePlatform(platform));
  const changes = {
    added: loaded(after).flatMap(({ key, name, version: to }) => (isIn(before, key) ? [] : { key, name, to })),
    updated: loaded(after).flatMap(({ key, name, version: to }) => {
      const from = before.mods.get(key)?.version;
      // A thin container that has never been started has no version to compare.
      return isIn(before, key) && from && to && from !== to ? { key, name, from, to } : [];
    }),
    removed: loaded(before).flatMap(({ key, name, version: from }) => (isIn(after, key) ? [] : { key, name, from })),
    platform: was && is && was !== is ? { from: was, to: is } : undefined,
  };
  return { ...changes, markdown: toMarkdown(changes) };
}
