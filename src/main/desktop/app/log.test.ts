import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { anonymize } from '../../system/anonymize';
import { log, logFile, recentLog } from './log';

describe('log', () => {
  it('keeps three files of bounded size, with the newest entries', () => {
    for (let i = 0; i < 400; i++) log(`entry ${i} ${'x'.repeat(7000)}`);
    const files = readdirSync(dirname(logFile())).sort();
    expect(files).toEqual(['loadstone.1.log', 'loadstone.2.log', 'loadstone.log']);
    for (const age of [0, 1, 2]) expect(statSync(logFile(age)).size).toBeLessThan(530 * 1024);
    expect(recentLog(2).match(/entry \d+/g)).toEqual(['entry 398', 'entry 399']);
  });

  it('lets no text start a line or carry an escape code', () => {
    log('one\n2026-01-01 two\u001b[2J');
    expect(recentLog(5)).toMatch(/Z one\n {2}2026-01-01 two \[2J$/);
  });

  it('goes on where the log cannot be written', () => {
    process.env.LOADSTONE_HOME = join(writeFiles(scratchDir(), { file: '' }), 'file');
    log('lost');
    expect(recentLog(1)).toBe('');
  });
});

describe('anonymize', () => {
  const windows = { home: 'C:\\Users\\Zoë (2)', names: ['Zoë (2)', 'ZOES-PC', ''] };
  it.each([
    ['at C:\\Users\\Zoë (2)\\mods', 'at ~\\mods'],
    ['at c:/users/ZOË (2)/mods', 'at ~/mods'],
    ['"C:\\\\Users\\\\Zoë (2)\\\\mods"', '"~\\\\mods"'],
    ['at D:\\Users\\Her Brother\\mods', 'at D:\\Users\\<name>\\mods'],
    ['at \\\\zoes-pc\\Zoë (2)’s pack', 'at \\\\<name>\\<name>’s pack'],
    ['via http://me:secret@proxy.example/a?token=1 failed', 'via http://<login>@proxy.example/a?<query> failed'],
  ])('%s', (text, expected) => expect(anonymize(text, windows)).toBe(expected));

  it('leaves a word that only contains the name', () => {
    expect(anonymize('sample of sam in /home/sam', { home: '/home/sam', names: ['sam'] })).toBe(
      'sample of <name> in ~',
    );
  });
});
