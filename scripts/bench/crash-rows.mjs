import assert from 'node:assert/strict';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { modFolder } from './folders.mjs';
import { describe, freshDir, loadstone, race, runNode, write } from './measure.mjs';

const MB = 1024 * 1024;

const frames = (place, count) =>
  Array.from({ length: count }, (_, i) => `\tat ${place}.step${i}(Source.java:${i + 1}) ~[client.jar:?]\n`).join('');

/** A megabyte of a busy game's log. One line in five belongs to a harmless error. */
function chatter() {
  let text = '';
  for (let i = 0; text.length < MB; i++) {
    text += `[10:15:00] [Render thread/INFO]: Loaded ${i} recipes for the workbench of example:thing_${i}\n`;
    if (i % 40 > 0) continue;
    text += `[10:15:00] [Worker-Main-3/ERROR]: Couldn't load the model of example:thing_${i}\n`;
    text += `java.io.FileNotFoundException: thing_${i}.json\n${frames('net.minecraft.class_1088', 8)}`;
  }
  return text;
}

const CRASH = `[10:20:00] [Render thread/ERROR]: Unreported exception thrown!
java.lang.IllegalStateException: no wick
${frames('org.example.lantern.Wick', 2)}${frames('net.minecraft.class_310', 30)}`;

/** Beginnings of what the patterns look for, over and over, with never an end. */
const BAIT = [
  "Mod 'a' (b) requires c ",
  'at a.b.c',
  'a.',
  ' ',
  '[10:15:00] [',
  'Mod File ',
  'org.spongepowered.asm.a ',
  'x (y) ',
  '|',
  ' a.jar b (',
];

/** A log is searched from its end, so a crash in its first megabyte is the worst case. */
function logOf(bench, megabytes, after = megabytes - 1) {
  const [path, block] = [join(freshDir(bench.scratch), 'latest.log'), chatter()];
  for (let i = 1; i <= megabytes; i++) appendFileSync(path, i === megabytes - after ? block + CRASH : block);
  return path;
}

export async function diagnoseRow(bench) {
  const [small, medium, large] = [5, 50, 500].map((megabytes) => logOf(bench, megabytes));
  const ending = logOf(bench, 5, 0);
  const [empty, pack] = [freshDir(bench.scratch), modFolder(bench, 300)];
  const bait = BAIT.map((beginning) => beginning.repeat(12)).join('');
  const longLine = join(empty, 'long-line.log');
  write(longLine, CRASH.replace('no wick', bait.repeat((5 * MB) / bait.length)));
  const diagnose =
    (path, dir = empty) =>
    async () => {
      const result = await loadstone(['diagnose', path], dir, { LOADSTONE_HOME: bench.scratch });
      assert.deepEqual([result.json.cause, result.json.suspects[0].id], ['mod-error', 'lantern']);
      return result;
    };

  const { node, five, early, long, withMods } = await race(bench.runs * 3, {
    node: () => runNode(['-e', '']),
    five: diagnose(ending),
    early: diagnose(small),
    long: diagnose(longLine),
    withMods: diagnose(ending, pack),
  });
  const { fifty, fiveHundred } = await race(Math.min(bench.runs, 3), {
    fifty: diagnose(medium),
    fiveHundred: diagnose(large),
  });
  rmSync(large);
  return {
    results: [
      { job: 'a 5 MB log that ends in its crash, in starts of Node', value: five.ms / node.ms, atMost: 3 },
      { job: 'a 5 MB log with its crash near the start, in starts of Node', value: early.ms / node.ms, atMost: 3 },
      { job: 'a 5 MB log that is one line, in starts of Node', value: long.ms / node.ms, atMost: 3 },
      { job: 'peak memory for a 500 MB log, beside a 50 MB one', value: fiveHundred.mb / fifty.mb, atMost: 1.1 },
    ],
    details: [
      `Node ${describe(node)}; 5 MB ${describe(five)}; early crash ${describe(early)}; one line ${describe(long)}`,
      `5 MB, with every jar of 300 searched for the class ${describe(withMods)}`,
      `50 MB ${describe(fifty)}; 500 MB ${describe(fiveHundred)}`,
    ],
  };
}
