import { basename, dirname, join, resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { Instance } from '../../../shared/instance';
import { formatPlatform, parsePlatform, type Platform, type Side } from '../../../shared/platform';
import { loadstoneHome } from '../../system/app-data/home';
import { describeComputer, type Computer } from './computer';
import { runtimeFromFiles } from './file-clues';
import type { Game } from './game';
import type { Environment } from '../../system/environment';
import { runtimeFromLog } from './game-log';
import { systemProperties } from './jvm';
import { attempt, isFile, isFolder } from '../../system/files/probe';
import { READERS } from '../launchers/all';
import type { Runtime } from './runtime';

export interface GameOptions {
  /** A game folder, or the instance folder that holds one. */
  gameDir?: string;
  /** Like `fabric_1.20.1`; overrides detection. */
  platform?: string;
  loaderVersion?: string;
  java?: number;
  side?: Side;
  properties?: Record<string, string>;
  env?: Environment;
  system?: NodeJS.Platform;
  /** Accepts a folder that is not there yet. The first change makes it. */
  mayBeNew?: boolean;
}

const GAME_FOLDERS = ['mods', 'essential', 'saves'];
const GAME_FILES = [
  'options.txt',
  'server.properties',
  'loadstone.json',
  'instance.cfg',
  'instance.json',
  'minecraftinstance.json',
  'launcher_profiles.json',
];

function isGameFolder(dir: string): boolean {
  return GAME_FOLDERS.some((it) => isFolder(join(dir, it))) || GAME_FILES.some((it) => isFile(join(dir, it)));
}

async function defaultFolder(computer: Computer): Promise<string> {
  if (computer.env.INST_MC_DIR) return computer.env.INST_MC_DIR;
  const here = aboveMods(resolve('.'));
  // An instance that has never been started has nothing in its game folder to know it by.
  if (isGameFolder(here) || (await instanceAt(here, computer))) return here;
  const official = READERS.official.roots(computer).find(isFolder);
  if (official !== undefined) return official;
  throw new LoadstoneError('no-game-folder', 'This is not a game folder, and the Minecraft Launcher has none either.', {
    remedy: 'Pass --game-dir with the folder that holds "mods". "loadstone instances" lists those of your launchers.',
  });
}

async function instanceAt(dir: string, computer: Computer): Promise<Instance | undefined> {
  for (const reader of Object.values(READERS)) {
    try {
      const instance = await reader.instanceAt(dir, computer);
      if (instance) return instance;
    } catch {
      // The mods can be managed without the launcher's help; `instances` reports what is wrong with it.
    }
  }
  return undefined;
}

function detect(dir: string, instance: Instance | undefined): Runtime & Pick<Game, 'platformSource'> {
  if (instance?.platform) return { ...instance, platformSource: 'launcher' };
  const logged = runtimeFromLog(dir);
  if (logged) return { ...logged, platformSource: 'log' };
  const guessed = runtimeFromFiles(dir);
  return guessed ? { ...guessed, platformSource: 'files' } : {};
}

/** Few people correct a platform, and the others are spared loading a schema library on every command. */
async function remembered(dir: string): Promise<Platform | undefined> {
  if (!isFile(join(loadstoneHome(), 'platforms.json'))) return undefined;
  const { chosenPlatform } = await import('./chosen-platform');
  return attempt(() => chosenPlatform(dir));
}

const samePlatform = (a: Platform, b: Platform | undefined) => b && formatPlatform(a) === formatPlatform(b);

/** People pick `mods` itself, which would otherwise get a `mods` of its own. */
function aboveMods(dir: string): string {
  return basename(dir) === 'mods' && !isGameFolder(dir) ? dirname(dir) : dir;
}

async function withGuessedPlatform(game: Game): Promise<Game> {
  const [{ scanMods }, { likelyPlatform }] = await Promise.all([
    import('../folder/scan'),
    import('../../rules/verdict/likely-platform'),
  ]);
  // What keeps the folder from being read is told by whatever reads it next.
  const platform = likelyPlatform(await scanMods(game).catch(() => []));
  return platform ? { ...game, platform, platformSource: 'mods' } : game;
}

export async function openGame(options: GameOptions = {}): Promise<Game> {
  const env = options.env ?? process.env;
  const named = options.platform === undefined ? undefined : parsePlatform(options.platform);
  const computer = describeComputer(env, options.system);
  const given = resolve(options.gameDir ?? (await defaultFolder(computer)));
  const instance = await instanceAt(aboveMods(given), computer);
  // A launcher may make an instance's game folder only when it first starts.
  if (!isFolder(given) && !instance && !options.mayBeNew) {
    throw new LoadstoneError('no-game-folder', `There is no folder at ${given}.`, {
      remedy: 'Choose the folder that holds "mods".',
    });
  }
  const dir = instance?.gameDir ?? aboveMods(given);
  const chosen = named ?? (await remembered(dir));
  const detected = detect(dir, instance);
  // The versions that were detected belong to the platform that was detected.
  const fitting = chosen && !samePlatform(chosen, detected.platform) ? {} : detected;
  const launching = env.INST_MC_DIR && resolve(env.INST_MC_DIR) === dir;
  const isServer = !instance && isFile(join(dir, 'server.properties')) && !isFile(join(dir, 'options.txt'));
  const game: Game = {
    dir,
    name: instance?.name ?? basename(dir),
    platform: chosen ?? detected.platform,
    platformSource: chosen ? 'chosen' : detected.platformSource,
    loaderVersion: options.loaderVersion ?? fitting.loaderVersion,
    java: options.java ?? fitting.java,
    side: options.side ?? (isServer ? 'server' : 'client'),
    instance,
    properties: {
      ...systemProperties(launching ? env.INST_JAVA_ARGS : ''),
      ...instance?.properties,
      ...options.properties,
    },
    env,
  };
  // A launcher that names no loader runs the game unmodded, whatever lies in its folder.
  return game.platform || instance ? game : withGuessedPlatform(game);
}
