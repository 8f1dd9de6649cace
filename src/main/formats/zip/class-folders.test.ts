import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { classFoldersOf } from './class-folders';
import { Zip } from './zip-reader';
import { writeZip } from './zip-writer';

// Few pieces, so that many names share their length and their end, by which the reader first tells them apart.
const piece = fc.constantFrom('a', 'b', 'é', 'a/', 'b/', 'Feature', '.class', 'lass', '.txt');
const name = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(''));

it('finds names by their bytes just as it would among the decoded ones', () => {
  const property = fc.property(fc.uniqueArray(name, { maxLength: 40, size: 'max' }), name, (names, other) => {
    const zip = Zip.fromBuffer(writeZip(names.map((it) => [it, it])));
    for (const it of [other, ...names]) expect(zip.has(it)).toBe(names.includes(it));
    expect(zip.namesEnding('a.txt')).toEqual(names.filter((it) => it.endsWith('a.txt')));

    const found = [...classFoldersOf(zip)].flatMap(([folder, offsets]) =>
      offsets.map((offset) => [zip.nameAt(offset), folder || '.']),
    );
    const classes = names.filter((it) => it.endsWith('.class'));
    expect(found.sort()).toEqual(classes.map((it) => [it, posix.dirname(it)]).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
