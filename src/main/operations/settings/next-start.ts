// The game's own loader follows a container mod's settings, so a change of them can be an install at its next start.
import type { SettingsChange } from '../../../shared/settings';
import type { Task } from '../../../shared/progress';
import { isAbove, type Published } from '../../formats/essential/release';
import { isSound, type Component, type Sound } from '../../game/essential/components';
import { previewed } from '../../game/essential/previewed';
import { pinTakesOver } from '../../game/folder/component-jars';
import type { Game } from '../../game/instances/game';

export interface NextStart {
  key: string;
  from?: string;
  /** Absent where the server could not be asked. */
  to?: string;
  message: string;
}

const PATIENCE_MS = 3000;

/** The component under its new settings, where those let the game replace the installed jar. */
export function unsettledBy(game: Game, component: Component | undefined, change: SettingsChange): Sound | undefined {
  if (!component || !isSound(component) || !component.installed.current || component.ignoresSettings) return undefined;
  const after = previewed(game, component, change);
  const [was, is] = [component.settings, after.settings];
  if (is.mode.value !== 'automatic') return pinTakesOver(after) && !pinTakesOver(component) ? after : undefined;
  return was.mode.value !== 'automatic' || was.branch.value !== is.branch.value ? after : undefined;
}

async function latestOf(game: Game, { slug, layout, settings }: Sound, task: Task): Promise<Published | undefined> {
  const [{ EssentialApi }, { Http }] = await Promise.all([
    import('../../sources/essential/api'),
    import('../../system/net/http'),
  ]);
  const http = new Http(game.env, { ...task, patienceMs: PATIENCE_MS });
  return new EssentialApi(http, game, slug, layout.build.platform).latest(settings.branch.value);
}

/** Nothing where the installed release stays. It never throws, since the settings are written by now. */
export async function nextStartOf(game: Game, component: Sound, task: Task): Promise<NextStart | undefined> {
  const { slug: key, name, info, settings, installed } = component;
  const from = info.installed;
  if (settings.mode.value !== 'automatic') {
    const message = `With "Ask me", the game takes ${name} back to its pinned ${info.pinned} until you accept an update.`;
    return { key, from, to: info.pinned, message };
  }
  try {
    const latest = await latestOf(game, component, task);
    if (!latest || latest.checksum === installed.current?.checksum) return undefined;
    const to = latest.version;
    const way = `${from ? `from ${from} ` : ''}${isAbove(from, to) ? 'back ' : ''}to ${to}`;
    return { key, from, to, message: `At its next start, the game takes ${name} ${way} without asking.` };
  } catch {
    const message = `At its next start, the game installs the latest ${name} on ${settings.branch.value}, even an older one. The server could not be asked which that is.`;
    return { key, from, message };
  }
}
