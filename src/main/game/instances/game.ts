import { LoadstoneError } from '../../../shared/errors';
import type { GameInfo } from '../../../shared/folder';
import type { Platform } from '../../../shared/platform';
import type { Environment } from '../../system/environment';

/** A game folder with everything that the game would be started with. Every operation takes one. */
export interface Game extends GameInfo {
  /** Java system properties: the launcher's, then those given with `-D`. */
  properties: Record<string, string>;
  env: Environment;
}

export function requirePlatform(game: GameInfo): Platform {
  if (game.platform) return game.platform;
  throw new LoadstoneError('unknown-platform', `Loadstone cannot tell which loader and Minecraft ${game.name} uses.`, {
    remedy: 'Start the game once, choose them in the window, or pass --platform, like --platform fabric_1.20.1.',
  });
}

/** For work that nobody watches, or that has better facts of its own, a guess from the mods is no platform. */
export const withoutGuess = (game: Game): Game =>
  game.platformSource === 'mods' ? { ...game, platform: undefined, platformSource: undefined } : game;
