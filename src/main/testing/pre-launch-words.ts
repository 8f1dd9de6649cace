import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IniFile } from '../game/instances/ini';

/** As Qt's manual has it: spaces divide, double quotes group, and three of them are one that stays. */
export const splitLikeQt = (line) =>
  line.match(/(?:"""|"(?:"""|[^"])*"|\S)+/g).map((word) => word.replace(/"""|"/g, (quotes) => quotes.slice(2)));

/** The program and arguments that Prism would start before the game in `gameDir`. */
export const preLaunchWords = (gameDir) =>
  splitLikeQt(new IniFile(readFileSync(join(gameDir, '../instance.cfg'))).get('PreLaunchCommand'));
