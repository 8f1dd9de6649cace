import { setTimeout as sleep } from 'node:timers/promises';
import { writeFiles } from './scratch';

let starts = 0;

/** A log of a launch that takes no time, so that it falls between what a test does before and after. */
export function launchLog({ crashes = false } = {}) {
  const lines = [`Loading Minecraft 1.20.1 with Fabric Loader 0.15.11`, `Setting user: Player${++starts}`];
  const log = [...lines, 'Sound engine started'].map((line) => `[12:00:00] [main/INFO]: ${line}\n`).join('');
  return crashes ? `${log}---- Minecraft Crash Report ----\nDescription: Ticking entity\n` : log;
}

export async function play(dir, options = {}) {
  // File times are coarser than the clock.
  await sleep(25);
  writeFiles(dir, { 'logs/latest.log': launchLog(options) });
  await sleep(25);
}
