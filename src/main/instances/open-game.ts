import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { LoadstoneError } from '../../shared/errors';
import { parsePlatform, type Side } from '../../shared/platform';
import type { Environment, Game } from './game';

export interface GameOptions {
  gameDir?: string;
  /** Like `fabric_1.20.1`; overrides detection. */
  platform?: string;
  loaderVersion?: string;
  java?: number;
  side?: Side;
  properties?: Record<string, string>;
  env?: Environment;
}

export async function openGame(options: GameOptions = {}): Promise<Game> {
  const env = options.env ?? process.env;
  const dir = resolve(options.gameDir ?? env.INST_MC_DIR ?? '.');
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new LoadstoneError('no-game-folder', `There is no folder at ${dir}.`, {
      remedy: 'Choose the folder that holds "mods".',
    });
  }
  const platform = options.platform === undefined ? undefined : parsePlatform(options.platform);
  return Promise.resolve({
    dir,
    name: basename(dir),
    platform,
    platformSource: platform && 'chosen',
    loaderVersion: options.loaderVersion,
    java: options.java,
    side: options.side ?? 'client',
    properties: options.properties ?? {},
    env,
  });
}
