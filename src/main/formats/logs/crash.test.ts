import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GOOD_START, crashReport, entry, trace } from '../../testing/crashes';
import { readCrash } from './crash';
import { excerptOf } from './log-excerpt';

const BOOM = trace('java.lang.IllegalStateException: boom', 'org.example.lantern.Wick.burn');
const FATAL = `${entry('ERROR', 'Encountered an unexpected exception', 'Server thread')}\n${BOOM}`;
const OTHER = trace('java.io.IOException: other', 'org.example.shelf.Board.save');
const chatter = (lines) => `${entry('INFO', 'Nothing much is happening here')}\n`.repeat(lines);
const messagesIn = (log) => readCrash(log)?.chain.map(({ text }) => text);

describe('is no crash:', () => {
  it.each(
    Object.entries({
      'an empty file': '',
      'an error that the game got over': `${entry('ERROR', 'Could not load a skin')}\n${OTHER}\n${GOOD_START}`,
      'an error at the very end, on another thread': `${GOOD_START}\n${entry('ERROR', 'No skin', 'Worker-1')}\n${OTHER}`,
      'chat that reads like one': entry(
        'INFO',
        '<Someone> Game crashed! Crash report ---- Minecraft Crash Report ----',
      ),
      'the report that old Forge prints at every start': crashReport('', { description: 'Loading screen debug info' }),
      'a lack of memory long ago': `${entry('WARN', 'No map')}\njava.lang.OutOfMemoryError: big\n${chatter(100)}`,
    }),
  )('%s', (_, log) => expect(readCrash(log)).toBeUndefined());
});

describe('finds the error that ended the game', () => {
  it.each([
    [
      'among others before and after it',
      `${entry('ERROR', 'a')}\n${OTHER}\n${FATAL}\n${entry('ERROR', 'b')}\n${OTHER}`,
    ],
    ['with Windows line ends', FATAL.replaceAll('\n', '\r\n')],
    ['with colours', FATAL.replace(/^.*$/gm, '\x1b[31m$&\x1b[0m')],
    ['with its indentation lost', FATAL.replaceAll('\t', '')],
    ['pasted alone', BOOM],
    ['as the last words of the main thread', `${GOOD_START}\n${entry('FATAL', 'It is over')}\n${BOOM}`],
    ['printed line by line', BOOM.replace(/^/gm, entry('INFO', '[java.lang.ThreadGroup:uncaughtException:1]: '))],
    ['in the last of several runs', `${crashReport(OTHER)}\n${GOOD_START}\n${FATAL}`],
    [
      'in the XML of the official launcher',
      `<log4j:Message><![CDATA[Minecraft has crashed!]]></log4j:Message>\n<log4j:Throwable><![CDATA[${BOOM}`,
    ],
  ])('%s', (_, log) => expect(messagesIn(log)).toEqual(['java.lang.IllegalStateException: boom']));
});

it('follows causes, and leaves out what was suppressed', () => {
  const suppressed = `\tSuppressed: ${OTHER}\n\tCaused by: java.lang.Error: deeper`;
  expect(messagesIn(crashReport(`${BOOM}\n${suppressed}\nCaused by: a.RootError: root`))).toEqual([
    'java.lang.IllegalStateException: boom',
    'a.RootError: root',
  ]);
});

it.each([
  ['Fabric', '\tFabric Mods: \n\t\tlantern: Old Lantern 1.0'],
  ['Forge 1.7', '\tUCHIJA\tlantern{1.0} [Old Lantern] (l.jar) '],
  ['Forge 1.14', '\t\tl.jar Old Lantern (lantern@1.0 DONE)'],
  ['Forge 1.16', '\t\tl.jar |Old Lantern |lantern |1.0 |DONE |NOSIGNATURE'],
  ['Quilt', '| Index | Mod | ID | Version |\n|--:|--|--|--|\n| 1 | Old Lantern | lantern | 1.0 |'],
])('reads the list of mods of %s', (_, details) => {
  expect(readCrash(crashReport(BOOM, { details })).mods).toMatchObject([{ id: 'lantern', name: 'Old Lantern' }]);
});

function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

it('keeps a crash in the middle of a long log, wherever its chunks end', async () => {
  const [before, after] = [chatter(25_000), chatter(25_000)];
  const log = Buffer.from(`${before}${FATAL}\n${after}`);
  const inMarker = before.length + FATAL.indexOf('unexpected');
  for (const size of [65_536, Math.ceil(inMarker / 20)]) {
    const excerpt = await excerptOf(chunksOf(log, size));
    expect(excerpt.length).toBeLessThan(log.length / 2);
    expect(messagesIn(excerpt)).toEqual(['java.lang.IllegalStateException: boom']);
  }
});

it('reads UTF-16, which PowerShell writes', async () => {
  expect(await excerptOf(chunksOf(Buffer.from(`\ufeff${FATAL}`, 'utf16le'), 33))).toBe(FATAL);
});

it('takes a report that is cut off or spliced anywhere', () => {
  const whole = `${FATAL}\n${crashReport(BOOM, { sections: '-- MOD a --\nDetails:\n\tFailure message: b\n' })}`;
  const cut = fc.nat(whole.length);
  const holds = (a, b, noise) => {
    const crash = readCrash(whole.slice(0, a) + noise + whole.slice(b));
    if (a >= FATAL.length) expect(crash.error).toEqual(expect.any(String));
  };
  fc.assert(fc.property(cut, cut, fc.string(), holds), { seed: 1, numRuns: 300 });
});
