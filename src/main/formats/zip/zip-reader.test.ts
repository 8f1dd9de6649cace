import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import crc32 from 'crc-32';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../shared/limits';
import { jar } from '../../testing/jars';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { Zip, naming, withZip } from './zip-reader';

/** Little-endian fields, as `[bytes, value]`. */
const fields = (...list) =>
  Buffer.concat(
    list.map(([bytes, value]) =>
      Buffer.from(
        BigInt(value)
          .toString(16)
          .padStart(bytes * 2, '0'),
        'hex',
      ).reverse(),
    ),
  );

/** One stored entry, with every size and offset in Zip64 fields. */
function zip64(name, content, entries = 1) {
  const [ALL, size, crc] = [0xffffffff, content.length, crc32.str(content) >>> 0];
  const common = [
    [2, 45],
    [2, 0],
    [2, 0],
    [4, 0],
    [4, crc],
    [4, ALL],
    [4, ALL],
    [2, name.length],
  ];
  const sizes = [
    [8, size],
    [8, size],
  ];
  const local = Buffer.concat([
    fields([4, 0x04034b50], ...common, [2, 20]),
    Buffer.from(name),
    fields([2, 1], [2, 16], ...sizes),
    Buffer.from(content),
  ]);
  const central = Buffer.concat([
    fields([4, 0x02014b50], [2, 45], ...common, [2, 28], [10, 0], [4, ALL]),
    Buffer.from(name),
    fields([2, 1], [2, 24], ...sizes, [8, 0]),
  ]);
  const end64 = fields(
    [4, 0x06064b50],
    [8, 44],
    [2, 45],
    [2, 45],
    [8, 0],
    [8, entries],
    [8, entries],
    [8, central.length],
    [8, local.length],
  );
  const locator = fields([4, 0x07064b50], [4, 0], [8, local.length + central.length], [4, 1]);
  return Buffer.concat([
    local,
    central,
    end64,
    locator,
    fields([4, 0x06054b50], [4, 0], [4, ALL], [4, ALL], [4, ALL], [2, 0]),
  ]);
}

const PLAIN = jar({ 'a.txt': 'hello' });
const SCRIPT = Buffer.from('#!/bin/sh\nexec java -jar "$0"\n');

describe('ordinary jars', () => {
  it.each([
    ['data descriptors', PLAIN],
    ['a launcher script in front', Buffer.concat([SCRIPT, PLAIN])],
    ['Zip64 fields', zip64('a.txt', 'hello')],
    ['Zip64 fields and a script in front', Buffer.concat([SCRIPT, zip64('a.txt', 'hello')])],
    ['a comment', Buffer.concat([PLAIN.subarray(0, -2), fields([2, 4]), Buffer.from('note')])],
    ['padding behind', Buffer.concat([PLAIN, Buffer.alloc(100)])],
  ])('reads one with %s', (_, bytes) => {
    const dir = writeFiles(scratchDir(), { 'a.jar': bytes });
    expect(withZip(join(dir, 'a.jar'), (zip) => [zip.names(), String(zip.read('a.txt'))])).toEqual([
      ['a.txt'],
      'hello',
    ]);
  });

  it('reads more than 65,535 entries', () => {
    const zip = Zip.fromBuffer(jar(Object.fromEntries(Array.from({ length: 66_000 }, (_, i) => [`e${i}`, '']))));
    expect([zip.names().length, zip.has('e65999'), zip.has('e66000')]).toEqual([66_000, true, false]);
  });

  it('does not take part of a name for an entry', () => {
    const zip = Zip.fromBuffer(jar({ 'assets/fabric.mod.json': '', 'fabric.mod.json5': '', 'é/ü.txt': 'x' }));
    expect([zip.has('fabric.mod.json'), String(zip.read('é/ü.txt'))]).toEqual([false, 'x']);
  });
});

describe('limits', () => {
  const tooLarge = expect.objectContaining({ code: 'too-large' });

  it('refuses a jar over the size limit without reading it, and names it', () => {
    const path = join(writeFiles(scratchDir(), { 'big.jar': '' }), 'big.jar');
    truncateSync(path, LIMITS.jarBytes + 1);
    expect(() => naming('big.jar', () => withZip(path, () => {}))).toThrow(/^big\.jar is over 1 GB/);
  });

  it('refuses an entry that unpacks past its limit, whether it says so or lies', () => {
    const bomb = jar({ 'a.json': Buffer.alloc(LIMITS.metadataBytes + 1) });
    expect(() => Zip.fromBuffer(bomb).read('a.json')).toThrow(tooLarge);
    bomb.writeUInt32LE(10, bomb.lastIndexOf('PK\x01\x02') + 24);
    expect(() => Zip.fromBuffer(bomb).read('a.json')).toThrow(expect.objectContaining({ code: 'damaged-jar' }));
  });

  it('refuses jars nested too deep', () => {
    let bytes = PLAIN;
    for (let i = 0; i <= LIMITS.nestingDepth; i++) bytes = jar({ 'in.jar': bytes });
    const descend = (zip) => zip && descend(zip.nested('in.jar'));
    expect(() => descend(Zip.fromBuffer(bytes))).toThrow(tooLarge);
  });
});

it('gives a named error, and no other, for any damage', () => {
  const sound = [jar({ 'a.txt': 'hello'.repeat(20), 'in.jar': PLAIN }), zip64('a.txt', 'hello')];
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0xff, 0x50)), { maxLength: 6 });
  const codes = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...sound), damage, fc.option(fc.nat(400), { freq: 2 }), (original, bytes, cut) => {
      const broken = Buffer.from(original.subarray(0, cut ?? undefined));
      for (const [at, value] of bytes) broken[at % broken.length] = value;
      try {
        const zip = Zip.fromBuffer(broken);
        for (const name of [...zip.names(), ...zip.namesContaining('a')]) zip.read(name);
        zip.nested('in.jar')?.read('a.txt');
      } catch (error) {
        codes.add(error.code);
      }
    }),
    { numRuns: 5000 },
  );
  expect([...codes].sort()).toEqual(['damaged-jar', 'too-large']);
});
